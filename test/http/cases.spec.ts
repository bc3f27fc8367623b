import type { Method, StreamMethod } from '../support/exports.js';
import { failureOf } from '../support/failure.js';
import { readCase } from '../support/library.js';
import { bytesOf, collect, typed, useWire } from './wire.js';

const spec = (name: string) => ({ spec: readCase(`openapi/${name}.yaml`) });
const { open } = useWire<{
  getScan: Method<File>;
  streamBooks: StreamMethod<unknown>;
  saveLedger: Method<{ total: unknown; serial: unknown }>;
}>({
  content: spec('content-types'),
  defaults: spec('defaults'),
  multipart: spec('multipart-body'),
  statuses: spec('multiple-responses'),
  newest: spec('openapi-3-2'),
  clashes: spec('parameter-name-clashes'),
  styles: spec('query-styles'),
  reserved: spec('reserved-words'),
  security: spec('security-per-operation'),
  swagger: spec('swagger-2'),
  escaping: spec('text-escaping'),
  ledger: spec('int64-and-bounds'),
  exact: { ...spec('int64-and-bounds'), int64: 'bigint' },
});
const BYTES = [0, 255, 0xef, 0xbb, 13, 10];
const file = (name: string) => new File([new Uint8Array(BYTES)], name);
const invalidResponse = { kind: 'INVALID_RESPONSE' };

describe('content-types', () => {
  it('keeps text as text and bytes as bytes', async () => {
    const { api, reply, sent } = open('content');
    reply(typed('text/plain', '007'), typed('application/pdf', new Uint8Array(BYTES)));
    expect(await api.getBlurb()).toBe('007');
    const scan = await api.getScan();
    expect([scan.type, await bytesOf(scan)]).toEqual(['application/pdf', BYTES]);
    expect(await api.putScan({ body: file('scan') })).toBeUndefined();
    expect([sent[2].headers.get('content-type'), await bytesOf(sent[2])]).toEqual(['application/pdf', BYTES]);
  });

  it('reads JSON under any of its names', async () => {
    const { api, reply, sent } = open('content');
    const book = { title: 'a' };
    reply(Response.json(book), Response.json(book), typed('application/vnd.library.v2+json', JSON.stringify(book)));
    const books = [await api.getBook(), await api.getEdition(), await api.patchBook({ body: { title: null } })];
    expect(books).toEqual([book, book, book]);
    expect(sent[1].headers.get('accept')).toBe('application/json');
    expect(sent[2].headers.get('content-type')).toBe('application/merge-patch+json');
    expect(await sent[2].text()).toBe('{"title":null}');
  });
});

it('defaults: adds nothing to a request', async () => {
  const { api, sent } = open('defaults');
  await api.updateBasket({ body: { gift: true } });
  const [{ method, url }] = sent;
  expect([method, url, await sent[0].text()]).toEqual(['PATCH', 'https://example.com/api/basket', '{"gift":true}']);
});

it('multipart-body: sends a part per file, JSON as JSON, and nothing for what is unset', async () => {
  const { api, sent } = open('multipart');
  const photos = [file('a.png'), file('b.png')];
  await api.createListing({ body: { photos, details: { title: 'a' }, draft: false, caption: undefined } });
  expect(sent[0].headers.get('content-type')).toMatch(/^multipart\/form-data; boundary=./);
  const form = await sent[0].formData();
  expect([...form.keys()]).toEqual(['photos', 'photos', 'details', 'draft']);
  const [first, second, details, draft] = [...form.values()] as File[];
  expect([first.name, await bytesOf(first), second.name]).toEqual(['a.png', BYTES, 'b.png']);
  expect([details.type, await details.text(), draft]).toEqual(['application/json', '{"title":"a"}', 'false']);
});

