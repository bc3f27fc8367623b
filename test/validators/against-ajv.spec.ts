import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { contractsOf, ref } from './contracts.js';

const seed = Number(process.env['SEED'] ?? 2020);
const SCHEMAS = Number(process.env['SCHEMAS'] ?? 200);
const VALUES = 120;

const key = fc.constantFrom('a', 'b', 'c', 'xy');
const scalar = fc.constantFrom(null, true, false, 0, 1, 2, 3, -1, 1.5, '', 'a', 'ab', 'xyz', '😀');
const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 1, maxLength: 3 });
const count = fc.nat(3);

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { noNullPrototype: true }),
  ),
}));

const types = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'];
const one = (name: string, arbitrary: fc.Arbitrary<unknown>) => arbitrary.map((each) => ({ [name]: each }));
const merged = (keyword: fc.Arbitrary<object>) => few(keyword).map((parts) => Object.assign({}, ...parts));

const simpleKeyword = fc.oneof(
  one('type', fc.constantFrom(...types)),
  one('type', fc.subarray(types, { minLength: 1 })),
  one('const', value),
  one('required', fc.uniqueArray(key, { maxLength: 2 })),
  one('pattern', fc.constantFrom('^a', 'b$', '^.$')),
  one('multipleOf', fc.constantFrom(2, 0.5)),
  one('uniqueItems', fc.boolean()),
  one('dependentRequired', fc.dictionary(key, fc.uniqueArray(key))),
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'].map((name) => one(name, count)),
  ...['Length', 'Items', 'Properties'].flatMap((name) => [one(`min${name}`, count), one(`max${name}`, count)]),
);

// `unevaluated*` and `contains` are left to the JSON Schema Test Suite in the conformance run.
const { schema } = fc.letrec((tie) => ({
  schema: fc.oneof({ maxDepth: 3 }, merged(simpleKeyword), {
    arbitrary: merged(tie('keyword') as fc.Arbitrary<object>),
    weight: 3,
  }),
  inner: fc.oneof({ arbitrary: tie('schema'), weight: 8 }, fc.boolean(), fc.constantFrom(ref('Tree'), ref('Word'))),
  keyword: fc.oneof(
    { arbitrary: simpleKeyword, weight: 5 },
    one('enum', fc.uniqueArray(scalar, { minLength: 1 })),
    one('properties', fc.dictionary(key, tie('inner'), { maxKeys: 2 })),
    one('patternProperties', fc.dictionary(fc.constantFrom('^x', 'a|b'), tie('inner'))),
    one('dependentSchemas', fc.dictionary(key, tie('inner'), { maxKeys: 1 })),
    fc.record({ if: tie('inner'), then: tie('inner'), else: tie('inner') }, { requiredKeys: ['if'] }),
    ...['allOf', 'anyOf', 'oneOf', 'prefixItems'].map((name) => one(name, few(tie('inner')))),
    ...['not', 'items', 'additionalProperties', 'propertyNames'].map((name) => one(name, tie('inner'))),
  ),
}));

const shared = {
  Word: { type: 'string', minLength: 1 },
  Tree: { type: 'object', properties: { a: ref('Tree'), b: { type: 'integer' } } },
};

it('gives the verdicts of Ajv on random schemas, and types that admit every valid value', async () => {
  const schemas = Object.fromEntries(
    (await fc.sample(schema, { seed, numRuns: SCHEMAS })).map((each, index) => [`S${index}`, each]),
  );
  const values = await fc.sample(value, { seed, numRuns: VALUES });
  const ajv = new Ajv({ strict: false, allErrors: true }).addSchema(
    { components: { schemas: { ...shared, ...schemas } } },
    'spec',
  );
  // Ajv's tracking of evaluated keys throws on some compositions, and no schema here needs it.
  ajv.opts.unevaluated = false;
  const verdicts = Object.keys(schemas).map((name) => {
    const check = ajv.compile({ $ref: `spec${ref(name).$ref}` });
    return { name, valid: values.filter((each) => check(each)) };
  });
  // Through a function, so that TypeScript keeps literal types but does not object to extra keys.
  const usage = [
    "import type * as api from './lib/contracts/api/index.js';",
    'type Value = string | number | boolean | null | [] | Value[] | { [key: string]: Value };',
    ...verdicts.flatMap(({ name, valid }) =>
      valid.slice(0, 4).map((each, index) => {
        const constant = `${name}_${index}`;
        return `export const ${constant} = exact(${JSON.stringify(each)}); ${constant} satisfies api.${name};`;
      }),
    ),
    'declare function exact<const T extends Value>(value: T): T;',
  ].join('\n');

  const { library, accepts } = await contractsOf({ ...shared, ...schemas }, { files: { 'src/usage.ts': usage } });

  const disagreements = verdicts.flatMap(({ name, valid }) => {
    const wrong = values.find((each) => accepts(name, each) !== valid.includes(each));
    return wrong === undefined
      ? []
      : [JSON.stringify({ schema: schemas[name], value: wrong, ajv: valid.includes(wrong) })];
  });
  expect(disagreements).toEqual([]);
  expect(verdicts.filter(({ valid }) => valid.length > 0 && valid.length < VALUES).length).toBeGreaterThan(SCHEMAS / 2);
  // TypeScript refuses an object with none of a type's optional properties as a likely slip, not as a mismatch.
  expect(library.typeErrors().filter((error) => !error.includes('has no properties in common'))).toEqual([]);
});
