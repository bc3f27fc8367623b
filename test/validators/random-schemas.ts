import fc from 'fast-check';
import { ref } from './contracts.js';

const key = fc.constantFrom('a', 'b', 'c', 'xy');
const scalar = fc.constantFrom(null, true, false, 0, 1, 2, 3, -1, 1.5, '', 'a', 'ab', 'xyz', '😀');
const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 1, maxLength: 3 });
const count = fc.nat(3);

export const { value } = fc.letrec((tie) => ({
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
export const { schema } = fc.letrec((tie) => ({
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

/** The named schemas that random ones refer to. */
export const shared = {
  Word: { type: 'string', minLength: 1 },
  Tree: { type: 'object', properties: { a: ref('Tree'), b: { type: 'integer' } } },
};
