// exclude, reads, version 2's names in a whole library, and the events of deprecated operations.
import { existsSync, globSync } from 'node:fs';
import { join } from 'node:path';
import { newClient } from '../../runtime/core/client.js';
import type { IndexExports, Method, Repository, RepositoryClass } from '../support/exports.js';
import { generateLibrary, type Library, readCase } from '../support/library.js';

const ORDERS = readCase('requests/leave-out-operations.yaml');
const BFF = `
  directive @internal on FIELD_DEFINITION
  enum Level { LOW HIGH }
  enum Status { OPEN }
  input AuditFilter { level: Level }
  type Audit { id: ID!, level: Level }
  type Note { id: ID!, status: Status }
  type Query {
    note: Note
    oldNote: Note @deprecated(reason: "Use note.")
    audit(filter: AuditFilter): Audit @internal
  }`;

const operationsOf = (Class: RepositoryClass<Repository>) => new Class(newClient()).$operations;
const methodsOf = (Class: RepositoryClass<Repository>) => Object.keys(operationsOf(Class));
const filesOf = ({ folder }: Library) =>
  globSync('src/lib/{contracts,repositories,testing}/**', { cwd: folder }).join();

function generate(schema: string | Buffer, source: object, config: object = {}) {
  const file = schema === BFF ? 'api.graphql' : 'api.yaml';
  const sources = { api: { schema: file, repositories: 'all', ...source } };
  return generateLibrary({ files: { [file]: schema }, config: { sources, ...config } });
}

describe('exclude', () => {
  it('leaves out operations, and what only they use', async () => {
    const library = await generate(ORDERS, { exclude: ['is:deprecated', 'extension:x-internal', 'path:/admin/**'] });
    expect(methodsOf(library.load().OrdersRepository)).toEqual(['listOrders']);
    expect(filesOf(library)).not.toMatch(/admin|audit/);
    expect(library.warnings).toEqual([]);
  });

  it('does so for GraphQL', async () => {
    const library = await generate(BFF, { exclude: ['is:deprecated', 'extension:internal'] });
    expect(methodsOf(library.load().NoteRepository)).toEqual(['note']);
    expect(filesOf(library)).toContain('status');
    expect(filesOf(library)).not.toMatch(/audit|level/);
  });

  it('reports a pattern that matches nothing, and refuses a text that is no pattern', async () => {
    const { warnings } = await generate(ORDERS, { exclude: ['tag:admin', 'tag:admn'] });
    expect(warnings).toMatchObject([{ pointer: '/sources/api/exclude/1', remedy: expect.stringContaining('"admin"') }]);
    await expect(generate(ORDERS, { exclude: 'is:old' })).rejects.toThrow('Write "is:deprecated"');
  });

  it('narrows a selection, yields to a binding, and is not stopped by a fault in what it leaves out', async () => {
    const broken = ORDERS.toString().replace('schemas/Audit', 'schemas/Missing');
    const repositories = { shop: { select: 'path:/*', methods: { everything: 'api:get /orders/all' } } };
    const library = await generate(
      broken,
      { repositories: undefined, exclude: ['is:deprecated', 'getAudit'] },
      { repositories },
    );
    expect(methodsOf(library.load().ShopRepository)).toEqual(['everything', 'listOrders', 'reindexOrders']);
  });
});

describe('a POST under reads', () => {
  let api: IndexExports<Repository<{ searchFlats: Method<string[]> }>>;
  let bodies: unknown[];

  beforeAll(async () => {
    const library = await generate(
      readCase('requests/post-that-reads.yaml'),
      { reads: 'operation:search*' },
      { framework: 'react' },
    );
    api = library.load('src/index.ts', 'src/react.ts');
  });

  function flats(status: () => number = () => 200) {
    bodies = [];
    const fetch = (url: string, { body }: RequestInit) => {
      bodies.push(body);
      return url.endsWith('/viewings')
        ? new Response(null, { status: 204 })
        : Response.json([body], { status: status() });
    };
    return new api.FlatsRepository(api.createDataClient({ fetch, retry: { baseDelayMs: 1 } }));
  }

  const [north, south] = ['north', 'south'].map((district) => ({ body: { districts: [district] } }));

  it('has query hooks, and a write keeps its mutation', () => {
    expect(Object.keys(api)).toEqual(expect.arrayContaining(['useSearchFlatsSuspense', 'bookViewingMutationOptions']));
  });

  it('is retried', async () => {
    await flats(() => (bodies.length === 1 ? 503 : 200)).searchFlats(north);
    expect(bodies).toHaveLength(2);
  });

  it('shares a request only with a call that has the same body', async () => {
    const repository = flats();
    const results = await Promise.all([north, north, south].map((args) => repository.searchFlats(args)));
    expect(results.map(([sent]) => JSON.parse(sent).districts[0])).toEqual(['north', 'north', 'south']);
    expect(bodies).toHaveLength(2);
  });

  it('can be watched, and makes no watcher read again', async () => {
    const repository = flats();
    let onResult: (result: unknown) => void;
    const nextResult = () => new Promise((resolve) => (onResult = resolve));
    const first = nextResult();
    const subscription = api.watch(repository, 'searchFlats', north).subscribe((result: unknown) => onResult(result));
    await first;
    await repository.searchFlats(south);
    expect(bodies).toHaveLength(2);
    await Promise.all([nextResult(), repository.bookViewing()]);
    expect(bodies).toHaveLength(4);
    subscription.unsubscribe();
  });
});

