import { ApolloClient, HttpLink, InMemoryCache, makeVar } from '@apollo/client';
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { print } from 'graphql';
import { createHash } from 'node:crypto';
import type { ContractExports, IndexExports, Method, Repository, TestingExports } from '../support/exports.js';
import { failureOf } from '../support/failure.js';
import { runGeneratedSpecs } from '../support/generated-specs.js';
import { generateLibrary, readCase, writeFiles, type Library } from '../support/library.js';
import { refusalOf } from './source.js';
import { observe, settle, startYoga, until, type Yoga } from './yoga.js';

const caseText = (path: string) => String(readCase(`graphql-servers/${path}.graphql`));
const LAMPS = `${caseText('client-directives/schema')} type Mutation { dim(id: ID!): Lamp! }`;
const PARCELS = caseText('deferred/schema');
const MORE_LAMPS = `
  extend type Query { theme(dark: Boolean): Theme }
  extend type Lamp { note: String }
  enum Theme { DARK LIGHT }
  query Looks($dark: Boolean) { theme(dark: $dark) @client }
  query LampNote($id: ID!, $dark: Boolean) { lamp(id: $id) { id ...Note } theme(dark: $dark) @client }
  fragment Note on Lamp { note @client }
  mutation DimLamp($id: ID!) { dim(id: $id) { id watts inBasket @client } }`;

let library: Library;
type Lamps = Repository<{ lampList: Method<{ watts: number }[]>; lampCard: Method<{ inBasket: boolean }> }>;

let app: IndexExports<Lamps> & TestingExports & Record<'lamps' | 'parcels' | 'fixed', ContractExports>;
let server: Yoga | undefined;
let complaints: jest.SpyInstance[];

beforeAll(async () => {
  library = await generateLibrary({
    files: {
      'lamps.graphql': LAMPS,
      'lamps/hints.graphql': caseText('client-directives/hints'),
      'lamps/local.graphql': caseText('client-directives/local-field'),
      'lamps/more.graphql': MORE_LAMPS,
      'parcels.graphql': PARCELS,
      'parcels/page.graphql': caseText('deferred/operations'),
      'fixed/hints.graphql': caseText('client-directives/hints'),
      'fixed/local.graphql': caseText('client-directives/local-field'),
      'src/contracts.ts': ['lamps', 'parcels', 'fixed']
        .map((name) => `export * as ${name} from './lib/contracts/${name}/index.js';`)
        .join('\n'),
    },
    config: {
      version: 2,
      testRunner: 'jest',
      sources: {
        lamps: { schema: 'lamps.graphql', documents: 'lamps/*' },
        parcels: { schema: 'parcels.graphql', documents: 'parcels/*' },
        fixed: { schema: 'lamps.graphql', documents: 'fixed/*', persisted: true },
      },
      repositories: Object.fromEntries(
        ['lamps', 'parcels', 'fixed'].map((name) => [name, { from: name, select: ['operation:*'] }]),
      ),
    },
  });
  app = library.load('src/index.ts', 'src/contracts.ts', 'src/testing.ts');
});
beforeEach(() => (complaints = [jest.spyOn(console, 'warn'), jest.spyOn(console, 'error')]));
afterEach(async () => {
  await server?.close();
  server = undefined;
  const calls = complaints.flatMap((spy) => spy.mock.calls);
  jest.restoreAllMocks();
  expect(calls).toEqual([]);
});

const lamp = { id: '1', name: 'Arc', watts: 40 };
const LAMP_RESOLVERS = {
  Query: { lamp: () => lamp, lamps: () => [lamp] },
  Mutation: { dim: () => ({ ...lamp, watts: 20 }) },
};
const inBasket = (read: () => boolean) => ({ typePolicies: { Lamp: { fields: { inBasket: { read } } } } });
const connect = (name: string, options: object = {}) =>
  app.createDataClient({ sources: { [name]: { baseUrl: server?.url, ...options } } });

async function serveLamps(options?: object) {
  server = await startYoga(LAMPS, LAMP_RESOLVERS);
  const client = connect('lamps', options);
  return {
    lamps: new app.LampsRepository(client),
    apollo: () => app.apolloClientOf(client, app.lampsSource),
    requests: server.requests,
  };
}