describe('multiple-responses', () => {
  const placeOrder = (status: number, body: object, options?: object) => {
    const { api, reply } = open('statuses', options);
    reply(Response.json(body, { status }));
    return api.placeOrder();
  };

  it('lets the status pick the schema', async () => {
    expect(await placeOrder(201, { id: 1 })).toEqual({ id: 1 });
    expect(await placeOrder(202, { ticket: 'a' })).toEqual({ ticket: 'a' });
    await expect(placeOrder(201, { ticket: 'a' })).rejects.toMatchObject(invalidResponse);
  });

  it.each([
    [409, { otherId: 2 }, 'CONFLICT', '409'],
    [400, { title: 'No' }, 'VALIDATION', 'default'],
    [500, { title: 'No' }, 'SERVER', 'default'],
    [409, { title: 'Not a clash' }, 'CONFLICT', undefined],
  ])('fails on %d %j as %s, declared as %s', async (status, body, kind, declaredAs) => {
    const error = await failureOf(placeOrder(status, body));
    expect([error.kind, error.body, error.declaredAs]).toEqual([kind, body, declaredAs]);
  });

  it('reads an undeclared success as a declared one, never as the error', async () => {
    const tolerant = { validation: 'tolerant' };
    expect(await placeOrder(200, { id: 1 }, tolerant)).toEqual({ id: 1 });
    await expect(placeOrder(200, { title: 'No' }, tolerant)).rejects.toMatchObject(invalidResponse);
    await expect(placeOrder(200, { id: 1 })).rejects.toMatchObject(invalidResponse);
  });

  it.each(['getLastOrder', 'getFirstOrder'])('%s succeeds on 200 and fails on 500', async (method) => {
    const { api, reply } = open('statuses');
    reply(Response.json({ id: 1 }), Response.json({ id: 1 }, { status: 500 }));
    expect(await api[method]()).toEqual({ id: 1 });
    await expect(api[method]()).rejects.toMatchObject({ kind: 'SERVER' });
  });
});

describe('openapi-3-2', () => {
  it('sends QUERY, COPY and a whole query string', async () => {
    const { api, reply, sent } = open('newest');
    reply(Response.json({ title: 'a' }));
    await api.searchBooks({ body: { title: 'a' } });
    await api.copyBooks();
    await api.findBooks({ terms: { title: 'a' } });
    expect(sent.map(({ method }) => method)).toEqual(['QUERY', 'COPY', 'GET']);
    expect([await sent[0].text(), sent[2].url]).toEqual(['{"title":"a"}', 'https://example.com/api/books?title=a']);
  });

  it('gives one valid book per line', async () => {
    const { api, reply } = open('newest');
    reply(typed('application/jsonl', '{"title":"a"}\n{"title":"b"}'), typed('application/jsonl', '{"title":1}\n'));
    expect(await collect(api.streamBooks())).toEqual([{ title: 'a' }, { title: 'b' }]);
    await expect(collect(api.streamBooks())).rejects.toMatchObject(invalidResponse);
  });
});

it('parameter-name-clashes: sends each id to its own place', async () => {
  const { api, sent } = open('clashes');
  await api.getLoan({ id: 'p', idQuery: 'q', idHeader: 'h', limit: 5, page_size: 1, pageSize: 2 });
  expect(sent[0].url).toBe('https://example.com/api/loans/p?id=q&limit=5&page_size=1&pageSize=2');
  expect(sent[0].headers.get('id')).toBe('h');
});

it.each([
  [{ tag: ['a', 'b'] }, '?tag=a&tag=b'],
  [{ size: [1, 2] }, '?size=1,2'],
  [{ aisle: ['a', 'b'] }, '?aisle=a%7Cb'],
  [{ word: ['a', 'b'] }, '?word=a%20b'],
  [{ price: { min: 1, max: 9 } }, '?price%5Bmin%5D=1&price%5Bmax%5D=9'],
  [{ price: { tax: { rate: 7 } } }, '?price%5Btax%5D%5Brate%5D=7'],
  [{ page: { offset: 0, limit: 5 } }, '?offset=0&limit=5'],
  [{ order: { name: 'asc' } }, '?order=name,asc'],
  [{ near: { x: 1 } }, '?near=%7B%22x%22%3A1%7D'],
  [{ sale: false }, '?sale=false'],
  [{ sale: undefined, tag: [] }, ''],
])('query-styles: %j gives "%s"', async (args, query) => {
  const { api, urls } = open('styles');
  await api.findProducts(args);
  expect(urls).toEqual([`https://example.com/api/products${query}`]);
});