describe('shortened names', () => {
  const DJANGO = readCase('backends/django-rest.yaml');

  it("are unique in a repository, and give hooks and types the repository's name", async () => {
    const repositories = {
      people: { select: 'operation:POST /api/v1/users/' },
      all: { select: 'path:/*' },
      user: { select: 'path:/*', methods: { everyone: 'api:list' } },
    };
    const source = { repositories: undefined, pagination: { 'GET /api/v1/events/': false } };
    const library = await generate(DJANGO, source, { version: 2, framework: 'react', repositories });
    const api = library.load('src/index.ts', 'src/react.ts', 'src/lib/contracts/api/index.ts');
    expect(methodsOf(api.AllRepository)).toEqual(['create', 'eventsList', 'usersList']);
    expect(methodsOf(api.UserRepository)).toEqual(['create', 'eventsList', 'everyone', 'list']);
    expect(operationsOf(api.UserRepository)).toHaveProperty('everyone.operation.path', '/api/v1/users/');
    expect(Object.keys(api)).toEqual(
      expect.arrayContaining(['usePeopleCreate', 'useUserListInfinite', 'UsersListArgsSchema']),
    );
    expect(Object.keys(api).join()).not.toContain('EventsListInfinite');
    expect(existsSync(join(library.folder, 'src/lib/repositories/api'))).toBe(false);
  });

  it('are refused as a key where several groups have them', async () => {
    await expect(generate(DJANGO, { pagination: { list: false } }, { version: 2 })).rejects.toThrow(
      'Name one of "api_v1_events_list", "api_v1_users_list"',
    );
  });
});

describe('events', () => {
  const SUNSET = 'Wed, 30 Jun 2027 23:59:59 GMT';
  const protocols = [
    ['REST', ORDERS, 'OrdersRepository', 'listOrders', 'listAllOrders'],
    ['GraphQL', BFF, 'NoteRepository', 'note', 'oldNote'],
  ] as const;

  it.each(protocols)(
    'tell of each deprecated %s call once, and of the size of a reply',
    async (_, schema, name, current, old) => {
      const api = (await generate(schema, {})).load();
      const body = '{"data":{"note":null,"oldNote":null},"extensions":{"city":"Zürich"}}';
      async function eventsOf(method: string, answer: () => Response) {
        const events: { type: string }[] = [];
        const sources = { api: { baseUrl: 'https://example.com' } };
        const client = api.createDataClient({
          fetch: answer,
          retry: false,
          sources,
          onEvent: events.push.bind(events),
        });
        await new api[name](client)[method]().catch(() => undefined);
        return events.filter(({ type }) => type !== 'validation-warning');
      }

      expect(await eventsOf(current, () => new Response(body))).toMatchObject([
        { type: 'start' },
        { type: 'end', sizeBytes: Buffer.byteLength(body) },
      ]);
      expect(await eventsOf(old, () => new Response(body, { headers: { sunset: SUNSET } }))).toMatchObject([
        { type: 'start' },
        { type: 'deprecation', operation: old, inSchema: true, sunset: SUNSET },
        { type: 'end' },
      ]);
      expect(
        await eventsOf(current, () => new Response('', { status: 410, headers: { deprecation: '@1700000000' } })),
      ).toMatchObject([
        { type: 'start' },
        { type: 'deprecation', inSchema: false, deprecation: '@1700000000', status: 410 },
        { type: 'failure' },
      ]);
      const offline = () => {
        throw new TypeError('fetch failed');
      };
      expect((await eventsOf(old, offline)).map(({ type }) => type)).toEqual(['start', 'deprecation', 'failure']);
    },
  );
});
