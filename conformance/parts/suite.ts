import { existsSync, globSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { ZodType } from 'zod';
import { InputError } from '../../src/base/diagnostic.js';
import { generateLibrary } from '../../test/support/library.js';
import { type Part, percentage } from '../part.js';

const TESTS = 'tests/draft2020-12';
/** These want keywords ignored that validators check: the common formats, and all under a custom meta-schema. */
const IGNORING_KEYWORDS = ['format.json', 'vocabulary.json'];

/** The schema stands in a file of its own, so that it and its references stay as the suite has them. */
const SPEC = JSON.stringify({
  openapi: '3.1.0',
  paths: { '/ping': { get: { responses: { 204: { description: 'Done' } } } } },
  components: { schemas: { Subject: { $ref: 'subject.json' } } },
});

interface SuiteCase {
  description: string;
  schema: unknown;
  tests: { description: string; data: unknown; valid: boolean }[];
}

const OUTCOMES = {
  right: 'right',
  refused: 'of schemas that the generator refuses',
  warned: 'wrong, with a warning at generation',
  stricter: 'stricter, over a format or a custom meta-schema',
  wrong: 'wrong without a warning',
};

interface Verdict {
  label: string;
  outcome: keyof typeof OUTCOMES;
}

/** Generated validators give the verdicts of the JSON Schema Test Suite, or the generator says why not. */
export const suite: Part = {
  name: 'suite',
  obstacle: ({ suite: path }) =>
    path && existsSync(join(path, TESTS)) ? undefined : `give a checkout that has ${TESTS} with --suite=<path>`,
  async run({ suite: path = '' }) {
    const files = globSync('*.json', { cwd: join(path, TESTS) }).sort();
    const verdicts: Verdict[] = [];
    for (const file of files) {
      const cases: SuiteCase[] = JSON.parse(readFileSync(join(path, TESTS, file), 'utf8'));
      for (const each of cases) verdicts.push(...(await verdictsOf(file, each)));
    }
    const labelsOf = (wanted: string): string[] =>
      verdicts.filter(({ outcome }) => outcome === wanted).map(({ label }) => label);
    const counts = Object.entries(OUTCOMES).map(([outcome, words]) => `${labelsOf(outcome).length} ${words}`);
    const share = percentage(labelsOf('right').length, verdicts.length);
    return {
      summary: `${verdicts.length} verdicts in ${files.length} files (${share} right): ${counts.join('; ')}`,
      faults: labelsOf('wrong'),
    };
  },
};

async function verdictsOf(file: string, { description, schema, tests }: SuiteCase): Promise<Verdict[]> {
  const { validator, notice } = await generateFor(schema);
  const verdicts = tests.map((test): Verdict => {
    const label = `${file}: ${description}: ${test.description}`;
    if (!validator) return { label, outcome: 'refused' };
    if (validator.safeParse(test.data).success === test.valid) return { label, outcome: 'right' };
    if (IGNORING_KEYWORDS.includes(file) && test.valid) return { label, outcome: 'stricter' };
    return { label, outcome: notice ? 'warned' : 'wrong' };
  });
  if (notice && verdicts.some(({ outcome }) => outcome !== 'right'))
    console.log(`  ${file}: ${description}: ${notice}`);
  return verdicts;
}

/** The notice is the cause of the generator's first error or warning. */
async function generateFor(schema: unknown): Promise<{ validator?: ZodType; notice?: string }> {
  try {
    const library = await generateLibrary({
      files: { 'suite.json': SPEC, 'subject.json': JSON.stringify(schema) },
      config: { version: 2, sources: { suite: { schema: 'suite.json', repositories: 'all' } } },
    });
    const { SubjectSchema } = library.load('src/lib/contracts/suite/index.ts');
    rmSync(library.folder, { recursive: true });
    // Most of the suite's schemas have no `type`, and the warning about that excuses nothing.
    const warning = library.warnings.find(({ kind }) => kind !== 'missing type');
    return { validator: SubjectSchema, notice: warning?.cause };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { notice: error.diagnostics[0]?.cause };
  }
}
