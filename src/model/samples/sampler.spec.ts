import type { Definitions, Shape } from '../shape.js';
import { nullable, objectOf, refTo } from '../shapes.js';
import { Sampler } from './sampler.js';
import { sizeOf } from './sample.js';
import { wrongProperty, wrongValue } from './invalid-values.js';

const string: Shape = { kind: 'string' };
const integer: Shape = { kind: 'integer' };
const listOf = (items: Shape, more = {}): Shape => ({ kind: 'array', items, ...more });
const matching = (source: string, more = {}): Shape => ({ kind: 'string', pattern: { source, flags: 'u' }, ...more });
/** A name that ends in `?` is optional. */
const object = (shapes: Record<string, Shape>, more = {}): Shape => ({
  ...objectOf(
    Object.entries(shapes).map(([key, shape]) => ({ name: key.replace('?', ''), shape, required: !key.endsWith('?') })),
  ),
  ...more,
});
const define = (shapes: Record<string, Shape>): Definitions =>
  new Map(Object.entries(shapes).map(([name, shape]) => [name, { name, shape }]));
const sampleOf = (shape: Shape) => new Sampler(new Map()).of(shape, 'value');

describe('a sample', () => {
  it.each<[string, Shape, unknown]>([
    ['is the first valid example', { kind: 'integer', maximum: 9, examples: ['7', 70, 7] }, 7],
    ['is the default where there is no example', { kind: 'integer', default: 30 }, 30],
    [
      'does not trust an example of the wrong format',
      { kind: 'string', format: 'date', examples: ['today'] },
      '2024-01-15',
    ],
    [
      'converts the example of a date',
      { kind: 'date', examples: ['2030-01-02T03:04:05Z'] },
      new Date('2030-01-02T03:04:05Z'),
    ],
    ['is a bigint within its bounds', { kind: 'bigint', minimum: 5 }, 5n],
    ['is a multiple within the bounds', { kind: 'integer', minimum: 11, maximum: 19, multipleOf: 5 }, 15],
    ['is a clean decimal multiple', { kind: 'number', exclusiveMinimum: 0.2, maximum: 0.35, multipleOf: 0.1 }, 0.3],
    ['lies between exclusive bounds', { kind: 'number', exclusiveMinimum: 0, exclusiveMaximum: 1 }, 0.5],
    ['is not null where it need not be', nullable(integer), 1],
    [
      'has unique items',
      listOf({ kind: 'enum', values: ['a', 'b', 'c'] }, { minItems: 3, uniqueItems: true }),
      ['a', 'b', 'c'],
    ],
    [
      'suits the names',
      object({ email: string, avatarUrl: string, hasMore: { kind: 'boolean' }, nextCursor: nullable(string) }),
      { email: 'user@example.com', avatarUrl: 'https://example.com/', hasMore: false, nextCursor: null },
    ],
    [
      'meets every member of an intersection',
      {
        kind: 'intersection',
        members: [object({ a: integer }), object({ a: { kind: 'number', minimum: 3 }, b: integer })],
      },
      { a: 3, b: 1 },
    ],
    [
      'fits only one member of a oneOf',
      { kind: 'union', exclusive: true, members: [integer, { kind: 'number' }] },
      1.5,
    ],
    [
      'is set apart from a member that overlaps',
      { kind: 'union', exclusive: true, members: [object({ 'a?': integer }), object({ 'b?': integer })] },
      { a: 1, b: 'wrong' },
    ],
    [
      'has the tag of its member',
      { kind: 'union', members: [object({ via: string })], discriminator: { property: 'via', tags: [['post']] } },
      { via: 'post' },
    ],
    ['obeys not', { kind: 'integer', rules: [{ kind: 'not', shape: { kind: 'enum', values: [1] } }] }, 2],
    [
      'obeys a condition',
      object(
        { a: integer },
        { rules: [{ kind: 'conditional', if: object({ a: integer }), then: object({ b: integer }) }] },
      ),
      { a: 1, b: 1 },
    ],
    [
      'holds what it must contain',
      listOf(integer, { rules: [{ kind: 'contains', shape: { kind: 'enum', values: [8] }, min: 2 }] }),
      [8, 8],
    ],
    ['has enough keys', object({}, { additional: integer, minProperties: 2 }), { key: 1, key2: 1 }],
    ['leaves out a property that nothing fits', object({ 'a?': { kind: 'never' }, b: integer }), { b: 1 }],
    ['keeps __proto__ as data', object(JSON.parse('{"__proto__":{"kind":"integer"}}')), JSON.parse('{"__proto__":1}')],
  ])('%s', (_, shape, value) => expect(sampleOf(shape)).toEqual({ value }));

  it.each<[string, number?, number?]>([
    ['^[A-Z]{2}-[0-9]{3}$'],
    ['^arn:aws(-[a-z]+)*:iam::\\d{12}:role/?[\\w+=,.@/-]+$', 60, 70],
    ['^[\\p{L}\\p{Z}\\p{N}_.:/=+\\-@]*$', 5],
    ['^(?=.*\\d)(?=.*[A-Z])(?=.*[a-z]).{8,}$'],
    ['^(?!aws:)[a-z:]+(?<!x)$'],
    ['^((((a+)+)+)+)+$', 100],
    ['\\d', 20],
    ['^[\\u4e00-\\u9fa5]{2}$'],
  ])('matches %s', (source, minLength = 0, maxLength = 200) => {
    const { value } = sampleOf(matching(source, { minLength, maxLength })) as { value: string };
    expect(value).toMatch(new RegExp(source, 'u'));
    expect(value.length).toBeGreaterThanOrEqual(minLength);
    expect(value.length).toBeLessThanOrEqual(maxLength);
  });

  it('names the place where there is none', () => {
    const shape = object({ lines: listOf(object({ code: matching('^a$', { minLength: 2 }) }), { minItems: 1 }) });
    expect(sampleOf(shape)).toEqual({ reason: expect.stringContaining('value.lines[0].code') });
  });
});