test('the types have the local fields, and a deferred field is optional', () => {
  writeFiles(library.folder, {
    'src/uses.ts': `
      import type { lamps, parcels } from './contracts.js';
      export const local = (card: NonNullable<lamps.LampCardResult>): boolean => card.inBasket;
      export const theme = (theme: lamps.LooksResult): 'DARK' | 'LIGHT' | null => theme;
      export const first: parcels.ParcelPageResult = { id: '1', label: 'Books' };`,
  });
  expect([...library.typeErrors(), ...library.typeErrors('nx-default')]).toEqual([]);
});

describe('hints', () => {
  test('are not sent, and a call and a watcher give every field', async () => {
    const { lamps, requests } = await serveLamps();
    const seen = await observe(app.watch(lamps, 'lampList', { room: 'a' }));
    expect(await lamps.lampList({ room: 'a' })).toMatchObject([lamp]);
    await lamps.dim({ id: 1 });
    await until(() => seen.latest[0].watts === 20);
    expect(requests[0]?.query).not.toContain('@');
  });

  test('stay in the document, for Apollo to act on', async () => {
    expect(print(app.lamps.LampListDocument).match(/@\w+/g)).toEqual(['@connection', '@unmask', '@nonreactive']);
    const { lamps, apollo } = await serveLamps({
      createApollo: (options: ApolloClient.Options) => new ApolloClient({ ...options, dataMasking: true }),
    });
    const results: unknown[] = [];
    const query = apollo().watchQuery({ query: app.lamps.LampListDocument, notifyOnNetworkStatusChange: false });
    query.subscribe(({ data }) => results.push(data));
    await until(() => results.length > 0);
    await lamps.dim({ id: 1 });
    await settle();
    expect(results).toEqual([{ lamps: [{ __typename: 'Lamp', id: '1', name: 'Arc' }] }]);
  });
});

describe('a local field', () => {
  test.each(['network-only', 'no-cache'])(
    'has the value of its type policy under %s, and is not sent',
    async (fetchPolicy) => {
      const { lamps, requests } = await serveLamps(inBasket(() => true));
      expect(await lamps.lampCard({ id: 1 }, { fetchPolicy })).toEqual({
        __typename: 'Lamp',
        id: '1',
        name: 'Arc',
        inBasket: true,
      });
      expect(await lamps.dimLamp({ id: 1 }, { fetchPolicy })).toMatchObject({ watts: 20, inBasket: true });
      await lamps.lamp({ id: 1 });
      expect(requests.map(({ query }) => query).join()).not.toContain('inBasket');
      expect(Object.keys(lamps.$operations)).not.toContain('theme');
    },
  );

  test('reaches a watcher when its reactive variable changes, and Apollo’s own queries too', async () => {
    const basket = makeVar(false);
    const { lamps, apollo, requests } = await serveLamps(inBasket(() => basket()));
    const seen = await observe(app.watch(lamps, 'lampCard', { id: '1' }));
    basket(true);
    await until(() => seen.latest.inBasket);
    expect([seen.values.length, requests.length]).toEqual([2, 1]);
    const { data } = await apollo().query({
      query: app.lamps.LampCardDocument,
      variables: { id: '1' },
      fetchPolicy: 'network-only',
    });
    expect(data).toMatchObject({ lamp: { inBasket: true } });
  });

  test('is null until the app writes it, and then outlasts answers', async () => {
    const { lamps, apollo, requests } = await serveLamps();
    const seen = await observe(app.watch(lamps, 'lampNote', { id: '1', dark: true }));
    expect(seen.latest).toMatchObject({ lamp: { note: null }, theme: null });
    apollo().writeFragment({
      id: 'Lamp:1',
      fragment: app.lamps.NoteFragmentDoc,
      data: { __typename: 'Lamp', note: 'Mine' },
    });
    apollo().writeQuery({ query: app.lamps.LooksDocument, variables: { dark: true }, data: { theme: 'DARK' } });
    expect(await lamps.looks({ dark: true })).toBe('DARK');
    expect(await lamps.lampNote({ id: '1', dark: true })).toMatchObject({ lamp: { note: 'Mine' }, theme: 'DARK' });
    expect(seen.latest).toMatchObject({ lamp: { note: 'Mine' }, theme: 'DARK' });
    expect(requests.map(({ variables }) => variables)).toEqual([{ id: '1' }, { id: '1' }]);
  });

  test('fails the call where it may not be null and has no value, but not under a mock', async () => {
    const { lamps } = await serveLamps();
    expect(await failureOf(lamps.lampCard({ id: 1 }))).toMatchObject({
      kind: 'INVALID_RESPONSE',
      message: expect.stringContaining('inBasket'),
    });
    expect(await new app.LampsRepository(app.createMockClient()).lampCard({ id: 1 })).toMatchObject({
      inBasket: expect.any(Boolean),
    });
  });

  test.each([
    ['query A { lamps { lit @client } }', 'A local field needs "extend type Lamp { lit: … }"'],
    [
      'extend type Lamp { lit: Int } query A { lamps { lit @client } } query B { lamps { lit } }',
      'the server does not know it',
    ],
    [
      'extend type Lamp { lit: Glow } query A { lamps { lit @client } }',
      'The type Glow of a local field is not defined',
    ],
  ])('is refused in %s', async (document, cause) => {
    const reading = { files: { 'own.graphql': document }, source: { documents: 'own.graphql' } };
    expect(await refusalOf(LAMPS, reading)).toMatchObject({
      file: 'own.graphql',
      line: 1,
      cause: expect.stringContaining(cause),
    });
  });
});

