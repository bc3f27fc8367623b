import * as z from 'zod';
import { refusedLines } from '../support/refused-lines.js';
import { type Contracts, contractsOf, ref } from './contracts.js';

const text = { type: 'string' };
const object = (properties: object, rest = {}) => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
  ...rest,
});

describe('a 3.0 spec', () => {
  const usage = `
    import type * as z from 'zod';
    import * as api from './lib/contracts/api/index.js';

    export const typed: api.Typed = { id: 1, en: 'a' };
    export const record: api.Record = { new: true };
    export const grid: api.Grid = [[1]];
    export const picked: { name: string } = api.CatSchema.pick({ name: true }).parse({ name: 'a' });
    export const inferred: api.Cat[] = [] as z.infer<typeof api.CatSchema>[];
    export const options: api.Status[] = api.StatusSchema.options;
    export const lives = (pet: api.Pet): number => (pet.kind === 'Cat' ? pet.lives : pet.tricks.length);
    export const nameless: api.Cat = { kind: 'Cat', lives: 1 }; // a cat without a name
    export const counts: api.Counts = { a: 'x' }; // a text among counts
  `;
  let contracts: Contracts;

  beforeAll(async () => {
    const schemas = {
      Pet: object(
        { kind: text, name: text },
        { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
      ),
      Cat: { allOf: [ref('Pet'), object({ lives: { type: 'integer' } })] },
      Dog: { allOf: [ref('Pet'), object({ tricks: { items: ref('Pet') } })] },
      Typed: { type: 'object', properties: { id: { type: 'integer' } }, additionalProperties: text },
      Counts: { additionalProperties: { type: 'integer' } },
      Record: { required: ['new'], properties: { new: { type: 'boolean' }, constructor: text, toString: text } },
      Grid: { type: 'array', items: { type: 'array', items: { type: 'number' } } },
      Status: { type: 'string', enum: ['open', 'closed'], nullable: false },
      Bent: {
        properties: {
          must: { type: 'string', required: true },
          size: { type: 'integer', default: 'ten', maximum: '10' },
          code: { type: 'integer', enum: ['1', '2'] },
          java: { type: 'string', pattern: '(?i)\\A\\p{Alnum}\\_\\z' },
          possessive: { type: 'string', pattern: 'a++' },
        },
      },
      Loop: { oneOf: [ref('Loop'), text] },
      Broken: object({ a: ref('Missing') }),
      NeedsBroken: object({ a: ref('Broken') }),
      Account: {
        allOf: [{ properties: { id: { ...text, readOnly: true }, name: text } }, { required: ['id', 'name'] }],
      },
      Echo: object({ account: ref('Account'), scan: { type: 'string', format: 'binary' } }),
    };
    contracts = await contractsOf(schemas, { openapi: '3.0.3', files: { 'src/usage.ts': usage } });
  });

  it.each(['strict', 'nx-default'] as const)('gives types that narrow and agree with the validators (%s)', (flags) => {
    expect(refusedLines(contracts.library, 'src/usage.ts', flags)).toEqual([
      'a cat without a name',
      'a text among counts',
    ]);
  });

  it('keeps a composed object a plain ZodObject', () => {
    const CatSchema = contracts.exports.CatSchema as z.ZodObject;
    expect(CatSchema).toBeInstanceOf(z.ZodObject);
    expect(CatSchema.pick({ name: true }).safeParse({ name: 'a' }).success).toBe(true);
    expect(Object.keys(CatSchema.shape)).toEqual(['kind', 'name', 'lives']);
  });

  it('checks a parent that lists the children that extend it', () => {
    const cat = { kind: 'Cat', name: 'a', lives: 9 };
    expect(contracts.accepts('Pet', { kind: 'Dog', name: 'b', tricks: [cat] })).toBe(true);
    expect(contracts.accepts('Pet', { kind: 'Dog', name: 'b', tricks: [{ ...cat, name: 1 }] })).toBe(false);
    expect(contracts.accepts('Pet', { ...cat, kind: 'Dog' })).toBe(false);
  });

  it('does what was plainly meant, and says where', () => {
    expect(contracts.accepts('Bent', { must: 'a', size: 10, code: 2, java: 'A_', possessive: 'b' })).toBe(true);
    const wrong = [{}, { must: 'a', size: 11 }, { must: 'a', code: '2' }, { must: 'a', java: 'A-' }];
    expect(wrong.filter((value) => contracts.accepts('Bent', value))).toEqual([]);
    expect([contracts.accepts('Loop', 'a'), contracts.accepts('Loop', 1)]).toEqual([true, false]);
    expect(
      contracts.library.warnings.map(({ pointer }) => pointer?.replace('/components/schemas/', '')).sort(),
    ).toEqual([
      'Bent/properties/code/enum',
      'Bent/properties/must/required',
      'Bent/properties/possessive/pattern',
      'Bent/properties/size/default',
      expect.stringContaining('Broken/properties/a'),
      'Loop',
    ]);
  });

  it('leaves out an unused schema that is broken, with those that need it', () => {
    expect(Object.keys(contracts.exports).filter((name) => name.includes('Broken'))).toEqual([]);
  });

  it('does not require a read-only property in requests, whichever part requires it', () => {
    expect(contracts.accepts('AccountInput', { name: 'a' })).toBe(true);
    expect(contracts.accepts('Account', { name: 'a' })).toBe(false);
  });

  it('takes a binary string in JSON for a string', () => {
    expect(contracts.accepts('EchoJsonInput', { account: { name: 'a' }, scan: 'bytes' })).toBe(true);
  });
});

it('keeps shared composition linear in size', async () => {
  const levels = Array.from({ length: 60 }, (_, level) => {
    const below = level === 0 ? object({ end: text }) : ref(`L${level - 1}`);
    const extended = { allOf: [below, object({ [`p${level}`]: text })] };
    return [
      `L${level}`,
      { allOf: [below, below, { type: 'object', properties: { a: extended, b: { oneOf: [below, text] } } }] },
    ];
  });
  const { library, accepts } = await contractsOf(Object.fromEntries(levels));
  expect(library.read('src/lib/contracts/api/schemas/l59.gen.ts').length).toBeLessThan(1500);
  expect([accepts('L59', { end: 'a' }), accepts('L59', {})]).toEqual([true, false]);
});

it('tracks evaluated properties through alternatives', async () => {
  const { accepts } = await contractsOf({
    Echo: { type: 'object', anyOf: [object({ a: text }), object({ b: text })], unevaluatedProperties: false },
  });
  const values = [{ a: 'a' }, { a: 'a', b: 'b' }, { a: 'a', b: 1 }, { a: 'a', c: 'c' }];
  expect(values.map((value) => accepts('Echo', value))).toEqual([true, true, false, false]);
});

it('builds a validator only when it is used', async () => {
  const { exports } = await contractsOf({ Used: object({ a: text }), Unused: object({ a: text }) });
  exports.UsedSchema.parse({ a: 'a' });
  const isBuilt = (schema: object) => Object.hasOwn(Object.getPrototypeOf(schema), '_zod');
  expect([exports.UsedSchema, exports.UnusedSchema].map(isBuilt)).toEqual([true, false]);
});
