import type { Warning } from '../../base/diagnostic.js';
import { parseConfig } from '../../config/parse-config.js';
import { applyTemplate } from '../apply-template.js';
import type { OpenedSource, Source } from '../model.js';
import type { Operation } from '../operation.js';
import type { Shape } from '../shape.js';
import { nullable, objectOf, refTo } from '../shapes.js';
import { assembleModel } from './index.js';

const text: Shape = { kind: 'string' };

/** A name that ends in `?` is optional. */
function object(properties: Record<string, Shape>): Shape {
  return objectOf(
    Object.entries(properties).map(([name, shape]) => ({
      name: name.replace('?', ''),
      shape,
      required: !name.endsWith('?'),
    })),
  );
}

const definitions = new Map(
  Object.entries({
    Order: object({ id: text }),
    CloseArgs: object({
      input: object({ id: text, reason: text, 'channel?': { kind: 'enum', values: ['WEB', 'APP'] } }),
      'dryRun?': { kind: 'boolean' },
    }),
    ClosePayload: object({ order: nullable(refTo('Order')) }),
    ListArgs: object({ 'after?': text }),
    List: object({ data: { kind: 'array', items: refTo('Order') }, '@odata.next': text, count: { kind: 'integer' } }),
  }).map(([name, shape]) => [name, { name, shape }]),
);

function opened(
  name: string,
  protocol: string,
  given: { name: string; [key: string]: unknown }[],
  built: string[],
): OpenedSource {
  const operations = given.map((each) => ({
    methodName: each.name,
    kind: 'read',
    results: [refTo('Order')],
    facets: {},
    source: name,
    protocol,
    ...each,
  })) as unknown as Operation[];
  return {
    name,
    protocol: protocol as Source['protocol'],
    operations,
    async build(selected) {
      built.push(...[...selected].map((each) => `${name}:${each}`));
      return {
        name,
        protocol,
        definitions,
        operations: operations.filter((each) => selected.has(each.name)),
      } as Source;
    },
  };
}

async function assemble(repositories: object, all: string[] = []) {
  const source = (name: string) => ({ schema: name, ...(all.includes(name) && { repositories: 'all' }) });
  const written = { version: 1, sources: { shop: source('shop'), bff: source('bff') }, repositories };
  const built: string[] = [];
  const warnings: Warning[] = [];
  const shop = [
    {
      name: 'closeOrder',
      id: 'close_order',
      group: 'orders',
      facets: { tag: ['Orders'], path: ['/orders/{id}/close'] },
    },
    { name: 'getFile', id: 'GET /files/a:b', group: 'files', facets: { tag: ['Stored Files'], path: ['/files/a:b'] } },
    {
      name: 'listOrders',
      id: 'listOrders',
      group: 'orders',
      facets: { tag: ['Orders'], path: ['/orders'] },
      args: refTo('ListArgs'),
      results: [refTo('List')],
      pagination: { style: 'cursor', argument: 'after', items: 'data', nextCursor: '@odata.next' },
    },
  ];
  const bff = [
    { name: 'category', id: 'category', group: 'category', facets: { type: ['Category'] } },
    {
      name: 'closeOrder',
      id: 'closeOrder',
      group: 'orders',
      kind: 'write',
      facets: { type: ['Order'] },
      args: refTo('CloseArgs'),
      results: [refTo('ClosePayload')],
      rootKey: 'closeOrder',
    },
    { name: 'orderChanged', id: 'orderChanged', group: 'orders', kind: 'stream', facets: { type: ['Order'] } },
  ];
  const sources = [opened('shop', 'http', shop, built), opened('bff', 'graphql', bff, built)];
  const config = parseConfig(JSON.stringify(written, null, 2), '.');
  const model = await assembleModel(config, sources, (warning) => warnings.push(warning));
  const outline = Object.fromEntries(
    model.repositories.map(({ className, methods }) => [
      className,
      methods.map(({ name, binding: { operation } }) => `${name}=${operation.source}:${operation.name}`),
    ]),
  );
  return { model, outline, built, clashes: warnings.filter(({ kind }) => kind === 'name-clash') };
}

async function bound(binding: object) {
  const { model } = await assemble({ one: { methods: { method: binding } } });
  return model.repositories[0]!.methods[0]!;
}

describe('selecting', () => {
  it.each([
    ['tag:orders', ['closeOrder', 'listOrders']],
    ['tag:stored-files', ['getFile']],
    ['path:/orders', ['listOrders']],
    ['path:/orders/*', ['closeOrder']],
    ['path:/orders/**', ['closeOrder', 'listOrders']],
    ['path:/*/{id}/*', ['closeOrder']],
    ['operation:*Order*', ['closeOrder', 'listOrders']],
    ['operation:close_order', ['closeOrder']],
    ['group:files', ['getFile']],
  ])('%s', async (pattern, names) => {
    const { built } = await assemble({ picked: { from: 'shop', select: [pattern] } });
    expect(built).toEqual(names.map((name) => `shop:${name}`));
  });

  it('takes the group of the name, in the singular or the plural', async () => {
    const { outline } = await assemble({ categories: { from: 'bff' }, File: { from: 'shop' } });
    expect(outline).toEqual({
      CategoriesRepository: ['category=bff:category'],
      FileRepository: ['getFile=shop:getFile'],
    });
  });

  it.each([
    [{ ordrs: { from: 'shop' } }, /data-layer.json:\d+.*Did you mean "orders"\? Its groups: files, orders\./],
    [{ a: { from: 'shop', select: ['tag:Invoices'] } }, /matches nothing in "shop". Its tags: Orders, Stored Files\./],
    [{ a: { from: 'shop', select: ['type:Order'] } }, /It has no types\. .*Its groups: files, orders\./],
    [{ a: { methods: { b: 'bff:closeOrdr' } } }, /no operation "closeOrdr". Did you mean "closeOrder"/],
    [{ a: { methods: { constructor: 'bff:category' } } }, /cannot be the name of a method/],
    [{ orders: {} }, /not clear which source/],
    [{ Orders: { from: 'shop' }, orders: { from: 'shop' } }, /would share the folder/],
  ])('refuses %j', (repositories, message) => expect(assemble(repositories)).rejects.toThrow(message));
});

