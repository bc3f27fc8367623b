import { gql } from '@apollo/client';
import { buildSchema, print, validate } from 'graphql';
import type * as z from 'zod';
import { camelCase, pascalCase } from '../../src/model/names.js';
import type { ContractExports, IndexExports, Method, Repository } from '../support/exports.js';
import { failureOf } from '../support/failure.js';
import { generateLibrary, readCase, writeFiles, type Library } from '../support/library.js';
import { idsOf, type List } from './held-server.js';
import { observe, settle, startYoga, type Yoga } from './yoga.js';

const SINGLE = `cache-identity cache-pagination custom-scalars federation-subgraph input-defaults interfaces-and-unions
  name-collisions nested-required-args recursive-types`.split(/\s+/);
const SCHEMAS: Record<string, string> = {
  ...Object.fromEntries(SINGLE.map((name) => [name, `${name}.graphql`])),
  fragments: 'fragments/schema.graphql',
  'include-skip': 'include-skip/schema.graphql',
  sdl: 'introspection-json/schema.graphql',
  bare: 'introspection-json/bare.json',
  wrapped: 'introspection-json/wrapped-bom.json',
};
const WITH_DOCUMENTS = ['fragments', 'include-skip'];

let library: Library;
type Books = List<{ id: string }>;

let app: IndexExports<Repository<Record<'books' | 'shelf' | 'newest', Method<Books>>>> &
  Record<string, ContractExports>;
let server: Yoga | undefined;

beforeAll(async () => {
  const paths = [...Object.values(SCHEMAS), ...WITH_DOCUMENTS.map((name) => `${name}/operations.graphql`)];
  const each = (value: (name: string) => object) =>
    Object.fromEntries(Object.keys(SCHEMAS).map((name) => [name, value(name)]));
  const contracts = Object.keys(SCHEMAS).map(
    (name) => `export * as ${camelCase(name)} from './lib/contracts/${name}/index.js';`,
  );
  library = await generateLibrary({
    files: {
      ...Object.fromEntries(paths.map((path) => [path, readCase(`graphql/${path}`)])),
      'src/contracts.ts': contracts.join('\n'),
    },
    config: {
      sources: each((name) => ({
        schema: SCHEMAS[name],
        ...(WITH_DOCUMENTS.includes(name) && { documents: [`${name}/*.graphql`] }),
      })),
      repositories: each((name) => ({ from: name, select: ['operation:*'] })),
    },
  });
  app = library.load('src/index.ts', 'src/contracts.ts');
});

afterEach(async () => {
  await server?.close();
  server = undefined;
});

async function serve(name: string, resolvers: object, typeDefs = String(readCase(`graphql/${SCHEMAS[name]}`))) {
  server = await startYoga(typeDefs, resolvers);
  const client = app.createDataClient({ validation: 'strict', sources: { [name]: { baseUrl: server.url } } });
  return { repository: new app[`${pascalCase(name)}Repository`](client), requests: server.requests };
}

const accepts = (schema: z.ZodType, value: unknown) => schema.safeParse(value).success;
const ids = (books: Books) => idsOf(books).join();

test('every case compiles, and its types say what its comment does', () => {
  writeFiles(library.folder, {
    'src/uses.ts': `
      import type * as all from './contracts.js';
      type Is<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
      type Fits<Value, Type> = [Value] extends [Type] ? true : false;
      export const size = (item: all.interfacesAndUnions.LoanablesResult[number]): number =>
        item.__typename === 'Book' ? item.pages : item.minutes;
      type Receipt = all.customScalars.ReceiptsResult[number];
      type View = all.includeSkip.ProductViewResult;
      export const holds: [
        Is<NonNullable<all.interfacesAndUnions.NodeResult>['__typename'], 'Book' | 'Film' | 'Branch'>,
        Fits<null, all.interfacesAndUnions.SearchResult[number]>,
        Is<all.interfacesAndUnions.ReservedResult, null>,
        Is<Receipt['paidAt'], unknown>,
        Is<Receipt['id'], string>,
        Fits<{ id: 7; since: 'x' }, all.customScalars.ReceiptFilter>,
        Is<View['name'], string>,
        Is<View['price'] | View['stock'], number | undefined>,
        Is<View['tags'], string[] | undefined>,
        Fits<{ id: '1'; name: 'a' }, View>,
        Fits<{ full: true }, all.includeSkip.ProductViewArgs>,
        Fits<{ sku: 'a' }, all.inputDefaults.LineInput>,
        Fits<all.fragments.BookCardResult, all.fragments.BylineFragment & all.fragments.HeadingFragment>,
        Is<all.nameCollisions.Order, 'TITLE_ASC' | 'title_asc' | '_title_ASC' | 'TITLE__ASC' | '_' | '_1'>,
      ] extends true[] ? true : false = true;
      export const fails: [
        Fits<{ sku: 'a'; count: null }, all.inputDefaults.LineInput>,
        Fits<{ id: '1'; isbn: '2' }, all.bare.BookKey>,
        Fits<'isbn', keyof all.fragments.BookCardResult>,
      ] extends false[] ? true : false = true;`,
  });
  expect(library.typeErrors('strict')).toEqual([]);
});

