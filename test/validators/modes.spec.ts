import type { Direction } from '../../runtime/core/validation/validate.js';
import { type Contracts, contractsOf, ref } from './contracts.js';

const object = (properties: object, rest = {}) => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
  ...rest,
});
const text = { type: 'string' };
const schemas = {
  Cat: object({ kind: { const: 'cat' }, lives: { type: 'integer' } }),
  Dog: object({ kind: { const: 'dog' }, name: text }),
  Tagged: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
  Untagged: { oneOf: [ref('Cat'), ref('Dog')] },
  Either: { oneOf: [object({ a: text }), object({ b: text })] },
  Status: { enum: ['open', 'closed'] },
  Loose: { anyOf: [ref('Status'), { type: 'number', maximum: 1 }] },
  Link: { type: 'string', format: 'uri', pattern: '^h', maxLength: 5 },
  Closed: object({ a: text }, { additionalProperties: false }),
  Count: { type: 'integer', format: 'int64' },
  Masked: object({ status: ref('Status') }, { patternProperties: { '^x': text } }),
  Pair: { type: 'array', prefixItems: [text, text], items: false, minItems: 2 },
};

let contracts: Contracts;
beforeAll(async () => (contracts = await contractsOf(schemas)));

function outcomes(name: string, value: unknown, direction: Direction = 'response') {
  return (['strict', 'tolerant', 'warn', 'off'] as const).map((mode) => {
    const { errors, warnings } = contracts.exports.validate(contracts.exports[`${name}Schema`], value, mode, direction);
    if (errors.length > 0) return 'fails';
    return warnings.length > 0 ? 'warns' : 'passes';
  });
}

it.each([
  ['Cat', { kind: 'cat' }],
  ['Cat', { kind: 'cat', lives: 1.5 }],
  ['Status', 1],
  ['Status', null],
  ['Loose', true],
  ['Tagged', { lives: 1 }],
  ['Tagged', { kind: 'cat', lives: 'nine' }],
  ['Tagged', 'cat'],
  ['Untagged', { kind: 'cat' }],
  ['Untagged', {}],
  ['Either', { a: 1 }],
  ['Masked', { status: 'new', x1: 1 }],
  ['Pair', ['a', 1]],
])('treats %s %j as a wrong type or a missing field', (name, value) => {
  expect(outcomes(name, value)).toEqual(['fails', 'fails', 'warns', 'passes']);
});

it.each([
  ['Link', ''],
  ['Link', 'http://example.com'],
  ['Closed', { a: 'a', extra: 1 }],
  ['Either', { a: 'a', b: 'b' }],
  ['Status', 'archived'],
  ['Loose', 'archived'],
  ['Loose', 2],
  ['Tagged', { kind: 'fish', fins: 2 }],
  ['Untagged', { kind: 'fish', fins: 2 }],
  ['Pair', ['a', 'b', 'c']],
])('treats %s %j as a violation that code can live with', (name, value) => {
  expect(outcomes(name, value)).toEqual(['fails', 'warns', 'warns', 'passes']);
});

it('lets no caller invent an enum value or a union member', () => {
  expect(outcomes('Status', 'archived', 'request')).toEqual(['fails', 'fails', 'warns', 'passes']);
  expect(outcomes('Tagged', { kind: 'fish' }, 'request')).toEqual(['fails', 'fails', 'warns', 'passes']);
});

it('fails a rounded integer in every mode that checks', () => {
  expect(outcomes('Count', JSON.parse('9007199254740993'))).toEqual(['fails', 'fails', 'fails', 'passes']);
});

it('reports the issue of the union member that was meant', () => {
  const { errors } = contracts.exports.validate(
    contracts.exports.UntaggedSchema,
    { kind: 'dog', name: 1 },
    'strict',
    'response',
  );
  expect(errors).toEqual([{ path: ['name'], message: expect.stringContaining('expected string') }]);
});