it('reserved-words: keeps the wire names', async () => {
  const { api, sent } = open('reserved');
  await api.delete({ class: 'a', default: true, from: 'b' });
  expect([sent[0].method, sent[0].url]).toEqual(['DELETE', 'https://example.com/api/records/a?default=true&from=b']);
});

describe('security-per-operation', () => {
  const keys = { shopKey: 'shop', branchKey: async () => 'a&b' };

  it.each([
    ['getAccount', 't', ['/account', 'Bearer t', null]],
    ['getHours', 't', ['/hours', null, null]],
    ['getStock', 't', ['/stock?branch=a%26b', null, 'shop']],
    ['getOffers', 't', ['/offers', 'Bearer t', null]],
    ['getOffers', undefined, ['/offers', null, null]],
  ])('%s with the token %s sends %j', async (method, token, expected) => {
    const { api, sent, urls } = open('security', { baseUrl: '/', auth: { token, schemes: keys } });
    await api[method]();
    expect([urls[0], sent[0].headers.get('authorization'), sent[0].headers.get('x-shop-key')]).toEqual(expected);
  });

  it('does not use the token as an API key', async () => {
    const { api, sent } = open('security', { auth: { token: 'the-token' } });
    await api.getStock();
    expect(JSON.stringify([sent[0].url, ...sent[0].headers])).not.toContain('the-token');
  });
});

it('swagger-2: sends lists as csv, the body unwrapped, and form fields as parts', async () => {
  const { api, reply, sent } = open('swagger');
  reply(Response.json([{ title: 'a', subtitle: null }]));
  expect(await api.listBooks({ id: [1, 2], tag: ['a', 'b'] })).toHaveLength(1);
  await api.addBook({ body: { title: 'a' } });
  await api.addCover({ body: { image: file('cover'), pages: [1, 2] } });
  expect(sent[0].url).toBe('https://example.com/v2/books?id=1,2&tag=a&tag=b');
  expect(await sent[1].text()).toBe('{"title":"a"}');
  const form = await sent[2].formData();
  expect([await bytesOf(form.get('image') as File), form.getAll('pages')]).toEqual([BYTES, ['1', '2']]);
});

it('text-escaping: keeps quotes in the path and the media type', async () => {
  const { api, reply, sent } = open('escaping');
  reply(Response.json({ mark: '${1+1}' }));
  expect(await api.getSign()).toEqual({ mark: '${1+1}' });
  expect(sent[0].url).toBe("https://example.com/api/today's/sign");
  expect(sent[0].headers.get('accept')).toBe("application/vnd.o'clock+json");
});

describe('int64-and-bounds', () => {
  const LARGE = '{"total":9007199254740993,"serial":"9007199254740993"}';

  it.each(['strict', 'tolerant', 'warn'])('reports an unsafe integer in mode %s', async (validation) => {
    const { api, reply } = open('ledger', { validation });
    reply(typed('application/json', LARGE));
    await expect(api.saveLedger({ body: { count: 5 } })).rejects.toMatchObject(invalidResponse);
  });

  it.each(['strict', 'off'])('keeps it exactly as a bigint in mode %s, there and back', async (validation) => {
    const { api, reply, sent } = open('exact', { validation });
    reply(typed('application/json', LARGE), Response.json({}));
    const ledger = await api.saveLedger({ body: {} });
    expect([typeof ledger.total, `${ledger.total}`, ledger.serial]).toEqual([
      'bigint',
      '9007199254740993',
      '9007199254740993',
    ]);
    await api.saveLedger({ body: ledger });
    expect(await sent[1].text()).toBe(LARGE);
  });
});