const PLAIN_SDL = Object.keys(SCHEMAS).filter((name) => !['federation-subgraph', 'bare', 'wrapped'].includes(name));

test.each(PLAIN_SDL)('the documents of %s are valid', (name) => {
  const schema = buildSchema(String(readCase(`graphql/${SCHEMAS[name]}`)));
  const contracts = app[camelCase(name)];
  const documents = Object.keys(contracts).filter((key): key is `${string}Document` => key.endsWith('Document'));
  expect(documents.length).toBeGreaterThan(0);
  expect(documents.flatMap((key) => validate(schema, contracts[key]))).toEqual([]);
});

test('cache-identity', async () => {
  const notices = [
    { id: null, text: 'a' },
    { id: null, text: 'b' },
  ];
  const branch = { branchCode: 'N', name: 'North', hours: { opens: '9', closes: '5' }, notices };
  const { repository, requests } = await serve('cache-identity', {
    Query: { branches: () => [branch] },
    Mutation: { renameBranch: (_: unknown, { name }: { name: string }) => ({ ...branch, name }) },
  });
  const seen = await observe(app.watch(repository, 'branches'));
  await repository.renameBranch({ branchCode: 'N', name: 'Nord' });
  await settle();
  expect(seen.latest).toMatchObject([{ name: 'Nord', notices }]);
  expect(requests).toHaveLength(2);
  seen.stop();

  const apollo = app.apolloClientOf(repository.$client, app.cacheIdentitySource);
  await repository.$client.clear();
  for (const field of ['opens', 'closes'])
    await apollo.query({ query: gql(`{ branches { branchCode hours { ${field} } } }`) });
  const both = apollo.readQuery({ query: gql('{ branches { hours { opens closes } } }') });
  expect(both).toMatchObject({ branches: [{ hours: { opens: '9', closes: '5' } }] });
});

describe('cache-pagination', () => {
  const shelves: Record<string, number[]> = { a: [1, 2, 3, 4], b: [7, 8] };
  const page = (genre: string, from: number, size: number) =>
    shelves[genre]!.slice(from, from + size).map((id) => ({ id, title: 't' }));
  let newest = [1, 2];
  const Query = {
    books: (_: unknown, { genre, offset, limit }: { genre: string; offset: number; limit: number }) =>
      page(genre, offset, limit),
    shelf(_: unknown, { genre, first, after = '0' }: { genre: string; first: number; after?: string }) {
      const edges = page(genre, Number(after), first).map((node, index) => ({
        node,
        cursor: Number(after) + index + 1,
      }));
      const endCursor = edges.at(-1)?.cursor ?? 0;
      return {
        edges,
        pageInfo: { endCursor, hasNextPage: endCursor < shelves[genre]!.length, hasPreviousPage: false },
      };
    },
    newest: () => newest.map((id) => ({ id, title: 't' })),
  };

  test.each([
    ['books', {}, { offset: 2 }],
    ['shelf', { first: 2 }, { first: 2, after: '2' }],
  ] as const)('%s has its pages by genre', async (method, first, second) => {
    const { repository } = await serve('cache-pagination', { Query });
    const a = await observe(app.watch(repository, method, { genre: 'a', ...first }));
    const b = await observe(app.watch(repository, method, { genre: 'b', ...first }));
    expect(ids(await repository[method]({ genre: 'a', ...second }))).toBe('3,4');
    expect(ids(await repository[method]({ genre: 'a', ...first }))).toBe('1,2');
    await a.watcher.fetchMore();
    expect(a.values.map(ids)).toEqual(['1,2', '1,2,3,4']);
    expect([ids(a.latest), ids(b.latest)]).toEqual(['1,2,3,4', '7,8']);
    expect(ids(await repository[method]({ genre: 'a', ...first }, { fetchPolicy: 'cache-only' }))).toBe('1,2');
  });

  test('a list without paging arguments is replaced', async () => {
    const { repository } = await serve('cache-pagination', { Query });
    const seen = await observe(app.watch(repository, 'newest'));
    newest = [5];
    await repository.newest();
    await settle();
    expect(seen.values.map(ids)).toEqual(['1,2', '5']);
  });
});

