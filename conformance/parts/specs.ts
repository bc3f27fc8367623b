import { rmSync, statSync } from 'node:fs';
import type { Library } from '../../test/support/library.js';
import type { Check } from '../checks/check.js';
import { lint } from '../checks/lint.js';
import { load } from '../checks/load.js';
import { typeCheck } from '../checks/types.js';
import { generateFrom, selectSpecs, type Spec } from '../inputs.js';
import type { Part } from '../part.js';

const FAULTS_SHOWN = 5;
/** How much is checked at once. */
const BATCH = { specs: 20, bytes: 2_000_000 };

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
    for (const batch of batchesOf(selected)) {
      for (const [{ name }, found] of await faultsOf(batch, checks, options.version)) {
        console.log(`  ${found.length === 0 ? 'ok  ' : 'FAIL'} ${name}`);
        for (const fault of found.slice(0, FAULTS_SHOWN)) console.log(`    ${fault.slice(0, 600)}`);
        if (found.length > 0) faults.push(`${name}: ${found.length} faults`);
      }
    }
    const passed = Math.max(0, selected.length - faults.length);
    return { summary: `${passed} of ${selected.length} pass ${checks.map(({ name }) => name).join(', ')}`, faults };
  },
};

function* batchesOf(selected: Spec[]): Generator<Spec[]> {
  let [batch, bytes]: [Spec[], number] = [[], 0];
  for (const spec of selected) {
    const { size } = statSync(spec.path);
    if (batch.length > 0 && (batch.length === BATCH.specs || bytes + size > BATCH.bytes)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(spec);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

async function faultsOf(batch: Spec[], checks: Check[], version: number): Promise<Map<Spec, string[]>> {
  const faults = new Map<Spec, string[]>(batch.map((spec) => [spec, []]));
  const generated: { spec: Spec; library: Library }[] = [];
  for (const spec of batch) {
    await generateFrom(spec, { version }).then(
      (library) => generated.push({ spec, library }),
      (error: Error) => faults.set(spec, [`${error.stack}`]),
    );
  }
  for (const check of checks) {
    const found = check.faultsOf(generated.map(({ library }) => library));
    for (const [index, { spec }] of generated.entries())
      for (const fault of found[index] ?? []) faults.get(spec)?.push(`${check.name}: ${fault}`);
  }
  if (!process.env['KEEP_LIBRARIES']) for (const { library } of generated) rmSync(library.folder, { recursive: true });
  return faults;
}
