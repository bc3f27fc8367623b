import { globSync } from 'node:fs';
import { generateLibrary, readCase, type FileContents, type Library } from '../support/library.js';

const PARTS = ['openapi.yaml', 'paths/orders.yaml', 'schemas/catalog.yaml', 'schemas/sales.yaml'];

function generate(spec: string | Buffer, files: FileContents = {}): Promise<Library> {
  const config = { sources: { api: { schema: 'my api/api.yaml', repositories: 'all' } } };
  return generateLibrary({ files: { 'my api/api.yaml': spec, ...files }, config });
}

async function outputOf(spec: string | Buffer): Promise<Record<string, string>> {
  const { folder, read } = await generate(spec);
  return Object.fromEntries(globSync(['src/**/*.ts', '*.md'], { cwd: folder }).map((path) => [path, read(path)]));
}

/** A strict client whose requests are kept, and answered with the given body or with no content. */
function connect(library: Library, reply?: unknown) {
  const exported = library.load();
  const requests: Request[] = [];
  const fetch = async (...args: ConstructorParameters<typeof Request>) => {
    requests.push(new Request(...args));
    return reply === undefined ? new Response(null, { status: 204 }) : Response.json(reply);
  };
  return Object.assign(exported, { requests, client: exported.createDataClient({ fetch, validation: 'strict' }) });
}

it('operation-names-and-tags: all six operations can be called, each under its own name', async () => {
  const api = connect(await generate(readCase('openapi/operation-names-and-tags.yaml')));
  const shelves = new api.BookShelvesRepository(api.client);
  const authors = new api.AuthorsRepository(api.client);
  await shelves.listBooks();
  await shelves.listBooksGetOldBooks();
  await shelves.shelvesList();
  await new api['地图Repository'](api.client)['列出地图']();
  await authors.getAuthors();
  await authors.getAuthorsById({ id: '7' });
  expect(api.requests.map(({ url }: Request) => url.replace('https://example.com/api', ''))).toEqual([
    '/books',
    '/old-books',
    '/shelves',
    '/maps',
    '/authors',
    '/authors/7',
  ]);
});

it('multi-file-refs: each reference is resolved against its own file', async () => {
  const files = Object.fromEntries(
    PARTS.map((path) => [`my api/${path}`, readCase(`openapi/multi-file-refs/${path}`)]),
  );
  const library = await generate(readCase('openapi/multi-file-refs/openapi.yaml'), files);
  const list = (product: object) => {
    const api = connect(library, [{ lines: [{ quantity: 1, product }] }]);
    return new api.OrdersRepository(api.client).listOrders();
  };
  await expect(list({ sku: 'a' })).resolves.toEqual([{ lines: [{ quantity: 1, product: { sku: 'a' } }] }]);
  await expect(list({ quantity: 1 })).rejects.toMatchObject({ kind: 'INVALID_RESPONSE' });
  await expect(list({ sku: 'a', lastOrder: {} })).rejects.toMatchObject({ kind: 'INVALID_RESPONSE' });
});

it('stable-order: the order of the input changes nothing', async () => {
  const output = await outputOf(readCase('openapi/stable-order/a.yaml'));
  expect(Object.keys(output)).toContain('src/lib/repositories/zones/zones.repository.gen.ts');
  expect(await outputOf(readCase('openapi/stable-order/b.yaml'))).toEqual(output);
});

it('line-ends: line ends, byte order marks and encodings change nothing', async () => {
  const clean = readCase('openapi/line-ends/lf.yaml').toString();
  expect(await outputOf(readCase('openapi/line-ends/crlf.yaml'))).toEqual(await outputOf(clean));

  const accented = clean.replace('First', 'Première');
  const output = await outputOf(accented);
  expect(Object.values(output).join()).toContain('Première');
  for (const bytes of [Buffer.from(`\ufeff${accented}`, 'utf16le'), Buffer.from(accented, 'latin1')])
    expect(await outputOf(bytes)).toEqual(output);
});

describe('swagger-2', () => {
  let library: Library;
  beforeAll(async () => void (library = await generate(readCase('openapi/swagger-2.yaml'))));

  it('joins a list by commas unless it is multi, and accepts x-nullable', async () => {
    const api = connect(library, [{ title: 'a', subtitle: null }]);
    const books = await new api.BooksRepository(api.client).listBooks({ id: [1, 2], tag: ['a', 'b'] });
    expect(api.requests[0].url).toBe('https://example.com/v2/books?id=1,2&tag=a&tag=b');
    expect(books).toEqual([{ title: 'a', subtitle: null }]);
  });

  it('sends the body parameter as the body, and form fields as parts', async () => {
    const api = connect(library);
    const books = new api.BooksRepository(api.client);
    await books.addBook({ body: { title: 'a' } });
    await books.addCover({ body: { image: new Blob(['png']), pages: [1, 2] } });
    expect(await api.requests[0].text()).toBe('{"title":"a"}');
    const form = await api.requests[1].formData();
    expect([await (form.get('image') as File).text(), form.getAll('pages')]).toEqual(['png', ['1', '2']]);
  });
});

it('a spec that bends the rules gives a working library, and a warning with a line for each bend', async () => {
  const library = await generate(`openapi: 3.0
servers: [{ url: 'https://example.com/v{version}', variables: { version: { default: 1.0 } } }]
x-shared: &found
  200:
    content:
      application/json:
        schema: { type: object, properties: { code: { type: string, required: true, pattern: '(?<' } } }
paths:
  /parcels/{id}:
    get: { operationId: find, tags: [post], responses: { <<: *found } }
  /letters:
    get:
      operationId: find
      tags: [post]
      parameters: [{ name: size, in: query, schema: { type: integer, default: ten } }]
      responses: *found`);
  const lines = library.warnings.map(({ line }) => line);
  expect(lines).toEqual(expect.arrayContaining([7, 10, 15]));
  expect(library.warnings.map(({ kind }) => kind)).toEqual(
    expect.arrayContaining(['operation-name-clash', 'path-parameter']),
  );

  const api = connect(library, { code: 'a' });
  expect(await new api.PostRepository(api.client).findGetParcelsById({ id: '7' })).toEqual({ code: 'a' });
  expect(api.requests[0].url).toBe('https://example.com/v1.0/parcels/7');
  const lacking = connect(library, {});
  await expect(new lacking.PostRepository(lacking.client).find()).rejects.toMatchObject({ kind: 'INVALID_RESPONSE' });
});