describe('the samples of definitions', () => {
  const cyclic = {
    Category: object({ name: integer, 'curator?': refTo('Curator'), children: listOf(refTo('Category')) }),
    Curator: object({ favourite: refTo('Category') }),
  };

  it('end a cycle at its first optional part, in any order of the input', () => {
    for (const entries of [Object.entries(cyclic), Object.entries(cyclic).reverse()]) {
      const sampler = new Sampler(define(Object.fromEntries(entries)));
      expect(sampler.ofDefinition('Curator')).toEqual({ value: { favourite: { name: 1, children: [] } } });
    }
  });

  it('know whose sample a part is', () => {
    const sampler = new Sampler(define(cyclic));
    const { value } = sampler.ofDefinition('Curator') as { value: { favourite: object } };
    expect(sampler.originOf(value.favourite)).toBe('Category');
  });

  it('give a reason for a cycle without end', () => {
    const sampler = new Sampler(define({ Node: object({ parent: refTo('Node') }) }));
    expect(sampler.ofDefinition('Node')).toEqual({ reason: expect.stringContaining('Node.parent') });
  });

  it('do not change with a definition that they do not reach', () => {
    const code = { Code: matching('^[a-z]{9}$') };
    const others = { Another: object({ code: refTo('Code'), other: matching('^[a-z]{9}$') }) };
    expect(new Sampler(define({ ...others, ...code })).ofDefinition('Code')).toEqual(
      new Sampler(define(code)).ofDefinition('Code'),
    );
  });

  it('stay small where optional parts would double at each of thousands of levels', () => {
    const level = (index: number): Shape => object({ 'a?': refTo(`L${index + 1}`), 'b?': refTo(`L${index + 1}`) });
    const levels = Array.from({ length: 5000 }, (_, index) => [`L${index}`, level(index)]);
    const sample = new Sampler(define({ ...Object.fromEntries(levels), L5000: integer })).ofDefinition('L0');
    expect(sizeOf((sample as { value: unknown }).value)).toBeLessThan(500);
    expect(sample).toHaveProperty('value');
  });
});

describe('a wrong sample', () => {
  it('has a type that the shape does not take', () => {
    expect(wrongValue({ kind: 'union', members: [string, integer] }, new Map())).toBe(false);
    expect(wrongValue(nullable(listOf(string)), new Map())).toEqual([42]);
    expect(wrongValue({ kind: 'unknown' }, new Map())).toBeUndefined();
  });

  it('spoils a required property first, and else leaves one out', () => {
    expect(wrongProperty(object({ 'a?': string, b: integer }), new Map())).toEqual({ name: 'b', value: 'wrong' });
    expect(wrongProperty(object({ a: { kind: 'unknown' } }), new Map())).toEqual({ name: 'a', value: undefined });
  });
});
