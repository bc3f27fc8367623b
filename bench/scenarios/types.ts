import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GITHUB } from '../../conformance/inputs.js';
import { binOf, heyApi, ours } from '../contenders.js';
import { type Contender, race, runOnce } from '../measure.js';
import { type Scenario, timeRow } from '../scenario.js';

export const types: Scenario = {
  name: 'types',
  run(rounds) {
    const used = race({ ours: typeCheck(ours(GITHUB)), heyApi: typeCheck(heyApi(GITHUB)) }, rounds);
    return [timeRow('`tsc --strict` on GitHub REST', used.ours, ['hey-api', used.heyApi], 1)];
  },
};

function typeCheck(generator: Contender): Contender {
  runOnce(generator);
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'preserve',
    types: [],
    skipLibCheck: true,
    noEmit: true,
  };
  writeFileSync(join(generator.folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
  return { folder: generator.folder, commands: [[binOf('typescript', 'tsc')]] };
}