describe('a deferred field', () => {
  const FIRST = { __typename: 'Parcel', id: '1', label: 'Books' };
  const WHOLE = { ...FIRST, estimate: 'Friday' };

  test.each([
    ['fetch', () => ({})],
    ['a link of the app’s own', () => ({ httpLink: new HttpLink() })],
  ])('reaches a watcher in its own time through %s, and a plain call whole', async (_, options) => {
    let release = (): void => undefined;
    const released = new Promise<void>((resolve) => (release = resolve));
    const parcel = () => ({ ...FIRST, estimate: () => released.then(() => 'Friday') });
    server = await startYoga(PARCELS, { Query: { parcel } }, {}, [useDeferStream()]);
    const client = connect('parcels', options());
    const parcels = new app.ParcelsRepository(client);
    const plain = parcels.parcelPage({ id: 1 });
    const seen = await observe(app.watch(parcels, 'parcelPage', { id: 1 }));
    expect([seen.values, seen.errors]).toEqual([[FIRST], []]);
    release();
    expect(await plain).toEqual(WHOLE);
    await until(() => seen.values.length === 2);
    await seen.watcher.refetch();
    expect(seen.values).toEqual([FIRST, WHOLE, WHOLE]);
    const own = { query: app.parcels.ParcelPageDocument, variables: { id: 2 } };
    expect((await app.apolloClientOf(client, app.parcelsSource).query(own)).data).toEqual({ parcel: WHOLE });
  });

  /** Each part comes after its delimiter, in pieces of a few bytes. */
  function answering(...parts: object[]) {
    const text = parts
      .map((part) => `\r\n--graphql\r\ncontent-type: application/json\r\n\r\n${JSON.stringify(part)}`)
      .join('');
    const bytes = new TextEncoder().encode(`${text}\r\n--graphql--\r\n`);
    const start = (controller: ReadableStreamDefaultController) => {
      for (let at = 0; at < bytes.length; at += 3) controller.enqueue(bytes.slice(at, at + 3));
      controller.close();
    };
    const headers = { 'content-type': 'multipart/mixed;boundary="graphql";deferSpec=20220824' };
    const fetch = async () => new Response(new ReadableStream({ start }), { headers });
    return new app.ParcelsRepository(connect('parcels', { baseUrl: 'http://127.0.0.1/', fetch, retry: false }));
  }
  const first = { data: { parcel: FIRST }, hasNext: true };

  test.each([
    ['Apollo Router', first, { incremental: [{ path: ['parcel'], data: { estimate: 'Frědag' } }] }],
    [
      'graphql 17',
      { ...first, pending: [{ id: '0', path: ['parcel'] }] },
      { incremental: [{ id: '0', data: { estimate: 'Frědag' } }], completed: [{ id: '0' }] },
    ],
  ])('is read as %s sends it', async (_, initial, later) => {
    const seen = await observe(app.watch(answering(initial, { ...later, hasNext: false }), 'parcelPage', { id: 1 }));
    await until(() => seen.values.length === 2);
    expect(seen.values).toEqual([FIRST, { ...FIRST, estimate: 'Frědag' }]);
  });

  test('fails the call where its part fails or never comes', async () => {
    const errors = [{ message: 'No carrier.', path: ['parcel', 'estimate'], extensions: { code: 'NOT_FOUND' } }];
    const failing = answering(first, { incremental: [{ path: ['parcel'], data: null, errors }], hasNext: false });
    expect(await failureOf(failing.parcelPage({ id: 1 }))).toMatchObject({ kind: 'NOT_FOUND', data: FIRST });
    expect(await failureOf(answering(first).parcelPage({ id: 1 }))).toMatchObject({ kind: 'NETWORK' });
  });
});

