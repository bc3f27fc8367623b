import type { ApolloCache, StoreObject } from '@apollo/client';
import { relayStylePagination } from '@apollo/client/utilities';
import { camelCase, pascalCase } from '../../src/model/names.js';
import type { ContractExports, IndexExports, Method, Repository } from '../support/exports.js';
import { failureOf } from '../support/failure.js';
import { generateLibrary, readCase, type Library } from '../support/library.js';
import {
  type ConnectionArgs,
  connectionOf,
  HeldServer,
  idsOf,
  type List,
  type OffsetArgs,
  range,
} from './held-server.js';
import { observe, until } from './yoga.js';

const caseText = (path: string) => String(readCase(`graphql-servers/${path}.graphql`));
const CASES = 'answers-out-of-order cursor-and-offset offset-after-delete scoped-ids table-aggregates watched-pages';
const SCHEMAS: Record<string, string> = {
  ...Object.fromEntries(CASES.split(' ').map((name) => [name, caseText(name)])),
  viewer: caseText('viewer-without-id/schema'),
  books: `
    type Book { id: ID!, title: String!, stock: Int!, price: Int }
    type Query { book(id: ID!): Book, books(limit: Int, offset: Int): [Book!]!, editions: [Book!]! }
    type Mutation { restock(id: ID!, stock: Int!): Book!, addBook: Book! }`,
};
const VIEWER_DOCUMENTS = `${caseText('viewer-without-id/operations')} query Me { viewer { id name } }`;

interface Book {
  id: string;
  title: string;
  stock: number;
  price: number | null;
}

type Alerts = { alerts: { nodes: { text: string }[] } };

type Served = Repository<
  Record<'tickets' | 'notes' | 'allUsers', Method<List<{ id: string }>>> &
    Record<'ownAlerts' | 'latestAlerts', Method<Alerts>> &
    Record<'books' | 'editions', Method<Book[]>> & {
      book: Method<Book>;
      device: Method<{ name: string }>;
      devices: Method<{ name: string }[]>;
      project: Method<{ latestNote: { title: string } }>;
    }
>;

let library: Library;
let app: IndexExports<Served> & ContractExports;
let complaints: jest.SpyInstance[];

beforeAll(async () => {
  const each = <Value>(value: (name: string) => Value, suffix = '') =>
    Object.fromEntries(Object.keys(SCHEMAS).map((name) => [name + suffix, value(name)]));
  const contracts = ['books'].map((name) => `export * from './lib/contracts/${name}/index.js';`);
  library = await generateLibrary({
    files: {
      ...each((name) => SCHEMAS[name], '.graphql'),
      'own.gql': VIEWER_DOCUMENTS,
      'src/contracts.ts': contracts.join(),
    },
    config: {
      version: 2,
      sources: each((name) => ({ schema: `${name}.graphql`, ...(name === 'viewer' && { documents: 'own.gql' }) })),
      repositories: each((name) => ({ from: name, select: ['operation:*'] })),
    },
  });
  app = library.load('src/index.ts', 'src/contracts.ts');
});
beforeEach(() => (complaints = [jest.spyOn(console, 'warn'), jest.spyOn(console, 'error')]));
afterEach(() => {
  const calls = complaints.flatMap((spy) => spy.mock.calls);
  jest.restoreAllMocks();
  expect(calls).toEqual([]);
});

function serve(name: string, rootValue: object, options: object = {}) {
  const server = new HeldServer(SCHEMAS[name]!, rootValue);
  const client = app.createDataClient({ sources: { [name]: { fetch: server.fetch, ...options } } });
  const repository = new app[`${pascalCase(name)}Repository`](client);
  const watch = <Name extends string>(method: Name, args?: object, options?: object) =>
    observe(app.watch(repository, method, args, options));
  return { server, client, repository, watch, source: app[`${camelCase(name)}Source`] };
}

const evicting = (__typename: string, id: number) => ({
  update: (cache: ApolloCache) => cache.evict({ id: cache.identify({ __typename, id }) }),
});

