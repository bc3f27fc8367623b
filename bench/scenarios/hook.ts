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
      sizeRow("orval's hook", bundled(orval(GITHUB, 'react-query'), ORVAL)),
      sizeRow("hey-api's hook", bundled(heyApi(GITHUB, [{ name: '@tanstack/react-query', useQuery: true }]), HEY_API)),
    ];
  },
};

function bundled(generator: Contender, app: string): Bundle {
  runOnce(generator);
  return bundleOf(generator.folder, app, EXTERNAL);
}