describe('persisted documents', () => {
  const manifest = (): Record<string, string> =>
    JSON.parse(library.read('src/lib/contracts/fixed/persisted-documents.gen.json'));

  async function serveOnlyPersisted(options: () => object, pluginOptions = {}) {
    const documents = manifest();
    const plugin = usePersistedOperations({ getPersistedOperation: (id) => documents[id] ?? null, ...pluginOptions });
    server = await startYoga(LAMPS, LAMP_RESOLVERS, {}, [plugin]);
    const client = connect('fixed', { ...inBasket(() => true), ...options() });
    return { fixed: new app.FixedRepository(client), client, requests: server.requests };
  }

  test('stand in a manifest by their SHA-256', () => {
    const entries = Object.entries(manifest());
    expect(entries).toHaveLength(5);
    for (const [id, text] of entries) expect(createHash('sha256').update(text).digest('hex')).toBe(id);
  });

  test.each([
    ['as POST', () => ({}), 'POST'],
    ['as GET', () => ({ useGETForQueries: true }), 'GET'],
    ['through a link', () => ({ httpLink: new HttpLink(), useGETForQueries: true }), 'GET'],
    [
      'through the app’s client',
      () => ({ apollo: new ApolloClient({ link: new HttpLink(), cache: new InMemoryCache() }) }),
      'POST',
    ],
  ])('are sent %s to a server that accepts nothing else', async (_, options, method) => {
    const { fixed, client, requests } = await serveOnlyPersisted(options);
    const seen = await observe(app.watch(fixed, 'lampList', { room: 'a & b' }));
    expect(await fixed.lampCard({ id: 1 })).toMatchObject({ name: 'Arc', inBasket: true });
    await fixed.dim({ id: 1 });
    await until(() => seen.latest[0].watts === 20);
    expect(requests.map((sent) => [sent.method, sent.query])).toEqual(
      [method, method, 'POST'].map((each) => [each, undefined]),
    );
    expect(requests[0]?.variables).toEqual({ room: 'a & b' });
    expect((await failureOf(new app.LampsRepository(connect('lamps')).lamps())).message).toBe('PersistedQueryOnly');
    await client.dispose();
  });

  test('are also what Apollo’s own functions send, and what mocks answer', async () => {
    const { client } = await serveOnlyPersisted(() => ({}));
    const { data } = await app.apolloClientOf(client, app.fixedSource).query({ query: app.fixed.LampListDocument });
    expect(data).toMatchObject({ lamps: [lamp] });
    const mocked = new app.FixedRepository(app.createMockClient());
    expect(await mocked.lamp({ id: '7' }, { useGETForQueries: true })).toEqual(await mocked.lamp({ id: '7' }));
  });

  test('go by `documentId` where the server wants that, and as POST where a URL would be too long', async () => {
    const extractPersistedOperationId = ({ documentId }: { documentId: string }) => documentId.replace('shop~1~', '');
    const options = () => ({ documentId: (hash: string) => `shop~1~${hash}`, useGETForQueries: true });
    const { fixed, requests } = await serveOnlyPersisted(options, { extractPersistedOperationId });
    expect(await fixed.lamps({ room: 'a'.repeat(9000) })).toMatchObject([lamp]);
    expect(requests[0]?.method).toBe('POST');
  });
});

test('the generated tests pass', async () => {
  const { failures, passed } = await runGeneratedSpecs(library);
  expect([failures, passed > 0]).toEqual([[], true]);
});
