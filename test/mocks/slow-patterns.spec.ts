import { runGeneratedSpecs } from '../support/generated-specs.js';
import { generateLibrary, readCase } from '../support/library.js';
import { object, specGiving } from '../validators/replies.js';

const SLOW = '^([A-Za-z]+ ?)*$';
const SENTENCE = 'The Worshipful Company of Stationers and Newspaper Makers Ltd.';
const text = (rest: object) => ({ type: 'string', ...rest });
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

const TRAPS = {
  InEnum: object({ name: text({ pattern: SLOW, enum: [SENTENCE, 'Ada'] }) }),
  InKey: { type: 'object', patternProperties: { [SLOW]: { type: 'integer' } }, examples: [{ [SENTENCE]: 1 }] },
  InNot: object({ name: text({ not: text({ pattern: SLOW }), examples: [SENTENCE] }) }),
  InOtherMember: {
    oneOf: [
      object({ kind: { const: 'a' }, name: text({ examples: [SENTENCE] }) }),
      object({ kind: { const: 'b' }, name: text({ pattern: SLOW }) }),
    ],
  },
  LongText: text({ minLength: 100_000 }),
};

const HOPELESS = {
  Padded: object({ name: text({ pattern: '^(x+x+)+y(?<!y)$', minLength: 60 }) }),
  HugeRepeat: object({ name: text({ pattern: '^(([a-z]{1000}){1000}){1000}$' }) }),
  HugeEcho: object({ name: text({ pattern: '^((a{1000})\\2{1000})\\1{1000}$' }) }),
  EmptyRepeat: object({ name: text({ pattern: '^(?:){1000000000}a$' }) }),
  HugeText: object({ name: text({ minLength: 2_000_000_000 }) }),
  HugeList: { type: 'array', minItems: 2_000_000_000, items: { type: 'integer' } },
  HugeMap: { type: 'object', minProperties: 2_000_000_000 },
  ManyLongTexts: { type: 'array', minItems: 10_000, uniqueItems: true, items: text({ minLength: 100_000 }) },
  ManySharedTexts: { type: 'array', minItems: 10_000, items: ref('LongText') },
};

test('no pattern, example or length hangs a sync, a mock or a generated test', async () => {
  const library = await generateLibrary({
    files: {
      'authors.yaml': readCase('requests/slow-pattern-example.yaml'),
      'traps.json': JSON.stringify(specGiving({ ...TRAPS, ...HOPELESS })),
    },
    config: {
      version: 2,
      testRunner: 'jest',
      sources: {
        authors: { schema: 'authors.yaml', repositories: 'all' },
        traps: { schema: 'traps.json', repositories: 'all' },
      },
    },
  });
  expect(library.warnings.filter(({ file }) => file === 'authors.yaml')).toMatchObject([
    {
      kind: 'slow-pattern',
      line: 26,
      cause: expect.stringContaining('many times "a", then "!"'),
      remedy: expect.stringContaining('"overlays"'),
    },
  ]);

  const { failures, exported } = await runGeneratedSpecs(library, 'src/testing.ts', 'src/lib/contracts/traps/index.ts');
  expect(failures).toEqual([]);
  expect(exported.mockAuthor()).toMatchObject({ name: expect.stringMatching(SLOW) });
  for (const name of Object.keys(TRAPS)) {
    expect([name, exported[`${name}Schema`].safeParse(exported[`mock${name}`]()).success]).toEqual([name, true]);
  }
  for (const name of Object.keys(HOPELESS)) expect(exported[`mock${name}`]).toThrow('There is no mock');
});
