import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GITHUB } from '../../conformance/inputs.js';
import { CLI, DEFAULTS, orval, ours } from '../contenders.js';
import { type Contender, race, runOnce } from '../measure.js';
import { cpuRow, type Scenario, timeRow } from '../scenario.js';
import { workspace } from '../scratch.js';

/** On a library with the defaults: formatted, with tests. */
export const incremental: Scenario = {
  name: 'incremental',
  run(rounds) {
    const library = ours(GITHUB, DEFAULTS, 'defaults');
    runOnce(library);

    // A copy has other paths and times than the lock has seen, as a clone would.
    const clone = workspace('github-clone', {});
    const check: Contender = {
      folder: clone,
      commands: [[CLI, 'check']],
      reset: () => cpSync(library.folder, workspace('github-clone', {}), { recursive: true }),
    };
    const change: Contender = { ...library, reset: () => flipProperty(join(library.folder, 'api.json')) };
    const used = race({ check, change, orval: orval(GITHUB) }, rounds);
    const [, written] = /(\d+) updated/.exec(runOnce(change).output) ?? [];
    const work = `A property of \`simple-user\` changed (${written} files written)`;
    return [
      timeRow('`check`, nothing changed, fresh copy', used.check, ['orval', used.orval], 0.1),
      timeRow(work, used.change, ['orval', used.orval], 0.5),
      cpuRow(work, used.change, ['orval', used.orval]),
    ];
  },
};

function flipProperty(path: string): void {
  const spec = JSON.parse(readFileSync(path, 'utf8'));
  // Most of GitHub's schemas lead to this one.
  const { site_admin: property } = spec.components.schemas['simple-user'].properties;
  property.type = property.type === 'boolean' ? 'string' : 'boolean';
  writeFileSync(path, JSON.stringify(spec, null, 2));
}
