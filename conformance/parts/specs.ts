import { rmSync } from 'node:fs';
import type { Check } from '../checks/check.js';
import { lint } from '../checks/lint.js';
import { load } from '../checks/load.js';
import { typeCheck } from '../checks/types.js';
import { generateFrom, selectSpecs, type Spec } from '../inputs.js';
import type { Part } from '../part.js';

const FAULTS_SHOWN = 5;

export const CHECKS: Check[] = [load, typeCheck('strict'), typeCheck('nx-default'), lint()];

/** Real specs give libraries that load, compile and pass the linter. */
export const specs: Part = {
  name: 'specs',
  async run(options) {
    const checks = CHECKS.filter(({ name, needsInstall }) =>
      options.checks.length > 0 ? options.checks.includes(name) : !(needsInstall && options.quick),
    );
    const selected = selectSpecs(options);
    const faults = selected.length > 0 ? [] : [`No spec's name starts with ${options.specs.join(' or ')}.`];
    let passed = 0;
    for (const spec of selected) {
      const found = await faultsOf(spec, checks).catch((error: Error) => [`${error.stack}`]);
      console.log(`  ${found.length === 0 ? 'ok  ' : 'FAIL'} ${spec.name}`);
      for (const fault of found.slice(0, FAULTS_SHOWN)) console.log(`    ${fault.slice(0, 600)}`);
      if (found.length === 0) passed++;
      else faults.push(`${spec.name}: ${found.length} faults`);
    }
    return { summary: `${passed} of ${selected.length} pass ${checks.map(({ name }) => name).join(', ')}`, faults };
  },
};

async function faultsOf(spec: Spec, checks: Check[]): Promise<string[]> {
  const library = await generateFrom(spec);
  const faults: string[][] = [];
  for (const check of checks) faults.push((await check.faultsOf(library)).map((fault) => `${check.name}: ${fault}`));
  if (!process.env['KEEP_LIBRARIES']) rmSync(library.folder, { recursive: true });
  return faults.flat();
}
