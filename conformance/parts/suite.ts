import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { ZodType } from 'zod';
import { validatorName } from '../../src/model/names.js';
import { generateLibrary } from '../../test/support/library.js';
import { type Part, percentage } from '../part.js';

const LEAST_SHARE = 0.99;

interface SuiteCase {
  file: string;
  description: string;
  /** Its references expect it at `#/components/schemas/<name>`. */
  name: string;
  schema: unknown;
  tests: { description: string; data: unknown; valid: boolean }[];
}

/** Generated validators give the verdicts of the JSON Schema Test Suite. */
export const suite: Part = {
  name: 'suite',
  obstacle: (options) => (options.suite ? undefined : 'give the cases with --suite=<path>'),
  async run({ suite: path = '' }) {
    const file = statSync(path).isDirectory() ? join(path, 'cases.json') : path;
    const cases: SuiteCase[] = JSON.parse(readFileSync(file, 'utf8'));
    const validators = await validatorsOf(cases);
    const verdicts = cases.flatMap(({ file, description, name, tests }) =>
      tests.map((test) => ({
        label: `${file}: ${description}: ${test.description}`,
        right: validators[validatorName(name)]?.safeParse(test.data).success === test.valid,
      })),
    );
    const wrong = verdicts.filter(({ right }) => !right);
    for (const { label } of wrong) console.log(`  wrong: ${label}`);
    const right = verdicts.length - wrong.length;
    return {
      summary: `${right} of ${verdicts.length} verdicts right (${percentage(right, verdicts.length)})`,
      faults: right / verdicts.length >= LEAST_SHARE ? [] : [`Fewer than ${percentage(LEAST_SHARE, 1)} are right.`],
    };
  },
};

async function validatorsOf(cases: SuiteCase[]): Promise<Record<string, ZodType>> {
  const spec = {
    openapi: '3.1.0',
    paths: { '/ping': { get: { responses: { 204: { description: 'Done' } } } } },
    components: { schemas: Object.fromEntries(cases.map(({ name, schema }) => [name, schema])) },
  };
  const library = await generateLibrary({
    files: { 'suite.json': JSON.stringify(spec) },
    config: { sources: { suite: { schema: 'suite.json', repositories: 'all' } } },
  });
  return library.load('src/lib/contracts/suite/index.ts');
}
