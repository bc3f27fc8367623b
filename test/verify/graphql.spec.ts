import { CONFIG, configText, LIBRARY } from '../sync/workspace.js';
import { entry, get, json, Recording, specOf } from './traffic.js';

const SCHEMA = `
scalar Money
enum Status { OPEN PAID }
type Order { id: ID!, status: Status, total: Money, lines: [Int!]! }
type Coupon { code: String! }
union Hit = Order | Coupon
type Query { order(id: ID): Order, search: [Hit!]! }`;

const shop = (source: object = {}) =>
  new Recording(
    SCHEMA,
    { [`${LIBRARY}/own.graphql`]: 'query MyOrder { order { id } }' },
    { scalars: { Money: 'string' }, documents: 'own.graphql', ...source },
  );
const call = (query: string, data: unknown, variables?: object, address = '/graphql') =>
  entry(`POST ${address}`, { data }, { sent: { query, variables } });
const ORDER = '{ order { id status total lines } }';
const order = (fields: object) => ({ order: { id: '1', status: 'OPEN', total: '1.00', lines: [], ...fields } });
const SEARCH = '{ search { __typename ... on Order { id } ...C } } fragment C on Coupon { code }';

it.each([
  [call(ORDER, order({ id: null })), 'order 200 order.id Expected ID!, received null.'],
  [call(ORDER, order({ id: undefined })), 'order 200 order.id The required field is missing.'],
  [call(ORDER, order({ status: 'LOST' })), 'order 200 order.status The enum does not list "LOST".'],
  [call(ORDER, order({ total: 1 })), 'order 200 order.total Expected Money (string), received number.'],
  [call(ORDER, order({ lines: ['1'] })), 'order 200 order.lines[] Expected Int!, received string.'],
  [
    call('{ o17: order { gift } }', { o17: { gift: true } }),
    'order 200 order.gift The schema has no such field on Order.',
  ],
  [call('query MyOrder { order { id } }', { order: { id: 1 } }), 'MyOrder 200 order.id Expected ID!, received number.'],
  [call(SEARCH, { search: [{ __typename: 'Coupon' }] }), 'search 200 search[].code The required field is missing.'],
  [
    call(SEARCH, { search: [{ __typename: 'Gift' }] }),
    'search 200 search[] The object has a type that the schema does not list for Hit.',
  ],
  [
    entry(`GET /graphql?query=${encodeURIComponent(ORDER)}`, { data: order({ id: 1 }) }),
    'order 200 order.id Expected ID!, received number.',
  ],
  [
    entry('POST /graphql', [{ data: { search: [] } }, { data: order({ lines: null }) }], {
      sent: [{ query: SEARCH }, { query: ORDER }],
    }),
    'order 200 order.lines Expected [Int!]!, received null.',
  ],
])('finds a difference (%#)', async (recorded, line) => {
  expect((await shop().verify([recorded])).lines).toEqual([line]);
});

it('finds nothing in what the query allows', async () => {
  const conditional =
    'query($a: Boolean = true, $b: Boolean!) { order { id @skip(if: $a) status @include(if: $b) ... @defer { lines } } }';
  const report = await shop().verify([
    call(ORDER, order({ status: null })),
    call(ORDER, null),
    call(conditional, { order: {} }, { b: false }),
    call('{ search { ... on Order { id } ... on Coupon { code } } }', { search: [{ id: '1' }, { code: 'A' }] }),
    call('{ viewer { id } }', { viewer: { id: 1 } }, {}, 'https://other.example/graphql'),
  ]);
  expect(report).toMatchObject({ lines: [], matched: 4 });
});

it('ignores other hosts than the one that the schema is pulled from', async () => {
  const recorded = [call(ORDER, order({})), call(ORDER, order({ id: 1 }), {}, 'https://other.example/graphql')];
  const workspace = shop({ pull: { url: 'https://shop.example/graphql' } });
  expect(await workspace.verify(recorded)).toMatchObject({ lines: [], matched: 1 });
  expect((await workspace.verify(recorded, '--baseUrl=https://other.example')).lines).toHaveLength(1);
});

it('knows a persisted query by the request that registered it, and says where there was none', async () => {
  const persisted = (sha256Hash: string, query?: string) =>
    entry(
      'POST /graphql',
      { data: order({ id: 1 }) },
      { sent: { query, extensions: { persistedQuery: { sha256Hash } } } },
    );
  const { findings, notices } = await shop().verify([persisted('a', ORDER), persisted('a'), persisted('b')]);
  expect(findings).toMatchObject([{ count: 2 }]);
  expect(notices).toEqual([expect.stringContaining('only the hash')]);
});

it('corrects the spec of a hybrid library, and still fails for its GraphQL schema', async () => {
  const sources = { shop: { schema: '../../api/shop.yaml' }, rest: { schema: 'rest.json' } };
  const workspace = new Recording(SCHEMA, {
    [CONFIG]: configText({ sources }),
    [`${LIBRARY}/rest.json`]: specOf({ '/ping': get('ping', { 200: json({ type: 'string' }) }) }),
  });
  const recorded = [call(ORDER, order({ id: null })), entry('GET /ping', null)];
  expect(await workspace.verify(recorded, '--write')).toMatchObject({
    exitCode: 1,
    written: [`${LIBRARY}/rest.verify.overlay.yaml`],
  });
  expect((await workspace.verify(recorded)).lines).toEqual(['order 200 order.id Expected ID!, received null.']);
  expect(await workspace.verify(recorded, '--source=rest')).toMatchObject({ exitCode: 0, matched: 1 });
});
