// APIs made of few names, so that one edit often changes what another schema refers to, or is called.
import fc from 'fast-check';

const NAMES = ['Order', 'order', 'OrderInput', 'Line', 'Mocked', 'GetAArgs', 'ItemFields'];
const ROUTES = ['get /a', 'post /a', 'get /b', 'put /b'];

const ref = fc.constantFrom(...NAMES).map((name) => ({ $ref: `#/components/schemas/${name}` }));
const leaf = fc.constantFrom(
  { type: 'string' },
  { type: 'string', example: 'one' },
  { type: 'string', format: 'email', description: 'Where to write.' },
  { type: 'string', readOnly: true },
  { type: 'integer', writeOnly: true },
  { type: ['integer', 'null'], minimum: 3 },
  { const: 'x' },
  { enum: ['y', 'z'] },
  { type: 'string', minLength: 2, maxLength: 1 },
);
const key = fc.constantFrom('id', 'kind', 'items', 'nextCursor');
const list = ref.map((items) => ({ type: 'array', items }));
const object = fc.record({
  type: fc.constant('object'),
  properties: fc.dictionary(key, fc.oneof(leaf, ref, list), { minKeys: 1 }),
  required: fc.uniqueArray(key, { maxLength: 2 }),
});
const schema = fc.oneof(
  { arbitrary: object, weight: 5 },
  leaf,
  list,
  fc.record({ allOf: fc.tuple(ref, object) }),
  fc.record(
    { oneOf: fc.tuple(ref, fc.oneof(ref, object)), discriminator: fc.constant({ propertyName: 'kind' }) },
    { requiredKeys: ['oneOf'] },
  ),
);
const json = fc.oneof(ref, list, object).map((each) => ({ content: { 'application/json': { schema: each } } }));
const operation = fc.record(
  {
    tags: fc.constantFrom(['orders'], ['lines']),
    operationId: fc.constantFrom('getA', 'find'),
    parameters: fc
      .tuple(fc.constantFrom('cursor', 'q'), fc.boolean(), fc.oneof(leaf, ref))
      .map(([name, required, each]) => [{ name, in: 'query', required, schema: each }]),
    requestBody: json,
    security: fc.constantFrom([], [{ key: [] }]),
    responses: fc.record({ 200: json, 204: fc.constant({}), 404: json }, { requiredKeys: [200] }),
  },
  { requiredKeys: ['tags', 'responses'] },
);
const field = fc.constantFrom('String', 'Int!', '[Item!]!', 'Item', 'Price', 'Price!', 'Size!', 'Thing');

const SLOTS = {
  ...Object.fromEntries(NAMES.map((name) => [name, schema])),
  ...Object.fromEntries(ROUTES.map((route) => [route, fc.option(operation, { freq: 4 })])),
  extra: fc.constantFrom('Extra', 'ORDER', 'Item', 'line'),
  server: fc.constantFrom('/', '/v1'),
  apiKey: fc.constantFrom('header', 'query', 'cookie'),
  itemField: field,
  priceField: field,
  sizes: fc.constantFrom('S M', 'L S M'),
  things: fc.constantFrom('Item', 'Item | Price'),
  rootField: field,
};

export type Api = Record<string, unknown>;

export const api: fc.Arbitrary<Api> = fc.record(SLOTS);

/** A new value for one part of an API. */
export const edit: fc.Arbitrary<Api> = fc.oneof(
  ...Object.entries<fc.Arbitrary<unknown>>(SLOTS).map(([slot, value]) => value.map((each) => ({ [slot]: each }))),
);

export function openapiOf(parts: Api): string {
  const paths: Record<string, object> = { '/ping': { get: { responses: { 204: {} } } } };
  for (const route of ROUTES.filter((each) => parts[each])) {
    const [method = '', path = ''] = route.split(' ');
    paths[path] = { ...paths[path], [method]: parts[route] };
  }
  const schemas = Object.fromEntries(NAMES.map((name) => [name, parts[name]]));
  return JSON.stringify({
    openapi: '3.1.0',
    info: { title: 'Shop', version: '1' },
    servers: [{ url: parts['server'] }],
    paths,
    components: {
      schemas: { ...schemas, [String(parts['extra'])]: { type: 'boolean' } },
      securitySchemes: { key: { type: 'apiKey', in: parts['apiKey'], name: 'key' } },
    },
  });
}

export function graphqlOf(parts: Api): string {
  return `
    enum Size { ${parts['sizes']} }
    union Thing = ${parts['things']}
    type Item { id: ID!, detail: ${parts['itemField']} }
    type Price { cents: Int!, detail: ${parts['priceField']} }
    type Query { item(size: Size!): Item, price: Price!, latest: ${parts['rootField']} }`;
}