test('custom-scalars', async () => {
  const { ReceiptFilterSchema: filter, ReceiptsResultSchema: result } = app.customScalars;
  const receipt = { id: '7', paidAt: 5, dueOn: null, total: { cents: 1 }, extra: { a: [1] } };
  for (const extra of [{ a: [1] }, 'a', 0]) expect(accepts(result, [{ ...receipt, extra }])).toBe(true);
  for (const wrong of [{ paidAt: null }, { paidAt: undefined }, { id: 7 }])
    expect(accepts(result, [{ ...receipt, ...wrong }])).toBe(false);
  for (const id of ['7', 7]) expect(accepts(filter, { id, since: 'x' })).toBe(true);
  for (const wrong of [{}, { since: null }, { since: 1, limit: 1.5 }, { since: 1, limit: 2147483648 }]) {
    expect(accepts(filter, wrong)).toBe(false);
  }
  const { repository, requests } = await serve('custom-scalars', { Query: { receipts: () => [receipt] } });
  expect(await repository.receipts({ filter: { id: 7, since: { day: 1 } } })).toMatchObject([receipt]);
  expect(requests[0]?.variables).toEqual({ filter: { id: 7, since: { day: 1 } } });
});

test('federation-subgraph', async () => {
  const typeDefs = String(readCase('graphql/federation-subgraph.graphql')).replace(/extend schema.*|extend /g, '');
  const review = { id: '1', stars: 5, product: { sku: 'a' } };
  const { repository } = await serve('federation-subgraph', { Query: { reviews: () => [review] } }, typeDefs);
  expect(Object.keys(repository.$operations)).toEqual(['reviews']);
  expect(await repository.reviews()).toMatchObject([review]);
  const stored = app.apolloClientOf(repository.$client, app.federationSubgraphSource).extract();
  expect(Object.keys(stored ?? {})).toContain('Product:{"sku":"a"}');
});

test('fragments', async () => {
  const book = { heading: 'a', author: { id: '1', name: 'b' } };
  const data = app.fragments.BookCardQuerySchema;
  expect(accepts(data, { book })).toBe(true);
  expect(accepts(data, { book: { ...book, author: { id: '1' } } })).toBe(false);
  expect(accepts(data, { book: { author: book.author } })).toBe(false);
  const { repository, requests } = await serve('fragments', {
    Query: { book: () => ({ title: 'a', author: book.author }) },
  });
  expect(await repository.bookCard()).toMatchObject(book);
  expect(requests[0]?.query?.match(/(?<=fragment )\w+/g)?.sort()).toEqual(['AuthorName', 'Byline', 'Heading']);
});

test('include-skip', async () => {
  const data = app.includeSkip.ProductViewQuerySchema;
  expect(accepts(data, { product: { id: '1', name: 'a' } })).toBe(true);
  expect(accepts(data, { product: { id: '1', name: 'a', price: null } })).toBe(false);
  expect(accepts(data, { product: { id: '1' } })).toBe(false);
  const product = { id: '1', name: 'a', price: 2, stock: 3, tags: ['t'] };
  const { repository, requests } = await serve('include-skip', { Query: { product: () => product } });
  expect(await repository.productView({ full: false, brief: true })).toEqual({
    __typename: 'Product',
    id: '1',
    name: 'a',
  });
  const seen = await observe(app.watch(repository, 'productView', { full: true }));
  expect(seen.latest).toEqual({ __typename: 'Product', ...product });
  expect(requests[1]?.variables).toEqual({ full: true });
});

test('input-defaults', async () => {
  const { repository, requests } = await serve('input-defaults', {
    Query: { products: (_: unknown, { first }: { first: number }) => [String(first)] },
    Mutation: { addLine: () => true },
  });
  expect(await repository.products()).toEqual(['20']);
  await repository.addLine({ line: { sku: 'a' } });
  await repository.addLine({ line: { sku: 'a', note: null } });
  expect(await failureOf(repository.addLine({ line: { sku: 'a', count: null } }))).toMatchObject({
    kind: 'INVALID_REQUEST',
  });
  expect(await failureOf(repository.products({ first: null }))).toMatchObject({ kind: 'INVALID_REQUEST' });
  expect(requests.map(({ variables }) => variables)).toEqual([
    {},
    { line: { sku: 'a' } },
    { line: { sku: 'a', note: null } },
  ]);
});

