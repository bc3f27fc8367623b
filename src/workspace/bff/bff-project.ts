import type { ProjectConfiguration } from '@nx/devkit';
import { posix } from 'node:path';
import { JsonFile } from '../../base/json-file.js';
import { SYNC_GENERATOR } from '../plugin-options.js';
import { createProject } from '../project/create-project.js';
import { cachedCommand, type Library } from '../project/library.js';
import { BFF_TAG } from '../project/tags.js';
import type { Workspace } from '../workspace.js';

const SERVER_PACKAGES = [
  'graphql-yoga',
  'graphql',
  'dataloader',
  '@envelop/rate-limiter',
  '@escape.tech/graphql-armor',
  '@graphql-yoga/plugin-disable-introspection',
  '@graphql-yoga/plugin-persisted-operations',
  'esbuild',
  '@types/node',
];

/** A library's project, changed to that of a Node application. Gives the packages that it needs. */
export function createBffProject(workspace: Workspace, bff: Library): string[] {
  const tools = createProject(workspace, { ...bff, isServer: true }, true, [BFF_TAG]);
  const edit = <T>(file: string): JsonFile<T> => new JsonFile(workspace.files, posix.join(bff.root, file));

  const project = edit<ProjectConfiguration>('project.json');
  project.set(['projectType'], 'application');
  project.set(['targets', 'build'], {
    ...cachedCommand('node build.mjs'),
    inputs: ['default', '^default', { externalDependencies: [...SERVER_PACKAGES, 'zod'] }],
    outputs: ['{projectRoot}/dist'],
    // It runs where the plugin is not installed.
    syncGenerators: [],
  });
  project.set(['targets', 'serve'], {
    command: 'node build.mjs --serve',
    options: { cwd: '{projectRoot}' },
    continuous: true,
    syncGenerators: [SYNC_GENERATOR],
  });

  // graphql-codegen's optional fields do not say `| undefined`.
  edit('tsconfig.json').set(['compilerOptions', 'exactOptionalPropertyTypes'], false);
  edit('tsconfig.json').set(['compilerOptions', 'lib'], ['es2022', 'dom', 'dom.iterable', 'esnext.disposable']);
  for (const file of ['tsconfig.lib.json', 'tsconfig.spec.json']) edit(file).add(['compilerOptions', 'types'], 'node');
  return [...tools, ...SERVER_PACKAGES];
}
