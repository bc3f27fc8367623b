import { buildSync, type Metafile } from 'esbuild';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { GITHUB, GITHUB_GRAPHQL } from '../../conformance/inputs.js';
import { BARE, ours } from '../contenders.js';
import { runOnce } from '../measure.js';
import type { Row, Scenario } from '../scenario.js';
import { gistsOnly } from './from-nothing.js';

const APP = `import { createDataClient, GistsRepository } from './src/index.ts';
console.log(new GistsRepository(createDataClient()));`;

/** An app that uses the gists repository of a library that holds all of GitHub REST and GraphQL. */
export const bundle: Scenario = {
  name: 'bundle',
  run(): Row[] {
    const sources = {
      api: { schema: 'api.json', repositories: 'all' },
      graph: { schema: 'api.graphql', repositories: 'all' },
    };
    const hybrid = ours(GITHUB, { ...BARE, sources }, 'hybrid');
    cpSync(GITHUB_GRAPHQL.path, join(hybrid.folder, 'api.graphql'));
    const gists = gistsOnly();
    [hybrid, gists].forEach(runOnce);

    const app = bundled(hybrid.folder, APP);
    const needed = new Set(bundled(gists.folder, APP).modules);
    const strays = app.modules.filter((path) => !needed.has(path));
    return [
      sizeRow('Bundle of `gists` with Zod', app.bytes, 45),
      sizeRow('Its runtime without Zod', runtimeOf(hybrid.folder, /^(core|http)\//), 8),
      sizeRow(
        'The same without format checks',
        runtimeOf(hybrid.folder, /^(core|http)\/(?!validation\/(formats|scalars))/),
      ),
      {
        work: 'Modules that `gists` alone would not bundle',
        ours: strays.join(', ') || 'none',
        other: '',
        figure: strays.length,
        target: 0,
      },
    ];
  },
};

function sizeRow(work: string, bytes: number, target?: number): Row {
  return { work: `${work}, kB`, ours: `${bytes} B`, other: '', figure: bytes / 1000, target };
}

interface Built {
  text: string;
  inputs: Metafile['outputs'][string]['inputs'];
}

function build(folder: string, contents: string, options: { minify: boolean; external?: string[] }): Built {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: folder },
    absWorkingDir: folder,
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
    tsconfigRaw: {},
    ...options,
  });
  return { text: outputFiles[0]?.text ?? '', inputs: Object.values(metafile.outputs)[0]?.inputs ?? {} };
}

function bundled(folder: string, contents: string, external: string[] = []): { bytes: number; modules: string[] } {
  const { text, inputs } = build(folder, contents, { minify: true, external });
  const modules = Object.entries(inputs).flatMap(([path, { bytesInOutput }]) => (bytesInOutput > 0 ? [path] : []));
  return { bytes: gzipSync(text, { level: 9 }).length, modules };
}

/** The size of what the app takes from these files of the runtime: the tree-shaken bundle, less all else. */
function runtimeOf(folder: string, files: RegExp): number {
  const sections = build(folder, APP, { minify: false, external: ['zod'] }).text.split(
    /^(?=\/\/ \S+\.ts$|\/\/ <stdin>$)/m,
  );
  const isRuntime = (section: string): boolean => files.test(section.replace('// src/lib/data-access/', ''));
  const runtime = sections.filter(isRuntime).join('');
  const rest = sections.filter((section) => !isRuntime(section)).join('');
  const declared = [...runtime.matchAll(/^(?:async )?(?:function\*?|var|class) (\w+)/gm)].map(([, name]) => name);
  const used = declared.filter((name) => new RegExp(`\\b${name}\\b`).test(rest));
  return bundled(folder, `${runtime}\nconsole.log(${used.join(', ')});`, ['zod']).bytes;
}