test('interfaces-and-unions', async () => {
  const book = { __typename: 'Book', id: '1', title: 'b', pages: 3 };
  const film = { __typename: 'Film', id: '2', title: 'f', minutes: 9 };
  const branch = { __typename: 'Branch', id: '3', town: 't' };
  const contracts = app.interfacesAndUnions;
  expect(accepts(contracts.LoanablesResultSchema, [{ ...book, __typename: 'Loanable' }])).toBe(false);
  expect(accepts(contracts.SearchResultSchema, [film])).toBe(false);
  const { repository } = await serve('interfaces-and-unions', {
    Query: {
      node: () => branch,
      loanables: () => [book, film],
      search: () => [book, null, branch],
      reserved: () => null,
    },
  });
  expect(await repository.node({ id: 3 })).toEqual(branch);
  expect(await repository.reserved()).toBeNull();
  for (const fetchPolicy of ['network-only', 'cache-only']) {
    expect(await repository.loanables({}, { fetchPolicy })).toEqual([book, film]);
    expect(await repository.search({ text: '' }, { fetchPolicy })).toEqual([book, null, branch]);
  }
  expect(app.cacheConfigOf(app.interfacesAndUnionsSource).possibleTypes).toEqual({
    Hit: ['Book', 'Branch'],
    Loanable: ['Book', 'Film'],
    Node: ['Book', 'Branch', 'Film'],
  });
});

test('introspection-json', async () => {
  for (const file of ['documents/book', 'operations/book', 'schemas/book-key', 'schemas/format']) {
    const [sdl, ...others] = ['sdl', 'bare', 'wrapped'].map((name) =>
      library.read(`src/lib/contracts/${name}/${file}.gen.ts`),
    );
    expect(others).toEqual([sdl, sdl]);
  }
  expect(Object.keys(app.wrapped).filter((name) => /Type|Directive/.test(name))).toEqual([]);
  expect(
    [{ id: 1 }, {}, { id: 1, isbn: 'a' }, { id: null }].map((key) => accepts(app.bare.BookKeySchema, key)),
  ).toEqual([true, false, false, false]);
  const typeDefs = String(readCase(`graphql/${SCHEMAS['sdl']}`));
  const { repository } = await serve('wrapped', { Query: { books: () => [{ id: '1', format: 'TAPE' }] } }, typeDefs);
  expect(await repository.books()).toMatchObject([{ format: 'TAPE' }]);
});

test('name-collisions', async () => {
  const record = { id: '1', lent: 'YES', place: { row: 1 }, item: { label: 'l' }, error: { code: 2 } };
  const { repository, requests } = await serve('name-collisions', {
    Query: { record: () => record },
    Mutation: { record: () => record, delete: (_: unknown, args: { default: boolean }) => args.default },
  });
  expect(app.nameCollisions.OrderSchema).toHaveProperty('options.length', 6);
  expect(await repository.record({ where: { class: 'c', order: '_' } })).toMatchObject(record);
  expect(await repository.recordMutation({ class: 'c' })).toMatchObject(record);
  expect(await repository.delete({ default: true })).toBe(true);
  expect(requests.map(({ query }) => query?.split(' ')[0])).toEqual(['query', 'mutation', 'mutation']);
});

test('nested-required-args', async () => {
  const { repository } = await serve('nested-required-args', {
    Query: { product: () => ({ id: '1', reviews: ['good'] }) },
  });
  expect(await repository.product({ id: '1' })).toEqual({ __typename: 'Product', id: '1', reviews: ['good'] });
});

test('recursive-types', async () => {
  const { BookFilterSchema, ChainDocument } = app.recursiveTypes;
  expect(accepts(BookFilterSchema, { and: [{ not: { author: { wrote: { title: 'a' } } } }] })).toBe(true);
  expect(accepts(BookFilterSchema, { and: [{ not: { title: 5 } }] })).toBe(false);
  expect(print(ChainDocument)).toContain('__typename');
  const book: { id: string; author?: object } = { id: '1' };
  book.author = { id: '2', books: [book] };
  const { repository } = await serve('recursive-types', { Query: { books: () => [book], chain: () => ({}) } });
  expect(await repository.books()).toMatchObject([{ id: '1', author: { id: '2' } }]);
  expect(await repository.chain()).toEqual({ __typename: 'Chain' });
});
