import { buildSchema, introspectionFromSchema } from 'graphql';
import { readSchema, refusalOf } from '../../../test/graphql/source.js';
import { guessScalars } from './index.js';

const BOOKS = 'type Book { id: ID! title: String } type Query { book(id: ID): Book books: [Book] }';
const withDocuments = (files: Record<string, string>, more = {}) => ({
  files,
  source: { documents: ['**/*'], ...more },
});
const contentOf = ({ operations, fragments, definitions, cache }: Awaited<ReturnType<typeof readSchema>>) =>
  JSON.stringify([operations, fragments, [...definitions], Object.values(cache).map((table) => [...table])]);

describe('input', () => {
  test('SDL in many files, in any order, and introspection in any wrapper give one model', async () => {
    const { __schema } = introspectionFromSchema(buildSchema(BOOKS));
    const files = {
      'parts/a.graphql': 'extend type Book { title: String } type Query { books: [Book] } query Stray { books { id } }',
      'parts/b.graphql': '# Nothing yet.',
      'parts/c.graphql': 'type Query { "" books: [Book] book(id: ID): Book } type Book { id: ID! }',
      'wrapped.json': JSON.stringify({ data: { __schema } }),
      'inner.json': JSON.stringify(__schema),
    };
    const expected = contentOf(await readSchema(BOOKS));
    for (const schema of ['parts/*.graphql', 'wrapped.json', 'inner.json']) {
      expect(contentOf(await readSchema(BOOKS, { files, source: { schema } }))).toBe(expected);
    }
  });

  test('a subgraph’s gateway fields get no operation, even where it has no query of its own', async () => {
    const gateway = 'scalar _Any type Query { _entities(representations: [_Any!]!): [Int] _service: String a: Int }';
    expect((await readSchema(gateway)).names).toEqual(['a']);
    const files = { 'a.graphql': 'mutation Own { b }' };
    expect((await readSchema('extend type Mutation { b: Int }', withDocuments(files))).names).toEqual(['b', 'own']);
  });

  test.each([
    ['type Query {\n a: Int\n', 3, 'Syntax Error'],
    ['type Query {\n a: Strng }', 2, 'Did you mean "String"?'],
    ['type Query { a: Int }\ntype Query { a: ID }', 2, 'can only be defined once'],
    ['interface I { a: Int }\ntype Query implements I { b: Int }', 2, 'does not provide it'],
    ['query Only { a }', 1, 'defines no types'],
    ['{\n "data": { "__schema": }', 2, 'A value is missing'],
    ['{ "errors": [] }', 1, '__schema'],
  ])('%j is refused at line %s', async (text, line, cause) => {
    expect(await refusalOf(text)).toMatchObject({
      file: 'schema.graphql',
      line,
      cause: expect.stringContaining(cause),
    });
  });

  test('well-known scalars are guessed, and a mapping of an unknown one is reported', async () => {
    const sdl = 'scalar DateTime scalar URL scalar Upload scalar JSON scalar Money scalar BigInt type Query { a: Int }';
    const { inputs, warnings } = await readSchema(sdl, { source: { scalars: { Monie: 'number' } } });
    const guesses = guessScalars(['schema.graphql'], inputs, { file: 'data-layer.json' });
    expect(guesses).toEqual({ DateTime: 'string', JSON: 'unknown', URL: 'string', Upload: 'File' });
    expect(warnings).toMatchObject([{ remedy: 'Did you mean "Money"?' }]);
  });
});

