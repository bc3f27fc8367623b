import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { Spec } from '../conformance/inputs.js';
import { packageRoot } from '../src/base/package-root.js';
import { LATEST_VERSION } from '../src/config/conventions.js';
import { findPackage } from '../src/sync/installed.js';
import type { Contender } from './measure.js';
import { remove, workspace } from './scratch.js';

export const CLI = join(packageRoot, 'dist/src/cli/main.js');

/** What the generators write for a new library. */
export const DEFAULTS = { version: LATEST_VERSION, runtime: 'package', format: 'fast' };

/** No formatter and no tests: what the peers' settings produce, and mocks besides. */
export const BARE = { ...DEFAULTS, format: false, testRunner: 'none' };

export function binOf(name: string, command: string): string {
  const found = findPackage(name, __dirname);
  const bin = typeof found?.bin === 'string' ? found.bin : found?.bin?.[command];
  if (!found || !bin) throw new Error(`${name} is not installed.`);
  return join(found.folder, bin);
}

/** `nx-data-layer sync` from nothing, with a source called `api`. */
export function ours({ name, path }: Spec, config: object = BARE, label = 'ours'): Contender {
  const schema = `api${extname(path)}`;
  const folder = workspace(`${name}-${label}`, {
    [schema]: readFileSync(path),
    'data-layer.json': JSON.stringify({ ...DEFAULTS, sources: { api: { schema, repositories: 'all' } }, ...config }),
  });
  const reset = (): void => remove(folder, 'src', 'data-layer.lock', 'README.md', 'API.gen.md');
  return { folder, commands: [[CLI, 'sync']], reset };
}

function peer(name: string, files: Record<string, string | Buffer>, command: string[]): Contender {
  const folder = workspace(name, files);
  return { folder, commands: [command], reset: () => remove(folder, 'src') };
}

/** Types, a fetch client and validated responses. Without reusable schemas it runs out of memory on Stripe. */
export function orval({ name, path }: Spec, client = 'fetch'): Contender {
  const output = {
    target: 'src/client.ts',
    client,
    mode: 'single',
    schemas: { path: 'src/schemas', type: 'zod', mode: 'split' },
    override: { fetch: { runtimeValidation: true }, zod: { version: 4, generateReusableSchemas: true } },
  };
  const config = `export default ${JSON.stringify({ api: { input: './api.json', output } })};`;
  return peer(`${name}-orval-${client}`, { 'api.json': readFileSync(path), 'orval.config.mjs': config }, [
    binOf('orval', 'orval'),
  ]);
}

export function heyApi({ name, path }: Spec, morePlugins: object[] = []): Contender {
  const plugins = [
    '@hey-api/typescript',
    '@hey-api/client-fetch',
    'zod',
    { name: '@hey-api/sdk', validator: { response: 'zod' } },
    ...morePlugins,
  ];
  const config = `export default ${JSON.stringify({ input: './api.json', output: { path: 'src', postProcess: [] }, plugins })};`;
  const files = { 'api.json': readFileSync(path), 'openapi-ts.config.mjs': config };
  return peer(`${name}-hey-api`, files, [binOf('@hey-api/openapi-ts', 'openapi-ts')]);
}

/** Types and typed documents. Fragment types are combined, as ours are, which is also its quickest way. */
export function graphqlCodegen({ name, path }: Spec, operations: string): Contender {
  const output = {
    plugins: ['typescript-operations', 'typed-document-node'],
    config: { inlineFragmentTypes: 'combine' },
  };
  const config = { schema: 'api.graphql', documents: 'operations.graphql', generates: { 'src/api.ts': output } };
  const files = {
    'api.graphql': readFileSync(path),
    'operations.graphql': operations,
    'codegen.json': JSON.stringify(config),
  };
  return peer(`${name}-codegen`, files, [binOf('@graphql-codegen/cli', 'graphql-codegen')]);
}

export function withPrettier(contender: Contender): Contender {
  return { ...contender, commands: [...contender.commands, [binOf('prettier', 'prettier'), '--write', 'src']] };
}
