// The tarball, as a package manager, a bundler and TypeScript read it.
import { join } from 'node:path';
import { CHECKOUT, packedPlugin } from './support/pack.js';
import { run } from './support/run.js';

const options = { cwd: CHECKOUT, path: [join(CHECKOUT, 'node_modules/.bin')] };

it('passes publint', async () => {
  expect(await run(`publint run ${packedPlugin()} --strict --level warning`, options)).toContain('All good');
});

it('has the right types for each entry point, under every module resolution', async () => {
  // A pattern in `exports` names no entry point by itself.
  const runtime = ['core', 'http', 'graphql', 'angular', 'react', 'vue', 'testing'].map((name) => `./runtime/${name}`);
  const output = await run(`attw ${packedPlugin()} --include-entrypoints ${runtime.join(' ')}`, options);
  expect(output).toContain('No problems found');
});