describe('names and groups', () => {
  test('clashes are settled and reported, and reserved names are avoided', async () => {
    const source = await readSchema(`
      enum string { A } input AArgs { a: string }
      type Query { a(b: AArgs): Int shelf_item: Int shelfItem: Int then: Int constructor: Int } type Mutation { a: Int }`);
    expect(source.operations.map(({ name, id }) => `${name} ${id}`)).toEqual([
      'a a',
      'aMutation a',
      'constructorOperation constructor',
      'shelfItem shelfItem',
      'shelfItemQuery shelf_item',
      'thenOperation then',
    ]);
    expect([...source.definitions.keys()]).toEqual(expect.arrayContaining(['AArgs', 'AQueryArgs', 'StringEnum']));
    expect(source.warnings.map(({ kind }) => kind)).toEqual(['name-clash', 'name-clash']);
  });

  test('`rename` reaches methods, groups and types', async () => {
    const rename = { book: 'getBook', 'Mutation.book': 'saveBook', Book: 'library', Kind: 'BookKind', boks: 'all' };
    const source = await readSchema(`${BOOKS} enum Kind { A } type Mutation { book: Book }`, { source: { rename } });
    expect(source.operations.map(({ group, name }) => `${group}.${name}`)).toEqual([
      'library.books',
      'library.getBook',
      'library.saveBook',
    ]);
    expect(source.definitions.has('BookKind')).toBe(true);
    expect(source.warnings).toMatchObject([{ kind: 'stray-rename', cause: expect.stringContaining('boks') }]);
  });

  test('a root field goes to the entity that it is about', async () => {
    const { operations } = await readSchema(`
      type Order { id: ID! } type OrderLine { id: ID! } type User { id: ID! } type Stats { count: Int }
      type PageInfo { hasNextPage: Boolean } type OrderEdge { node: Order } type Orders { edges: [OrderEdge] pageInfo: PageInfo }
      type UserError { message: String } union Outcome = Order | UserError
      type ClosePayload { actor: User order: Order errors: [UserError] }
      type Query { userOrders: Orders stats: Stats version: String orderCount: Int }
      type Mutation { closeOrder: ClosePayload pay: Outcome deleteOrderLines: Boolean removeOrderLine: ClosePayload }`);
    expect(Object.fromEntries(operations.map(({ name, group }) => [name, group]))).toEqual({
      closeOrder: 'order',
      deleteOrderLines: 'order-line',
      orderCount: 'order',
      pay: 'order',
      removeOrderLine: 'order-line',
      stats: 'stats',
      userOrders: 'order',
      version: 'query',
    });
  });

  test('a foreign key is no identity', async () => {
    const { cache } = await readSchema(`
      type Line { productId: ID! } type Country { code: ID! } type film { film_id: Int! language_id: Int! }
      type DeletedResult { code: ID! } type Query { a: Int }`);
    expect([Object.fromEntries(cache.keyFields), cache.embedded]).toEqual([
      { Country: ['code'], film: ['film_id'] },
      ['DeletedResult', 'Line'],
    ]);
  });

  test('a selection builds only what it reaches', async () => {
    const { definitions, cache } = await readSchema(`${BOOKS} enum Unused { A } type Loose { a: Int }`, {
      select: ['books'],
    });
    expect([...definitions.keys(), ...cache.embedded]).toEqual(['BookFieldsFragment', 'BooksQuery', 'BooksResult']);
  });
});

