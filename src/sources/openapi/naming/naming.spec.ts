import { DONE, readSpec, refusalOf, type Reading } from '../../../../test/support/openapi.js';

/** A spec from routes such as `get /books`. */
function specWith(routes: Record<string, object>) {
  const paths: Record<string, object> = {};
  for (const [route, operation] of Object.entries(routes)) {
    const [method = '', path = ''] = route.split(' ');
    paths[path] = { ...paths[path], [method]: { responses: DONE, ...operation } };
  }
  return { paths };
}

async function namesOf(routes: Record<string, object>, reading?: Reading) {
  const { operations, warnings } = await readSpec(specWith(routes), reading);
  const names = operations.map(({ method, facets, name }) => [`${method.toLowerCase()} ${facets.path}`, name]);
  return { names: Object.fromEntries(names), operations, clashes: warnings.filter(({ kind }) => /clash/.test(kind)) };
}

it.each([
  ['get /a', 'repos/list-for-org', 'reposListForOrg'],
  ['get /a', 'GetURL', 'getURL'],
  ['get /a', 'constructor', 'constructorOperation'],
  ['get /a', 'then', 'thenOperation'],
  ['get /a', 42, '_42'],
  ['get /a', '???', 'getA'],
  ['get /', undefined, 'getRoot'],
  ['delete /authors/{id}/books', undefined, 'deleteAuthorsByIdBooks'],
])('%s with the id %j is called %s', async (route, operationId, name) => {
  expect((await namesOf({ [route]: { operationId } })).names).toEqual({ [route]: name });
});

it('lets a declared name beat a derived one, a name as written beat a re-cased one, and a read beat a write', async () => {
  const routes = {
    'get /a': {},
    'put /z': { operationId: 'get-a' },
    'get /b': { operationId: 'list_books' },
    'put /c': { operationId: 'listBooks' },
    'delete /d': { operationId: 'record' },
    'get /e': { operationId: 'record' },
  };
  const { names, clashes } = await namesOf(routes);
  expect(names).toEqual({
    'get /a': 'getA2',
    'put /z': 'getA',
    'get /b': 'listBooksGetB',
    'put /c': 'listBooks',
    'delete /d': 'recordDeleteD',
    'get /e': 'record',
  });
  expect(clashes).toHaveLength(3);
  expect((await namesOf(Object.fromEntries(Object.entries(routes).reverse()))).names).toEqual(names);
});

it('renames no loser when a third joins a clash', async () => {
  const routes = { 'get /a': { operationId: 'list' }, 'get /c': { operationId: 'list' } };
  const { names } = await namesOf(routes);
  expect((await namesOf({ ...routes, 'get /b': { operationId: 'list' } })).names).toMatchObject(names);
});

it('reports only the clashes of what is selected', async () => {
  const routes = { 'get /a': { operationId: 'list' }, 'get /b': { operationId: 'list' }, 'get /c': {} };
  expect((await namesOf(routes, { select: ['getC'] })).clashes).toEqual([]);
  expect((await namesOf(routes, { select: ['list'] })).clashes).toMatchObject([
    { pointer: '/paths/~1b/get/operationId' },
  ]);
});

it.each([
  ['/x', ['Book Shelves', 'other'], 'book-shelves'],
  ['/x', 'lone', 'lone'],
  ['/x', ['../..'], 'x'],
  ['/api/v2/{tenant}/orderLines/{id}', [], 'order-lines'],
  ['/2010-04-01/Accounts.json', [], 'accounts'],
  ['/v1beta1/jobs:cancel', [], 'jobs'],
  ['/v1/{id}', [], 'api'],
])('%s with the tags %j is in the group %s', async (path, tags, group) => {
  expect((await namesOf({ [`get ${path}`]: { tags } })).operations).toMatchObject([{ group }]);
});

describe('rename', () => {
  it('takes an id, a route, a generated name or a group', async () => {
    const rename = { 'list-a': 'first', 'GET /b': 'second', getC: 'third', 'Old Tag': 'Fresh Tag', c: 'sea' };
    const routes = {
      'get /a': { operationId: 'list-a', tags: ['Old Tag'] },
      'get /b': { operationId: 'x' },
      'get /c': {},
    };
    expect((await namesOf(routes, { source: { rename } })).operations).toMatchObject([
      { name: 'first', id: 'list-a', group: 'fresh-tag' },
      { name: 'second', id: 'x', group: 'b' },
      { name: 'third', id: 'GET /c', group: 'sea' },
    ]);
  });

  it('by a generated name moves only the operation that has that name', async () => {
    const routes = { 'get /a': { operationId: 'list-books' }, 'get /b': { operationId: 'list_books' } };
    const { names } = await namesOf(routes, { source: { rename: { listBooks: 'books' } } });
    expect(names).toEqual({ 'get /a': 'books', 'get /b': 'listBooks' });
  });

  it('reports an entry that renames nothing', async () => {
    const spec = {
      ...specWith({ 'get /a': { operationId: 'list-books' } }),
      components: { schemas: { book: { type: 'string' } } },
    };
    const { warnings } = await readSpec(spec, {
      source: { rename: { 'list-book': 'books', book: 'Volume', a: 'Shelf' } },
    });
    expect(warnings).toMatchObject([
      { pointer: '/sources/api/rename/list-book', remedy: 'Did you mean "list-books"?' },
    ]);
  });

  it('refuses a name that a method cannot have', async () => {
    const refusal = await refusalOf(specWith({ 'get /a': {} }), { source: { rename: { getA: 'constructor' } } });
    expect(refusal).toMatchObject({ file: 'data-layer.json', pointer: '/sources/api/rename/getA' });
  });
});