describe('watched-pages', () => {
  function serveTickets(options?: object) {
    let tickets = range(1, 30).map((id) => ({ id, title: `Ticket ${id}` }));
    const deleteTicket = ({ id }: { id: string }) => {
      tickets = tickets.filter((ticket) => ticket.id !== Number(id));
      return { id, title: 'Gone' };
    };
    return serve(
      'watched-pages',
      { tickets: (args: ConnectionArgs) => connectionOf(tickets, args), deleteTicket },
      options,
    );
  }

  test('a watcher has its own rows, whatever else is read', async () => {
    const { repository, watch, server } = serveTickets();
    const five = await watch('tickets', { first: 5 });
    for (const first of [20, 0, 3]) await repository.tickets({ first });
    const after = await watch('tickets', { first: 5, after: '5' });
    const ten = await watch('tickets', { first: 10 }, { fetchPolicy: 'cache-first' });
    const twin = await watch('tickets', { first: 5 });
    await twin.watcher.fetchMore();
    await server.idle();
    expect([five, after, ten].map(({ values }) => values.map(idsOf))).toEqual([
      [range(1, 5)],
      [range(6, 10)],
      [range(1, 10)],
    ]);
    expect(idsOf(twin.latest)).toEqual(range(1, 10));
  });

  test('a deleted row stays out when an older answer arrives', async () => {
    const { repository, watch, server } = serveTickets();
    const seen = await watch('tickets', { first: 5 });
    const arrive = await server.delay(() => repository.tickets({ first: 5 }));
    await repository.deleteTicket({ id: 2 }, evicting('Ticket', 2));
    expect(idsOf(await arrive())).toEqual(range(1, 5));
    expect(seen.values.map(idsOf)).toEqual([range(1, 5), [1, 3, 4, 5]]);
  });

  test('and out of a first answer', async () => {
    const { repository, watch, server } = serveTickets();
    const arrive = await server.delay(() => watch('tickets', { first: 5 }));
    await repository.deleteTicket({ id: 2 }, evicting('Ticket', 2));
    expect((await arrive()).values.map(idsOf)).toEqual([[1, 3, 4, 5]]);
  });

  test('an invalidation reads every page again, and frequent ones starve nothing', async () => {
    const { repository, watch, server, client } = serveTickets();
    const seen = await watch('tickets', { first: 3 });
    await seen.watcher.fetchMore();
    await repository.deleteTicket({ id: 5 });
    server.isHolding = true;
    for (let round = 0; round < 10; round++) {
      client.invalidate();
      await server.idle();
      const answers = server.held.splice(0);
      client.invalidate();
      answers.forEach((answer) => answer());
      await server.idle();
    }
    expect(idsOf(seen.latest)).toEqual([1, 2, 3, 4, 6, 7]);
    seen.stop();
  });

  test('a list policy of the app’s own still decides how pages join', async () => {
    const { watch, server } = serveTickets({
      typePolicies: { Query: { fields: { tickets: relayStylePagination() } } },
    });
    const seen = await watch('tickets', { first: 3 });
    await seen.watcher.fetchMore();
    await seen.watcher.fetchMore();
    await server.idle();
    expect([idsOf(seen.latest), server.requests.length]).toEqual([range(1, 9), 3]);
  });
});

test.each([0, 1])('offset-after-delete, with %i further pages loaded', async (more) => {
  let notes = range(1, 30).map((id) => ({ id, title: '' }));
  const { repository, watch } = serve('offset-after-delete', {
    notes: ({ limit, offset = 0 }: OffsetArgs) => notes.slice(offset, offset + limit),
    deleteNote: ({ id }: { id: string }) => Boolean((notes = notes.filter((note) => note.id !== Number(id)))),
  });
  const seen = await watch('notes', { limit: 5 });
  if (more) await seen.watcher.fetchMore();
  await repository.deleteNote({ id: 2 }, evicting('Note', 2));
  await seen.watcher.fetchMore();
  expect(idsOf(seen.latest)).toEqual([1, ...range(3, 11 + 5 * more)]);
  // The cache is told nothing of this one.
  await repository.deleteNote({ id: 3 });
  await seen.watcher.fetchMore();
  expect(idsOf(seen.latest)).toEqual([1, ...range(4, 17 + 5 * more)]);
});

