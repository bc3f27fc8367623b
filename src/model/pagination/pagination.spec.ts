import { parseConfig } from '../../config/parse-config.js';
import type { Shape } from '../shape.js';
import { nullable, objectOf, refTo } from '../shapes.js';
import { type PagedOperation, PaginationDetector } from './index.js';

const text: Shape = { kind: 'string' };
const url: Shape = { kind: 'string', format: 'uri' };
const count: Shape = { kind: 'integer' };
const flag: Shape = { kind: 'boolean' };
const object = (fields: Record<string, Shape>): Shape =>
  objectOf(Object.entries(fields).map(([name, shape]) => ({ name, shape, required: false })));
const list: Shape = { kind: 'array', items: refTo('Order') };
const definitions = new Map([['Order', { name: 'Order', shape: object({ id: text, parent: refTo('Order') }) }]]);
const pageInfo = object({ endCursor: nullable(text), hasNextPage: flag });

const summary = {
  name: 'getOrders',
  methodName: 'get',
  id: 'get-orders',
  route: 'GET /orders',
  group: 'orders',
  facets: {},
};

function contextWith(pagination: object = {}) {
  const config = parseConfig(JSON.stringify({ version: 1, sources: { api: { schema: 'api.yaml', pagination } } }), '.');
  return { config, source: config.sources[0]! };
}

function detect(args: Record<string, Shape>, result: Shape, more: Partial<PagedOperation> = {}, pagination?: object) {
  const operation = { name: 'getOrders', id: 'get-orders', kind: 'read', protocol: 'http', definitions } as const;
  const detector = new PaginationDetector([summary], { ...contextWith(pagination), warn: () => undefined });
  return detector.detect({ ...operation, args: object(args), result, ...more });
}

type Row = [string, Record<string, Shape>, Shape, Partial<PagedOperation>, object];

it.each<Row>([
  [
    'a token',
    { pageToken: text, pageSize: count },
    object({ orders: list, nextPageToken: text, warnings: list }),
    {},
    { style: 'cursor', argument: 'pageToken', nextCursor: 'nextPageToken', items: 'orders', sizeArgument: 'pageSize' },
  ],
  [
    "Stripe's lists",
    { starting_after: text },
    object({ data: list, has_more: flag, url: text }),
    {},
    { style: 'item-cursor', argument: 'starting_after', itemCursor: 'id', items: 'data', hasMore: 'has_more' },
  ],
  [
    "Stripe's searches",
    { page: text },
    object({ data: list, next_page: nullable(text) }),
    {},
    { style: 'cursor', argument: 'page', nextCursor: 'next_page', items: 'data' },
  ],
  [
    'a search by POST',
    { body: object({ cursor: text }) },
    object({ hits: list, meta: object({ next_cursor: text }) }),
    { kind: 'write' },
    { style: 'cursor', argument: 'body.cursor', nextCursor: 'meta.next_cursor', items: 'hits' },
  ],
  [
    'an offset',
    { offset: count },
    object({ results: list, total: count, next: url }),
    {},
    { style: 'offset', argument: 'offset', items: 'results', total: 'total', nextUrl: 'next' },
  ],
  ['numbers written as text', { page: text, limit: text }, list, {}, { style: 'page', argument: 'page', items: '' }],
  [
    'pages from zero',
    { page: { kind: 'integer', minimum: 0 } },
    object({ content: list, totalPages: count }),
    {},
    { style: 'page', argument: 'page', firstPage: 0, items: 'content', totalPages: 'totalPages' },
  ],
  ['a Link header', { page: count }, list, { linkHeader: true }, { style: 'link', items: '' }],
  [
    'a Link header that only a description names',
    { after: { kind: 'string', description: 'A cursor, as given in the [Link header](#).' } },
    list,
    {},
    { style: 'link', items: '' },
  ],
  [
    'OData',
    {},
    object({ value: list, '@odata.nextLink': text }),
    {},
    { style: 'link', nextUrl: '@odata.nextLink', items: 'value' },
  ],
  [
    'a connection further down',
    { after: text },
    nullable(object({ login: text, orders: object({ edges: list, nodes: list, pageInfo }) })),
    { protocol: 'graphql' },
    {
      style: 'relay',
      argument: 'after',
      connection: 'orders',
      items: 'orders.nodes',
      hasMore: 'orders.pageInfo.hasNextPage',
    },
  ],
  [
    'items beside pageInfo',
    { after: text },
    object({ items: list, pageInfo }),
    { protocol: 'graphql' },
    {
      style: 'cursor',
      argument: 'after',
      nextCursor: 'pageInfo.endCursor',
      items: 'items',
      hasMore: 'pageInfo.hasNextPage',
    },
  ],
])('detects %s', (_, args, result, more, pagination) => {
  expect(detect(args, result, more)).toEqual(pagination);
});

it.each<[string, Record<string, Shape>, Shape, Partial<PagedOperation>]>([
  ['a list that nothing steers', { limit: count }, list, {}],
  ['one entity', { page: count }, refTo('Order'), {}],
  ['two lists of equal standing', { page: count }, object({ commits: list, files: list }), {}],
  ['a start time', { start: count }, list, {}],
  ['a date called after', { after: text }, list, {}],
  ['a write that walking would repeat', { page: count }, list, { kind: 'write' }],
  ['a mutation', { after: text }, object({ nodes: list, pageInfo }), { kind: 'write', protocol: 'graphql' }],
  ['a stream', { page: count }, list, { kind: 'stream' }],
])('sees no pages in %s', (_, args, result, more) => {
  expect(detect(args, result, more)).toBeUndefined();
});

describe('a correction', () => {
  const correct = (correction: unknown, key = 'getOrders') =>
    detect(
      { from: text, page: count },
      object({ rows: list, 'x.meta': object({ last: text }) }),
      {},
      { [key]: correction },
    );
  const cursor = { style: 'cursor', argument: 'from', nextCursor: 'x.meta.last', items: 'rows' };

  it('replaces what was detected, by name or by id, or switches it off', () => {
    expect(correct(cursor)).toEqual(cursor);
    expect(correct(cursor, 'get-orders')).toEqual(cursor);
    expect(correct(false)).toBeUndefined();
  });

  it.each([
    [{ argument: 'form' }, /pagination\/getOrders\/argument: There is no "form" in the arguments.*Did you mean "from"/],
    [{ nextCursor: 'x.meta.lost' }, /nextCursor: .*Did you mean "x.meta.last"/],
    [{ items: 'from_elsewhere' }, /Use one of: rows, x.meta/],
    [{ items: 'x.meta' }, /is no list/],
  ])('is refused with %j', (change, message) => {
    expect(() => correct({ ...cursor, ...change })).toThrow(message);
  });

  it('is trusted where the schema says nothing of the result', () => {
    expect(detect({ from: text }, { kind: 'unknown' }, {}, { getOrders: cursor })).toEqual(cursor);
  });

  it('is reported where it names no operation', () => {
    const warn = jest.fn();
    new PaginationDetector([summary], {
      ...contextWith({ getOrder: false, getOrders: false }),
      warn,
      inputs: undefined!,
    });
    expect(warn.mock.calls).toMatchObject([[{ remedy: 'Did you mean "getOrders"?' }]]);
  });
});
