// Values whose schema does not say all: bare objects, .NET's numbers, decimals, and the names of an enum's members.
import { buildSync } from 'esbuild';
import { refusedLines } from '../support/refused-lines.js';
import { ref } from './contracts.js';
import { libraryOf, object, type Replies, specGiving } from './replies.js';

const BARE = { type: 'object' };
const INTEGER = String.raw`^-?(?:0|[1-9]\d*)$`;
const DECIMAL = String.raw`^-?(?:0|[1-9]\d*)(?:\.\d+)?$`;
const FLOAT = String.raw`^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$`;
const LONG = '12345678901234.567891';
const decimal = { type: 'number', format: 'decimal' };

const spring = specGiving(
  {
    Anything: BARE,
    Entry: object(
      { details: { type: 'object', additionalProperties: BARE } },
      { value: { ...BARE, nullable: true }, amount: { type: 'number' } },
    ),
    Dictionary: { type: 'object', additionalProperties: true },
    Wrapped: object({ value: { allOf: [BARE], description: 'Any value.' } }),
  },
  { openapi: '3.0.1', info: { title: 'OpenAPI definition' } },
);
const dotnet30 = specGiving(
  {
    Line: object(
      {
        count: { pattern: INTEGER, format: 'int32', minimum: 1 },
        price: { pattern: DECIMAL, format: 'double', nullable: true },
      },
      {
        ratio: { pattern: FLOAT, format: 'double', anyOf: [{ type: 'number' }, { type: 'string' }] },
        ids: { type: 'array', items: { pattern: INTEGER, format: 'int64' } },
        code: { type: 'string', pattern: INTEGER },
        extra: {},
      },
    ),
  },
  { openapi: '3.0.4' },
);
const handWritten = specGiving({
  Note: object({ data: BARE }),
  Ledger: object({ rows: { type: 'array', items: { anyOf: [object({ sum: ref('Money') }), { type: 'string' }] } } }),
  Money: { ...decimal, type: ['number', 'null'] },
  Ordering: { enum: ['-created', 'created', 'IN_PROGRESS', '>=', '', '10', '__proto__', "it's */"] },
  Level: {
    type: ['integer', 'null'],
    enum: [null, -1, 2],
    'x-enumNames': ['None', 'Below', 'Very high'],
    'x-enum-descriptions': ['', 'Too low.', ''],
  },
  Size: { type: 'string', enum: ['s', 'm'], 'x-ms-enum': { name: 'Size', values: [{ value: 'm', name: 'Medium' }] } },
  Code: { enum: [2, -1.5, true] },
  Wider: { anyOf: [ref('Size'), { const: 'xl', title: 'Huge' }, { type: 'string' }] },
  Object: { enum: ['list'] },
  Corner: {
    enum: [
      [0, 0],
      [1, 1],
    ],
  },
});
const graph = `
  scalar Decimal
  enum Direction { DESC asc "Gone." OLD @deprecated }
  type Account { balance: Decimal!, rate: Float }
  type Query { account(order: Direction): Account! }`;

const SCHEMAS = {
  nest: 'backends/nest-plain.yaml',
  dotnet: 'backends/dotnet10-numbers.yaml',
  ledger: 'requests/decimals.yaml',
  tickets: 'requests/enum-names.yaml',
  spring,
  legacy: dotnet30,
  api: handWritten,
  graph,
};

const USAGE = `
import type { Note } from './lib/contracts/api/index.js';
import type { Product } from './lib/contracts/dotnet/index.js';
import { Direction } from './lib/contracts/graph/index.js';
import type { Line } from './lib/contracts/legacy/index.js';
import type { CreateUserDto, User } from './lib/contracts/nest/index.js';
import type { Entry } from './lib/contracts/spring/index.js';
import { Priority, Status } from './lib/contracts/tickets/index.js';

declare const [user, product, line, note]: [User, Product, Line, Note];
export const body: CreateUserDto = { email: '', bio: 'Hi' };
export const entry: Entry = { details: { a: 1 }, value: 'a' };
export const bio: object = user.bio; // a NestJS bare object promises nothing
export const data: object = note.data;
export const numbers: number[] = [product.id, product.price * 2, line.count, line.ratio ?? 0, ...(line.ids ?? [])];
export const stock: (number | null)[] = [product.stock, line.price];
export const inStock: number = product.stock; // stock may be null
export const code: number | undefined = product.code; // code is a real choice
export const statuses: Status[] = [1, Status.Active, ...Object.values(Status)];
export const priority: Priority = Status.Active; // another enum's value
export const order: Direction[] = ['DESC', Direction.asc];
`;

let first: Replies;
let second: Replies;
beforeAll(async () => {
  first = await libraryOf(SCHEMAS, 1);
  second = await libraryOf(SCHEMAS, 2, {}, { 'src/usage.ts': USAGE });
});

