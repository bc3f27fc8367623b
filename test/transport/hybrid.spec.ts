import { gql } from '@apollo/client';
import { generateLibrary } from '../support/library.js';
import { FaultyServer } from './faulty-server.js';
import { graphql, rest } from './protocols.js';
import { type NotesExports, schemaFile } from './subject.js';

let library: NotesExports;
let shop: FaultyServer;
let bff: FaultyServer;

beforeAll(async () => {
  const generated = await generateLibrary({
    files: { ...schemaFile(rest), ...schemaFile(graphql) },
    config: {
      sources: { shop: { schema: rest.schema }, bff: { schema: graphql.schema } },
      repositories: { shop: { from: 'shop', select: ['operation:*'] }, bff: { from: 'bff', select: ['operation:*'] } },
    },
  });
  library = generated.load();
});
beforeEach(async () => {
  [shop, bff] = await Promise.all([new FaultyServer(rest).start(), new FaultyServer(graphql).start()]);
});
afterEach(() => Promise.all([shop.stop(), bff.stop()]));

function connect(shopOptions?: object) {
  const client = library.createDataClient({
    sources: { shop: { baseUrl: shop.baseUrl, ...shopOptions }, bff: { baseUrl: bff.baseUrl } },
  });
  return { viaRest: new library.ShopRepository(client), viaGraphql: new library.BffRepository(client) };
}

it("makes GraphQL's cache stale with a REST write that names it", async () => {
  const { viaRest, viaGraphql } = connect();
  const read = async () => (await viaGraphql.note({ id: '1' }, { fetchPolicy: 'cache-first' })).state;
  await read();
  bff.otherwise = { note: { state: 'DONE' } };
  await viaRest.touchNote({ id: '1' });
  expect(await read()).toBe('OPEN');
  await viaRest.touchNote({ id: '1' }, { invalidates: ['bff'] });
  expect(await read()).toBe('DONE');
});

it('empties the REST store with a mutation that names it', async () => {
  shop.otherwise = { headers: { etag: 'a' } };
  const { viaRest, viaGraphql } = connect();
  await viaRest.note({ id: '1' });
  for (const invalidates of [[], ['shop']]) {
    await viaGraphql.touchNote({ id: '1' }, { invalidates });
    await viaRest.note({ id: '1' });
  }
  expect(shop.header('if-none-match')).toEqual([undefined, 'a', undefined]);
});

it("counts a mutation through Apollo's own client as a write", async () => {
  const sources = { shop: { baseUrl: shop.baseUrl }, bff: { baseUrl: bff.baseUrl, invalidates: ['shop'] } };
  const client = library.createDataClient({ sources });
  const watcher = library.watch(new library.ShopRepository(client), 'note', { id: '1' });
  const subscription = watcher.subscribe(() => undefined);
  await shop.received(1);
  await library.apolloClientOf(client, library.bffSource).mutate({
    mutation: gql('mutation TouchNote($id: ID!) { touchNote(id: $id) { id } }'),
    variables: { id: '1' },
  });
  await shop.received(2);
  subscription.unsubscribe();
  expect(shop.requests).toHaveLength(2);
});

it("keeps one source's credentials from the other", async () => {
  const { viaRest, viaGraphql } = connect({ auth: { token: 't' } });
  await Promise.all([viaRest.note({ id: '1' }), viaGraphql.note({ id: '1' })]);
  expect([shop.header('authorization'), bff.header('authorization')]).toEqual([['Bearer t'], [undefined]]);
});