test('cursor-and-offset', async () => {
  const users = range(1, 10).map((id) => ({ id, nodeId: `n${id}`, name: '' }));
  const { repository, watch } = serve('cursor-and-offset', {
    allUsers: (args: ConnectionArgs) => connectionOf(users, args),
  });
  const args = { first: 2, offset: 3 };
  const found = [];
  for await (const { id } of app.items<{ id: number }>(repository, 'allUsers', args)) found.push(id);
  const seen = await watch('allUsers', args);
  while (seen.watcher.hasMore) await seen.watcher.fetchMore();
  expect([found, idsOf(seen.latest)]).toEqual([range(4, 10), range(4, 10)]);
});

test('answers-out-of-order, also for a call that joins the slow request', async () => {
  const device = { id: 1, name: 'old' };
  const { repository, watch, server } = serve('answers-out-of-order', {
    device: () => device,
    devices: () => [device],
  });
  const arrive = await server.delay(() => repository.devices());
  device.name = 'new';
  const seen = await watch('device', { id: 1 });
  const joined = repository.devices();
  await server.idle();
  expect([(await arrive())[0].name, (await joined)[0].name]).toEqual(['old', 'old']);
  expect(seen.values.map(({ name }) => name)).toEqual(['new']);
});

test('viewer-without-id, also beside a query with the id', async () => {
  const alerts = range(1, 9).map((id) => ({ id, text: 'old' }));
  const listed = (args: ConnectionArgs & { own?: boolean }) =>
    connectionOf(args.own ? alerts.filter(({ id }) => id % 2 === 0) : alerts, args);
  const { repository, watch, server } = serve('viewer', {
    viewer: { id: 1, name: 'Ann', alerts: listed },
    editAlert: ({ id, text }: { id: number; text: string }) => Object.assign(alerts[id - 1]!, { text }),
  });
  const [own, me, latest] = [await watch('ownAlerts'), await watch('me'), await watch('latestAlerts')];
  await repository.editAlert({ id: 2, text: 'new' });
  await server.idle();
  const texts = (seen: { latest: Alerts }) => seen.latest.alerts.nodes.map(({ text }) => text).join();
  expect([texts(own), texts(latest), me.values.length]).toEqual(['new,old,old', 'old,new,old', 1]);
  expect(await repository.ownAlerts({}, { fetchPolicy: 'cache-only' })).toEqual(own.latest);
  expect(server.requests).toHaveLength(4);
});

test('scoped-ids', async () => {
  const project = ({ fullPath }: { fullPath: string }) => ({
    id: fullPath,
    fullPath,
    latestNote: { iid: 1, title: `first of ${fullPath}` },
  });
  const releaseNote = (args: { fullPath: string }) => project(args).latestNote;
  const { repository, watch, server } = serve('scoped-ids', { project, releaseNote });
  const seen = await watch('project', { fullPath: 'a' });
  await repository.project({ fullPath: 'b' });
  await repository.releaseNote({ fullPath: 'b', iid: 1 });
  await server.idle();
  expect(seen.values.map(({ latestNote }) => latestNote.title)).toEqual(['first of a']);
});

test('table-aggregates', async () => {
  const aggregateOf = (score: number) => ({ count: 2, max: { id: 9, score }, sum: { id: 12, score: score + 1 } });
  const { repository, watch, server, source } = serve('table-aggregates', {
    users_aggregate: ({ where }: { where: { team: { _eq: string } } }) => ({
      aggregate: aggregateOf(where.team._eq === 'a' ? 10 : 20),
      nodes: [],
    }),
  });
  const seen = await watch('usersAggregate', { where: { team: { _eq: 'a' } } });
  await repository.usersAggregate({ where: { team: { _eq: 'b' } } });
  await server.idle();
  expect(seen.values).toMatchObject([{ aggregate: aggregateOf(10) }]);
  expect(source.cache.embedded).not.toContain('users');
});