describe('repositories of one name', () => {
  it('are one, and a clash of methods is reported', async () => {
    const { outline, clashes } = await assemble({}, ['shop', 'bff']);
    expect(outline['OrdersRepository']).toEqual([
      'closeOrder=shop:closeOrder',
      'closeOrderBff=bff:closeOrder',
      'listOrders=shop:listOrders',
      'orderChanged=bff:orderChanged',
    ]);
    expect(clashes.map(({ remedy }) => remedy)).toEqual([expect.stringContaining('bff:closeOrder is closeOrderBff')]);
  });

  it('leave a contested name to the source in "from"', async () => {
    const { outline } = await assemble({ orders: { from: 'bff' } }, ['shop']);
    expect(outline['OrdersRepository']).toContain('closeOrder=bff:closeOrder');
    expect(outline['OrdersRepository']).toContain('closeOrderShop=shop:closeOrder');
  });

  it('have no clash where "methods" chooses', async () => {
    const { outline, clashes } = await assemble({ orders: { methods: { closeOrder: 'bff:closeOrder' } } }, [
      'shop',
      'bff',
    ]);
    expect(outline['OrdersRepository']).toHaveLength(3);
    expect(outline['OrdersRepository']).toContain('closeOrder=bff:closeOrder');
    expect(clashes).toEqual([]);
  });
});

describe('a binding', () => {
  const operation = 'bff:closeOrder';

  it('finds an operation by an id that holds a colon', async () => {
    expect((await bound({ operation: 'shop:GET /files/a:b' })).binding.operation.name).toBe('getFile');
  });

  it.each([
    { input: { id: '$id', '...': '$body' } },
    { input: { id: 'id', '...': 'body' } },
    { input: { id: '{id}', reason: '{{ body.reason }}' } },
    { input: { id: '${id}', reason: '$.body.reason' } },
    { input: { id: '$args.id', reason: '$body.reason' } },
    { 'input.id': 'id', 'input.reason': 'body.reason' },
    { input: '$body', 'input.id': '$id' },
  ])('reshapes by %j', async (args) => {
    const { binding } = await bound({ operation, args });
    const given = { id: '7', body: { reason: 'late' }, dryRun: true };
    expect(applyTemplate(binding.args, given)).toStrictEqual({ input: { id: '7', reason: 'late' }, dryRun: true });
  });

  it.each(['input', { input: '$' }, { input: '$args' }])('wraps all arguments by %j', async (args) => {
    const { binding } = await bound({ operation, args });
    expect(applyTemplate(binding.args, { id: '7', reason: 'late' })).toEqual({ input: { id: '7', reason: 'late' } });
  });

  it.each([
    [{ id: '$id', reason: 'late', channel: 'WEB' }, 'late'],
    [{ id: 'id', reason: { $const: '$late' }, channel: 'WEB' }, '$late'],
  ])('keeps the constants in %j', async (input, reason) => {
    const { binding } = await bound({ operation, args: { input } });
    expect(applyTemplate(binding.args, { id: '7' })).toEqual({ input: { id: '7', reason, channel: 'WEB' } });
  });

  it.each(['order', '$.order', 'closeOrder.order', 'data.closeOrder.order'])('picks the result %s', async (result) => {
    const method = await bound({ operation, result, nullAs: 'NOT_FOUND' });
    expect([method.binding.result, method.results]).toEqual([['order'], [refTo('Order')]]);
  });

  it.each([
    [{ args: { inputs: '$body' } }, /closeOrder takes no "inputs". Did you mean "input"/],
    [{ args: { id: 'input.id' } }, /Keys are the operation's arguments/],
    [{ args: { input: { id: '$id' } } }, /"input.reason" of closeOrder is required, and nothing fills it/],
    [{ args: { input: { '...': '$body', channel: 'FAX' } } }, /"input.channel" of closeOrder cannot be "FAX"/],
    [{ args: { dryRun: { deep: '$x' } } }, /is not an object with known fields/],
    [{ args: 5 }, /not a template/],
    [{ result: 'order.total' }, /"order" in the result of closeOrder has no "total". It has: id\./],
  ])('refuses %j', (binding, message) => expect(bound({ operation, ...binding })).rejects.toThrow(message));

  it('refuses a stream as a variant of a call', () =>
    expect(bound({ default: 'a', variants: { a: 'bff:category', b: 'bff:orderChanged' } })).rejects.toThrow(
      /This variant is a stream and the default one is a read/,
    ));

  it('keeps its pages as long as the cursor and the items can be reached', async () => {
    const renamed = await bound({ operation: 'shop:listOrders', args: { after: '$cursor' }, result: 'data' });
    expect(renamed.binding.paging).toMatchObject({
      argument: ['cursor'],
      items: ['data'],
      nextCursor: ['@odata.next'],
    });
    expect((await bound({ operation: 'shop:listOrders', result: 'count' })).binding.paging).toBeUndefined();
  });
});
