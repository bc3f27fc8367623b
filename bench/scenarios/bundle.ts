import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { GITHUB, GITHUB_GRAPHQL } from '../../conformance/inputs.js';
import { bundleOf, sizeRow } from '../bundler.js';
import { BARE, ours } from '../contenders.js';
import { runOnce } from '../measure.js';
import type { Row, Scenario } from '../scenario.js';
import { gistsOnly } from './from-nothing.js';

const APP = `import { createDataClient, GistsRepository } from './src/index.ts';
console.log(new GistsRepository(createDataClient()));`;

const ZOD_ALONE = `import * as z from 'zod';
console.log(z.looseObject({ a: z.string(), b: z.int(), c: z.array(z.boolean()), d: z.enum(['a']), e: z.record(z.string(), z.unknown()) }));`;

/** An app that uses the gists repository of a library that holds all of GitHub REST and GraphQL. */
export const bundle: Scenario = {
  name: 'bundle',
  run(): Row[] {
    const [packaged, copied] = [hybridLibrary('package'), hybridLibrary('copy')];
    const gists = gistsOnly();
    runOnce(gists);

    const app = bundleOf(packaged, APP);
    const needed = new Set(bundleOf(gists.folder, APP).modules);
    const strays = app.modules.filter((path) => !needed.has(path));
    return [
      sizeRow('Bundle of `gists` with Zod', app, 45),
      sizeRow('The same with a copy of the runtime', bundleOf(copied, APP), 45),
      sizeRow('Zod alone, for an object of common fields', bundleOf(packaged, ZOD_ALONE)),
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

function hybridLibrary(runtime: string): string {
  const sources = {
    api: { schema: 'api.json', repositories: 'all' },
    graph: { schema: 'api.graphql', repositories: 'all' },
  };
  const library = ours(GITHUB, { ...BARE, runtime, sources }, `hybrid-${runtime}`);
  cpSync(GITHUB_GRAPHQL.path, join(library.folder, 'api.graphql'));
  runOnce(library);
  return library.folder;
}
