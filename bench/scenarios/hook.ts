import { appendFileSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GITHUB } from '../../conformance/inputs.js';
import { type Bundle, bundleOf, sizeRow } from '../bundler.js';
import { BARE, heyApi, orval, ours } from '../contenders.js';
import { type Contender, runOnce } from '../measure.js';
import type { Row, Scenario } from '../scenario.js';

/** The app has these whatever generates its hooks. */
const EXTERNAL = ['react', 'react/*', '@tanstack/react-query'];

const OURS = `import { createDataClient } from './src/index.ts';
import { DataLayerProvider, useReposGet } from './src/react.ts';
console.log(createDataClient, DataLayerProvider, useReposGet);`;
const ORVAL = `import { useReposGet } from './src/client.ts';
console.log(useReposGet);`;
const HEY_API = `import { useReposGetQuery } from './src/@tanstack/react-query.gen.ts';
console.log(useReposGetQuery);`;

/** One hook of GitHub's largest repository, with a validated reply. */
export const hook: Scenario = {
  name: 'hook',
  run(): Row[] {
    const react = { ...BARE, framework: 'react' };
    const repos = { from: 'api', select: 'operation:repos/get' };
    const selected = { ...react, sources: { api: { schema: 'api.json' } }, repositories: { repos } };
    return [
      sizeRow('One hook of `repos`, with Zod', bundled(ours(GITHUB, react, 'hooks'), OURS)),
      sizeRow('The same, with only that operation selected', bundled(ours(GITHUB, selected, 'hook'), OURS)),
      sizeRow("orval's hook", bundled(orval(GITHUB, 'react-query'), ORVAL, addMissingValidators)),
      sizeRow("hey-api's hook", bundled(heyApi(GITHUB, [{ name: '@tanstack/react-query', useQuery: true }]), HEY_API)),
    ];
  },
};

function bundled(generator: Contender, app: string, repair?: (folder: string) => void): Bundle {
  runOnce(generator);
  repair?.(generator.folder);
  return bundleOf(generator.folder, app, EXTERNAL);
}

/** orval imports validators for GitHub's shared responses that it does not write. The hook uses none of them. */
function addMissingValidators(folder: string): void {
  const read = (path: string): string => readFileSync(join(folder, path), 'utf8');
  const schemas = globSync('src/schemas/*.ts', { cwd: folder }).map(read).join('');
  const written = new Set(schemas.match(/(?<=^export const )\w+/gm));
  const imported = /^import \{([^}]*)\} from '\.\/schemas'/m.exec(read('src/client.ts'))?.[1]?.match(/\w+/g) ?? [];
  const missing = imported.filter((name) => !written.has(name));
  appendFileSync(join(folder, 'src/schemas/index.ts'), missing.map((name) => `export let ${name};\n`).join(''));
}
