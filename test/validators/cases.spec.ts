import { contractsOfCase } from './contracts.js';

type Verdicts = Record<string, { valid: unknown[]; invalid: unknown[] }>;

const under = (key: string, values: unknown[]) => values.map((value) => ({ [key]: value }));
const book = (rest: object) => ({ note: null, ...rest });

const cases: Record<string, Verdicts> = {
  'additional-properties': {
    Open: { valid: [{ id: 1, extra: true }], invalid: [{ id: 'a' }] },
    Closed: { valid: [{ id: 1 }], invalid: [{ id: 1, extra: true }] },
    Typed: { valid: [{ id: 1, en: 'a' }], invalid: [{ id: 1, en: 2 }] },
    Counts: { valid: [{ a: 1 }], invalid: [{ a: 'x' }] },
    FreeForm: { valid: [{ a: [1] }], invalid: [[1]] },
  },
  defaults: { Basket: { valid: [{ gift: true }, {}], invalid: [{ tip: null }] } },
  'discriminator-inheritance': {
    Medium: {
      valid: [
        { kind: 'film', minutes: 90 },
        { kind: 'boxed-set', parts: [{ kind: 'film', minutes: 1 }] },
      ],
      invalid: [{ minutes: 90 }, { kind: 'film' }, { kind: 'boxed-set', parts: [{ kind: 'film' }] }],
    },
  },
  'discriminator-mapping': {
    Delivery: {
      valid: [
        { via: 'post', street: 'a' },
        { via: 'courier', street: 'a' },
        { via: 'locker', box: 1 },
        { via: 'Pickup', desk: 'b' },
      ],
      invalid: [{ via: 'locker' }, { street: 'a' }, { via: 'locker', street: 'a' }, null],
    },
  },
  'enum-values': {
    View: {
      valid: [
        ...under('sort', ['price', '-price', '+price', 'PRICE', 'price2', '', ' ', '<=', '>=', '3d', "o'clock"]),
        ...under('step', [-1, 0, 1, 1.5]),
        ...under('mixed', ['auto', 0, false]),
      ],
      invalid: [{ sort: 'Price' }, { step: '1' }, { step: 2 }, { mixed: true }, { agreed: false }],
    },
  },
  'int64-and-bounds': {
    Ledger: {
      valid: [{ count: 5, serial: '9007199254740993' }, { price: 19.99 }, { price: 0.07 }],
      invalid: [{ count: '5' }, { count: 101 }, { total: 2 ** 53 }, { price: 0 }, { price: 0.005 }],
    },
  },
  'nullable-3-0': {
    Book: {
      valid: [book({}), book({ cover: null, tags: [null], editor: null, translator: null })],
      invalid: [{}, book({ title: null }), book({ tags: null }), book({ editor: {} }), book({ translator: {} })],
    },
    Author: { valid: [{ name: 'a' }], invalid: [null] },
  },
  'nullable-and-ref-siblings-3-1': {
    Book: {
      valid: [book({ cover: null, author: null, year: '1999' }), book({ year: 1999, code: 'abc', edition: 1 })],
      invalid: [{}, book({ year: null }), book({ code: 'a' }), book({ code: 'abcd' }), book({ edition: 2 })],
    },
  },
  'oneof-sibling-properties': {
    Hold: {
      valid: [
        { copies: 1, isbn: 'a' },
        { copies: 1, shelfMark: 'b' },
        { copies: 1, shelfMark: 'b', isbn: undefined },
      ],
      invalid: [{ copies: 1 }, { copies: 1, isbn: 'a', shelfMark: 'b' }, { isbn: 'a' }],
    },
  },
  'read-only-write-only': {
    MemberInput: { valid: [{ name: 'a', cards: [{ pin: '1' }] }], invalid: [{ name: 'a', cards: [{}] }] },
    Member: {
      valid: [{ id: 1, name: 'a', cards: [{ serial: 's' }] }],
      invalid: [
        { name: 'a', cards: [{ serial: 's' }] },
        { id: 1, name: 'a', cards: [{}] },
      ],
    },
  },
  'recursive-schemas': {
    Category: {
      valid: [{ name: 'a', children: [{ name: 'b' }] }],
      invalid: [
        { name: 'a', children: [{ name: 'b', children: [{ name: 7 }] }] },
        { name: 'a', curator: { favourite: {} } },
      ],
    },
    Nested: { valid: [[1, ['x', [2]]]], invalid: [[[true]]] },
  },
  'reserved-words': {
    Record: { valid: [{ new: true }, { new: true, toString: 'a' }], invalid: [{ new: true, constructor: 1 }] },
  },
  'schema-name-collisions': {
    ShelfItem: { valid: [{ a: 'x' }], invalid: [{ b: 1 }] },
    GetShelfResponse: {
      valid: [{ lower: 'a', pascal: { a: 'x' }, snake: { b: 1 }, dotted: { c: true }, upper: { item: { d: 1 } } }],
      invalid: [{ snake: { a: 'x' } }, { dotted: { a: 'x' } }, { upper: { item: { a: 'x' } } }, { lower: {} }],
    },
  },
  'string-formats': {
    Visit: {
      valid: [
        ...under('at', ['2031-05-04T10:00:00+05:30', '2031-05-04T10:00:00.1234567Z']),
        { day: '2032-02-29', opens: '09:30:00+01:00', ref: '12345678-1234-f234-1234-123456789abc' },
      ],
      invalid: [{ at: '2031-05-04T10:00:00' }, { day: '2031-02-29' }],
    },
  },
  'text-escaping': {
    Sign: {
      valid: under('mark', ['${1+1}', 'a`b', 'a"b', 'a\\b', 'a\nb']),
      invalid: [{ mark: '2' }, { 'it\'s "${1+1}"': 1 }],
    },
  },
};

it.each(Object.entries(cases))(
  'validates %s as its comment says, and returns valid values whole',
  async (name, verdicts) => {
    const { exports, accepts } = await contractsOfCase(name);
    for (const [schema, { valid, invalid }] of Object.entries(verdicts)) {
      for (const value of valid)
        expect(JSON.parse(JSON.stringify(exports[`${schema}Schema`].parse(value)))).toEqual(value);
      expect(invalid.filter((value) => accepts(schema, value))).toEqual([]);
    }
  },
);
