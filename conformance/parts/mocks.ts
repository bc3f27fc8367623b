import { rmSync } from 'node:fs';
import { runGeneratedSpecs } from '../../test/support/generated-specs.js';
import { checkFactories, checkMockClient, mockEntries } from '../../test/support/mock-faults.js';
import type { Check } from '../checks/check.js';
import { generateFrom, GITHUB_GRAPHQL, selectSpecs, type Spec } from '../inputs.js';
import { type Options, type Part, percentage } from '../part.js';
import { CHECKS } from './specs.js';

const MOST_TODOS = 0.01;

const NOTHING = { factories: 0, without: 0, tests: 0, methods: 0, todos: 0, misread: 0 };
type Counts = typeof NOTHING;

/** Every factory passes its validator, the generated tests pass, and the mock client answers every method. */
export const mocks: Part = {
  name: 'mocks',
  async run(options) {
    const total = { ...NOTHING };
    const faults: string[] = [];
    const selected = specsOf(options);
    // The part `specs` generates no tests, so this is where they are compiled and linted, on request.
    const checks = CHECKS.filter(({ name }) => options.checks.includes(name));
    for (const spec of selected) {
      const found = await examine(spec, checks, options.version).catch((error: Error) => ({
        counts: NOTHING,
        faults: [`${error.stack}`],
        notes: [],
      }));
      for (const key of Object.keys(total) as (keyof Counts)[]) total[key] += found.counts[key];
      console.log(`  ${found.faults.length === 0 ? 'ok  ' : 'FAIL'} ${spec.name}`);
      for (const note of found.notes) console.log(`         ${note.slice(0, 400)}`);
      const shown = found.faults.slice(0, 3).map((fault) => `\n    ${fault.slice(0, 1200)}`);
      if (shown.length > 0) faults.push(`${spec.name}: ${found.faults.length} faults${shown.join('')}`);
    }
    const { factories, without, tests, methods, todos, misread } = total;
    // A small selection may well hold one of the examples that are made to be impossible.
    const isWhole = !options.quick && options.specs.length === 0;
    if (isWhole && todos > methods * MOST_TODOS) faults.push(`${todos} of ${methods} methods are a todo.`);
    const summary =
      `${selected.length} libraries; ${tests} tests pass; ${todos} of ${methods} methods are a todo (${percentage(todos, methods)}); ` +
      `${without} of ${factories} factories have no sample; the arguments of ${misread} calls are not read back exactly`;
    return { summary, faults };
  },
};

function specsOf(options: Options): Spec[] {
  const isNamed = options.specs.some((start) => GITHUB_GRAPHQL.name.startsWith(start));
  const isWanted = options.specs.length > 0 ? isNamed : !options.quick;
  return [...selectSpecs(options), ...(isWanted ? [GITHUB_GRAPHQL] : [])];
}

async function examine(
  spec: Spec,
  checks: Check[],
  version: number,
): Promise<{ counts: Counts; faults: string[]; notes: string[] }> {
  const library = await generateFrom(spec, { version, testRunner: 'jest' });
  const run = await runGeneratedSpecs(library, ...mockEntries('api'));
  const factories = checkFactories(run);
  const client = await checkMockClient(run);
  const checked: string[] = [];
  for (const check of checks) checked.push(...check.faultsOf([library]).flat());
  if (!process.env['KEEP_LIBRARIES']) rmSync(library.folder, { recursive: true });
  return {
    counts: {
      factories: factories.checked,
      without: factories.without.length,
      tests: run.passed,
      methods: run.calls.length + run.todos.length,
      todos: run.todos.length,
      misread: client.misread.length,
    },
    faults: [...factories.faults, ...run.failures, ...client.faults, ...checked],
    notes: [run.todos, factories.without, client.misread].flatMap((list) => list.slice(0, 2)),
  };
}