describe('documents', () => {
  test('are found in files and tags; the schema, generated files and comments are skipped', async () => {
    const source = await readSchema(
      BOOKS,
      withDocuments({
        'a.graphql': 'query Plain { book { ...Title @nonreactive } } fragment Title on Book { title }',
        'b.tsx':
          "const a = gql`query Tagged { book { ...Title } } ${Title}`; // gql`query No { no }`\nconst b = <p>it's</p>;",
        'c.ts':
          'graphql(`query Called { books { id } } fragment Title on Book { title }`); /* GraphQL */ `fragment Unused on Book { id }`',
        'd.vue': "<template>it's `</template><script>gql`query InVue { books { id } }`</script>",
        'e.gen.ts': 'gql`query Generated { books { id } }`',
        'f.png': '\u0000',
      }),
    );
    expect(source.names).toEqual(['book', 'books', 'called', 'inVue', 'plain', 'tagged']);
    expect(source.definitions.get('UnusedFragment')?.type?.text).toContain('id: string');
    expect([source.faults(), source.warnings]).toEqual([[], []]);
  });

  test('a derived operation that is copied out replaces itself', async () => {
    const derived = await readSchema(BOOKS);
    const copy = derived.documentOf('book').replaceAll('BookFields', 'Mine').replace('title', 'heading: title');
    const source = await readSchema(BOOKS, withDocuments({ 'a.graphql': copy }));
    expect([source.names, source.selectionOf('book'), source.warnings]).toEqual([
      derived.names,
      'id heading: title',
      [],
    ]);
  });

  test('one that only shares a name wins it, and the derived one stays', async () => {
    const source = await readSchema(
      BOOKS,
      withDocuments({ 'a.graphql': 'query Book { books { id } } fragment BookFields on Book { id }' }),
    );
    expect([source.names, source.selectionOf('bookQuery'), source.warnings.length]).toEqual([
      ['book', 'bookQuery', 'books'],
      'id title',
      2,
    ]);
  });

  test('each of two sources takes its own from the same files', async () => {
    const files = {
      'films.graphql': 'type Film { id: ID! } type Query { films: [Film] }',
      'a.graphql': 'query B { books { id } } query F { films { ...Id } } fragment Id on Film { id }',
    };
    const otherSources = { films: { schema: 'films.graphql', documents: ['*.graphql'] } };
    expect((await readSchema(BOOKS, { ...withDocuments(files), otherSources })).names).toEqual(['b', 'book', 'books']);
    const faulty = withDocuments({ ...files, 'b.graphql': 'query Typo { books { idd } }' });
    expect(await refusalOf(BOOKS, { ...faulty, otherSources })).toMatchObject({ file: 'b.graphql' });
  });

  test.each([
    ['a.graphql', 'query A {\n book { titel } }', 2, 9, 'Did you mean "title"?'],
    ['a.ts', '\n\nconst a = gql`\n${b}\n query A { nope }`', 5, 12, '"nope"'],
    ['a.ts', '\nconst a = gql`query A { book { `', 2, 32, 'Syntax Error'],
    ['a.ts', 'gql`query A {\n book { ${fields} } }`', 2, undefined, 'placeholder'],
    ['a.graphql', 'query A { book { ...Gone } }', 1, 21, 'Unknown fragment'],
    ['a.graphql', 'query A { book { id } }\nquery A { books { id } }', 2, 7, 'only one operation'],
    ['a.graphql', 'mutation A { book }', 1, 1, 'no mutation type'],
  ])('%s with %j is refused at line %s', async (file, text, line, column, cause) => {
    const refusal = await refusalOf(BOOKS, withDocuments({ [file]: text }));
    expect([refusal?.file, refusal?.line, refusal?.column, refusal?.cause]).toEqual([
      file,
      line,
      column,
      expect.stringContaining(cause),
    ]);
  });

  test('an operation without a name is reported', async () => {
    const { names, warnings } = await readSchema(
      BOOKS,
      withDocuments({ 'a.graphql': '{ books { id } } query A { books { id } }' }),
    );
    expect([names, warnings]).toMatchObject([['a', 'book', 'books'], [{ kind: 'anonymous-operation', line: 1 }]]);
  });

  test.each([
    [
      'book { id } book @include(if: $c) { title }',
      "book: { id: string, title?: string | null, __typename?: 'Book' } | null",
    ],
    ['... @include(if: $c) { book { id } }', "book?: { id: string, __typename?: 'Book' } | null"],
    ['book { id @skip(if: $c) kind: __typename id }', "book: { id: string, kind: 'Book', __typename?: 'Book' } | null"],
    ['book { ...F @skip(if: $c) }', "book: { id?: string, __typename?: 'Book' } | null"],
    ['book @skip(if: $c) { ...F }', 'book?: FFragment | null'],
  ])('%s has the type %s', async (selection, type) => {
    const text = `query A($c: Boolean!) { ${selection} } fragment F on Book { id }`;
    const { definitions } = await readSchema(BOOKS, withDocuments({ 'a.graphql': text }));
    expect(definitions.get('AQuery')?.type?.text.replace(/\s+/g, ' ')).toBe(`{ ${type} }`);
  });
});