describe('books', () => {
  function serveBooks(options?: object) {
    const state = { stocks: range(0, 6).map(() => 0), isPriceBroken: false };
    const bookOf = (id: number) => ({
      id,
      title: (_: unknown, { headers }: { headers: Headers }) =>
        `${headers.get('x-tenant') ?? headers.get('accept-language')} ${id}`,
      stock: state.stocks[id],
      price: () => (state.isPriceBroken ? new Error('No price.') : 5),
    });
    const served = serve(
      'books',
      {
        book: ({ id }: { id: number }) => bookOf(id),
        books: ({ limit, offset = 0 }: OffsetArgs) =>
          range(1, 6)
            .slice(offset, offset + limit)
            .map(bookOf),
        editions: () => [{ ...bookOf(1), title: 'First' }, { ...bookOf(1), title: 'Second' }, bookOf(2)],
        restock({ id, stock }: { id: number; stock: number }) {
          state.stocks[id] = stock;
          return bookOf(id);
        },
        addBook: () => ({ ...bookOf(9), stock: 0 }),
      },
      options,
    );
    return { ...served, state };
  }
  const titles = (books: Book[]) => books.map(({ title }) => title).join();

  test('two rows with one id keep their values, and the other rows follow the cache', async () => {
    const { repository, watch, server } = serveBooks({ locale: 'en' });
    const [book, editions] = [await watch('book', { id: 1 }), await watch('editions')];
    await repository.restock({ id: 2, stock: 7 });
    await server.idle();
    expect([titles(book.values), editions.latest]).toEqual(['en 1', await repository.editions()]);
    expect([titles(editions.latest), editions.latest[2].stock]).toEqual(['First,Second,en 2', 7]);
  });

  test('a watcher follows the cache after a partial result, whose null reaches no other', async () => {
    const { repository, watch, server, state } = serveBooks();
    const other = await watch('book', { id: 1 });
    state.isPriceBroken = true;
    const seen = await watch('books', { limit: 2 }, { onPartial: () => undefined });
    expect(await failureOf(repository.books({ limit: 2 }, { fetchPolicy: 'cache-only' }))).toMatchObject({
      code: 'CACHE_MISS',
    });
    state.isPriceBroken = false;
    await repository.restock({ id: 1, stock: 7 });
    await server.idle();
    expect(seen.latest).toMatchObject([{ stock: 7, price: null }, { price: null }]);
    expect(other.values.map(({ price }) => price)).toEqual([5, 5]);
    await repository.books({ limit: 2 });
    await server.idle();
    expect(seen.latest).toMatchObject([{ price: 5 }, { price: 5 }]);
  });

  test('so does a later page that is partial', async () => {
    const { repository, watch, server, state } = serveBooks();
    state.isPriceBroken = true;
    const seen = await watch('books', { limit: 2 }, { onPartial: () => undefined });
    await seen.watcher.fetchMore();
    state.isPriceBroken = false;
    await repository.restock({ id: 4, stock: 7 });
    await server.idle();
    expect([seen.latest[3], server.requests.length]).toMatchObject([{ stock: 7, price: null }, 3]);
  });

  test('a row that `update` adds to every page is shown once, at the end that it was added to', async () => {
    const { repository, watch, server } = serve('watched-pages', {
      tickets: (args: ConnectionArgs) =>
        connectionOf(
          range(1, 6).map((id) => ({ id, title: '' })),
          args,
        ),
      deleteTicket: ({ id }: { id: string }) => ({ id, title: '' }),
    });
    const seen = await watch('tickets', { first: 2 });
    await seen.watcher.fetchMore();
    const adding = (join: (edges: object[], edge: object) => object[]) => (cache: ApolloCache, ticket: StoreObject) => {
      const edge = { __typename: 'TicketEdge', cursor: '', node: { __ref: cache.identify(ticket) } };
      cache.modify({ fields: { tickets: (page) => ({ ...page, edges: join(page.edges, edge) }) } });
    };
    await repository.deleteTicket({ id: 8 }, { update: adding((edges, edge) => [edge, ...edges]) });
    await repository.deleteTicket({ id: 9 }, { update: adding((edges, edge) => [...edges, edge]) });
    await server.idle();
    expect([idsOf(seen.latest), server.requests.length]).toEqual([[8, 1, 2, 3, 4, 9], 4]);
    expect(seen.values.map(idsOf).slice(2)).toEqual([
      [8, 1, 2, 3, 4],
      [8, 1, 2, 3, 4, 9],
    ]);
  });

  test('a later page shows an optimistic result, and a change without a request', async () => {
    const { repository, watch, server } = serveBooks();
    const seen = await watch('books', { limit: 2 });
    await seen.watcher.fetchMore();
    await repository.restock({ id: 4, stock: 7 }, { optimistic: { id: '4', stock: 6 } });
    await server.idle();
    expect([seen.values.slice(1).map((books) => books[3].stock), server.requests.length]).toEqual([[0, 6, 7], 3]);
  });

  test('updateQuery changes the page that a watcher shows, also against an older answer', async () => {
    const { repository, watch, server } = serveBooks();
    const seen = await watch('books', { limit: 2 });
    await repository.books({ limit: 5 });
    const arrive = await server.delay(() => repository.books({ limit: 2 }));
    const query = { query: app.BooksDocument, variables: { limit: 2 } };
    const update = (cache: ApolloCache, book: Book) =>
      cache.updateQuery<{ books: Book[] }>(query, (page) => ({ books: [book, ...page!.books] }));
    await repository.addBook({}, { update });
    await arrive();
    expect(seen.values.map(idsOf)).toEqual([
      [1, 2],
      [9, 1, 2],
    ]);
  });

  test('a slow mutation does not undo a later one, nor a later read', async () => {
    const { repository, watch, server, state } = serveBooks();
    const seen = await watch('book', { id: 1 });
    const first = await server.delay(() => repository.restock({ id: 1, stock: 1 }));
    await repository.restock({ id: 1, stock: 2 });
    await first();
    expect(seen.values.map(({ stock }) => stock)).toEqual([0, 2]);
    const second = await server.delay(() => repository.restock({ id: 1, stock: 3 }));
    state.stocks[1] = 4;
    await repository.book({ id: 1 });
    await second();
    expect(seen.values.map(({ stock }) => stock)).toEqual([0, 2, 4]);
  });

  test('a mutation wins, without another request, over a read that overtook it and found nothing new', async () => {
    const { repository, watch, server, state } = serveBooks();
    const seen = await watch('book', { id: 1 });
    const arrive = await server.delay(() => repository.restock({ id: 1, stock: 1 }));
    state.stocks[1] = 0;
    await repository.book({ id: 1 });
    await arrive();
    expect([seen.values.map(({ stock }) => stock), server.requests.length]).toEqual([[0, 1], 3]);
  });

  test('an older answer does not undo a mutation of Apollo’s own', async () => {
    const { repository, watch, server, client, source } = serveBooks();
    const seen = await watch('book', { id: 1 });
    const arrive = await server.delay(() => repository.books({ limit: 1 }));
    await app.apolloClientOf(client, source).mutate({ mutation: app.RestockDocument, variables: { id: 1, stock: 1 } });
    await arrive();
    expect(seen.values.map(({ stock }) => stock)).toEqual([0, 1]);
  });

  test('after the locale has changed, nothing is shown in the old one', async () => {
    let locale = 'en';
    const { repository, watch, server } = serveBooks({ locale: () => locale });
    const [list, english] = [await watch('books', { limit: 1 }), await watch('book', { id: 1 }, { locale: 'en' })];
    await list.watcher.fetchMore();
    const arrive = await server.delay(() => repository.book({ id: 2 }));
    locale = 'de';
    expect((await repository.book({ id: 1 }, { fetchPolicy: 'cache-first' })).title).toBe('de 1');
    await arrive();
    await until(() => titles(list.latest) === 'de 1,de 2');
    locale = 'fr';
    await list.watcher.fetchMore();
    await server.idle();
    expect([...new Set(list.values.map(titles))]).toEqual([
      'en 1',
      'en 1,en 2',
      'de 1,de 2',
      'fr 1,fr 2',
      'fr 1,fr 2,fr 3',
    ]);
    expect(new Set(english.values.map(({ title }) => title))).toEqual(new Set(['en 1']));
  });

  test.each([
    ['de', { locale: 'de' }],
    ['de', { headers: { 'Accept-Language': 'de' } }],
    ['acme', { headers: { 'X-Tenant': 'acme' } }],
  ])('what is read for %s with %j stays apart, and learns of writes', async (name, options) => {
    const { repository, watch, server } = serveBooks({ locale: 'en' });
    const english = await watch('book', { id: 1 });
    const other = await watch('book', { id: 1 }, { ...options, fetchPolicy: 'cache-first' });
    await repository.restock({ id: 1, stock: 1 }, options);
    await server.idle();
    await repository.restock({ id: 1, stock: 2 });
    await server.idle();
    const shown = ({ values }: { values: Book[] }) => values.map(({ title, stock }) => `${title}: ${stock}`);
    expect([shown(english), shown(other)]).toEqual(
      ['en', name].map((word) => [0, 1, 2].map((stock) => `${word} 1: ${stock}`)),
    );
  });
});