it('gives types that promise what arrives, under version 2', () => {
  expect(refusedLines(second.library, 'src/usage.ts', 'strict')).toEqual([
    'a NestJS bare object promises nothing',
    'stock may be null',
    'code is a real choice',
    "another enum's value",
  ]);
});

it('keeps the released types under version 1', () => {
  const read = (path: string) => first.library.read(`src/lib/contracts/${path}.gen.ts`);
  expect(read('nest/schemas/user')).toMatch(/bio: \{\s+\[key: string\]: unknown;/);
  expect(read('dotnet/schemas/product')).toContain('price: string | number;');
});

describe.each([1, 2])('a bare object under version %i', (version) => {
  const replies = () => (version === 1 ? first : second);
  const findOne = (bio: unknown, validation?: string) =>
    replies().call('nest', /findOne/i, { id: 1, email: 'a', bio }, { args: { id: '1' }, validation });
  const create = (bio: unknown, validation?: string) =>
    replies().call('nest', /create$/i, '', { args: { body: { email: 'a', bio } }, status: 201, validation });

  it.each(['Hi', null, [1]])('lets %j pass unchanged both ways, with an event', async (bio) => {
    expect(await findOne(bio)).toEqual({ value: { id: 1, email: 'a', bio }, warnings: ['bio'] });
    expect(await create(bio)).toEqual({ sent: { email: 'a', bio }, warnings: ['body.bio'] });
  });

  it('is an object in strict mode and for the exported validator', async () => {
    expect((await findOne('Hi', 'strict')).error?.kind).toBe('INVALID_RESPONSE');
    expect((await create('Hi', 'strict')).error?.kind).toBe('INVALID_REQUEST');
    const { UserSchema } = replies().contracts('nest');
    expect(['Hi', { a: 1 }].map((bio) => UserSchema.safeParse({ id: 1, email: 'a', bio }).success)).toEqual([
      false,
      true,
    ]);
  });

  it('must still be there where it is required', async () => {
    expect((await findOne(undefined)).error?.kind).toBe('INVALID_RESPONSE');
  });

  it.each([
    ['spring', 'getAnything', [1]],
    ['spring', 'getEntry', { details: { a: 1, b: null }, value: 'a' }],
    ['spring', 'getWrapped', { value: 1 }],
    ['api', 'getNote', { data: 'a' }],
  ])('is not enforced in %s.%s', async (source, method, reply) => {
    expect((await replies().call(source, method, reply)).value).toEqual(reply);
  });

  it('may be a whole reply that is empty', async () => {
    expect(await replies().call('spring', 'getAnything', '')).toEqual({ warnings: [''] });
  });

  it('is no map, which is enforced', async () => {
    expect((await replies().call('spring', 'getDictionary', [1])).error?.kind).toBe('INVALID_RESPONSE');
  });
});

describe(".NET's numbers", () => {
  const getProduct = (replies: Replies, reply: unknown, validation?: string) =>
    replies.call('dotnet', 'getProduct', reply, { args: { id: 1 }, validation });

  it.each([undefined, 'strict'])('are read from their digits in mode %s, and a real choice is not', async (mode) => {
    const outcome = await getProduct(second, { id: '12', price: '1.50', stock: '-3', code: '12' }, mode);
    expect(outcome).toEqual({ value: { id: 12, price: 1.5, stock: -3, code: '12' }, warnings: [] });
  });

  it('stay as they came under version 1', async () => {
    const product = { id: '12', price: 1.5, stock: null };
    expect((await getProduct(first, product)).value).toEqual(product);
  });

  it.each(['', 'twelve', '1.5', '9007199254740993'])('are not made of %j', async (id) => {
    expect((await getProduct(second, { id, price: 1, stock: null })).error?.kind).toBe('INVALID_RESPONSE');
  });

  it('are read from the forms of OpenAPI 3.0 too', async () => {
    const outcome = await second.call('legacy', 'getLine', {
      count: '0',
      price: null,
      ratio: '1e3',
      ids: ['1', 2],
      code: '7',
    });
    expect(outcome).toEqual({
      value: { count: 0, price: null, ratio: 1000, ids: [1, 2], code: '7' },
      warnings: ['count'],
    });
  });

  it('bring no bigint into a value that has no schema', async () => {
    const { value } = await second.call('legacy', 'getLine', '{"count":1,"price":1,"extra":9007199254740994}');
    expect(value).toMatchObject({ extra: 9007199254740994 });
  });

  it('are exact where int64 is a bigint', async () => {
    const exact = await libraryOf({ legacy: dotnet30 }, 2, { int64: 'bigint' });
    const { value } = await exact.call(
      'legacy',
      'getLine',
      '{"count":"1","price":10000000000000000,"ids":["9007199254740993",2]}',
    );
    expect(value).toEqual({ count: 1, price: 1e16, ids: [9007199254740993n, 2n] });
  });
});

describe('a decimal', () => {
  it('loses no digit without an event, and fails in strict mode', async () => {
    const outcomeIn = (validation?: string) =>
      first.call('ledger', 'getAccount', `{"balance":${LONG}}`, { validation });
    expect(await outcomeIn()).toEqual({ value: { balance: Number(LONG) }, warnings: ['balance'] });
    expect((await outcomeIn('warn')).warnings).toEqual(['balance']);
    expect((await outcomeIn('strict')).error?.message).toMatch(/at balance: .*rounded/);
    expect((await outcomeIn('off')).warnings).toEqual([]);
  });

  it.each([
    '19.90',
    '0.1',
    '1,"rate":0.12345678901234567891',
    '19.900000000000000000',
    '0.30000000000000004',
    '1.0000000000000000e-7',
  ])('passes quietly as %s', async (rest) => {
    const { error, warnings } = await first.call('ledger', 'getAccount', `{"balance":${rest}}`, {
      validation: 'strict',
    });
    expect([error, warnings]).toEqual([undefined, []]);
  });

  it.each([
    ['api', 'getLedger', `{"rows":["${LONG}",{"sum":null},{"sum":-${LONG}}]}`, 'rows.2.sum'],
    ['api', 'getMoney', '9007199254740993', ''],
    ['spring', 'getEntry', `{"details":{},"amount":${LONG}}`, 'amount'],
    ['legacy', 'getLine', `{"count":1,"price":"${LONG}","ratio":0.12345678901234567891}`, 'price'],
    [
      'graph',
      'account',
      `{"data":{"account":{"__typename":"Account","balance":${LONG},"rate":${LONG}}}}`,
      'account.balance',
    ],
  ])('is watched over in %s.%s', async (source, method, reply, path) => {
    expect(await second.call(source, method, reply)).toMatchObject({ value: expect.anything(), warnings: [path] });
  });

  it('is watched over in an error body', async () => {
    const outcome = await first.call('api', 'getMoney', LONG, { status: 409, validation: 'strict' });
    expect(outcome).toMatchObject({ error: { declaredAs: '409' }, warnings: [''] });
  });
});

describe.each([1, 2])("an enum's constant under version %i", (version) => {
  const replies = () => (version === 1 ? first : second);

  it('has the names that the spec gives', () => {
    const { Status, Priority, Colour } = replies().contracts('tickets');
    expect(Object.entries(Status)).toEqual([
      ['Draft', 0],
      ['Active', 1],
      ['Closed', 2],
    ]);
    expect(Priority).toEqual({ Low: 10, High: 30 });
    expect(Object.entries(Colour)).toEqual([
      ['Red', 'red'],
      ['DarkBlue', 'dark-blue'],
    ]);
    expect(replies().contracts('graph').Direction).toEqual({ DESC: 'DESC', OLD: 'OLD', asc: 'asc' });
  });

  it('has a member for every value, in their order', () => {
    const { Ordering, Level, Size, Code, Wider, Corner } = replies().contracts('api');
    expect(Object.keys(Ordering)).toEqual([
      '-created',
      'Created',
      'IN_PROGRESS',
      '>=',
      'Empty',
      'Value10',
      'Proto',
      'Its',
    ]);
    expect(Object.values(Ordering)).toEqual([
      '-created',
      'created',
      'IN_PROGRESS',
      '>=',
      '',
      '10',
      '__proto__',
      "it's */",
    ]);
    expect(Level).toEqual({ Below: -1, VeryHigh: 2 });
    expect(Size).toEqual({ S: 's', Medium: 'm' });
    expect(Code).toEqual({ Value2: 2, ValueMinus1_5: -1.5, True: true });
    expect(Wider).toEqual({ S: 's', Medium: 'm', Huge: 'xl' });
    expect(Corner).toBeUndefined();
  });

  it("carries each member's docs", () => {
    expect(replies().library.read('src/lib/contracts/api/schemas/level.gen.ts')).toContain(
      '/** Too low. */\n  Below: -1',
    );
    expect(replies().library.read('src/lib/contracts/graph/schemas/direction.gen.ts')).toMatch(/@deprecated[^,]*OLD:/);
  });
});

it("bundles an enum's constant only where it is used", () => {
  const bundleOf = (name: string) =>
    buildSync({
      stdin: {
        contents: `export { ${name} } from './src/lib/contracts/tickets/index.js';`,
        resolveDir: second.library.folder,
      },
      bundle: true,
      format: 'esm',
      packages: 'external',
      write: false,
    }).outputFiles[0]!.text;
  expect(bundleOf('TicketSchema')).not.toMatch(/Draft|High|DarkBlue/);
  expect(bundleOf('Status').match(/Draft|High|DarkBlue|deferred/g)).toEqual(['Draft']);
});
