import { readCase } from '../support/library.js';
import { readSpec as readModel, specOf } from '../support/openapi.js';
import { expectWorkingMocks, readSpec, useWire } from './wire.js';

const { open, loaded } = useWire(
  {
    books: { spec: readCase('requests/download-links.yaml') },
    covers: { spec: readCase('requests/download-links.yaml') },
    files: { spec: readCase('requests/path-with-slashes.yaml') },
    links: { spec: readSpec('links.yaml'), sharedParameters: ['lang', 'X-Tenant'] },
  },
  {
    testRunner: 'jest',
    repositories: {
      covers: { methods: { thumbnail: { operation: 'covers:getCover', args: { id: '$.book', width: 40 } } } },
    },
  },
);
const invalidRequest = expect.objectContaining({ kind: 'INVALID_REQUEST' });

describe('urlOf', () => {
  const urlOf = (...parameters: Parameters<typeof loaded.exports.urlOf>) => loaded.exports.urlOf(...parameters);

  it('gives the URL of a GET, without a request or an event', () => {
    const { api, sent, events } = open('books', { auth: { token: 'secret' } });
    expect(urlOf(api, 'getCover', { id: 'a/7', width: 200 })).toBe(
      'https://example.com/api/books/a%2F7/cover?width=200',
    );
    expect([sent, events]).toEqual([[], []]);
  });

  it("follows the client's baseUrl and a binding's arguments", () => {
    const covers = open('covers', { baseUrl: '/v2/' }).api;
    expect(urlOf(covers, 'thumbnail', { book: '7' })).toBe('/v2/books/7/cover?width=40');
  });

  it('holds shared parameters, and no credential from wherever it comes', () => {
    const baseUrl = 'https://kit:secret@example.com?api_key=secret&v=2';
    const { api } = open('links', { baseUrl, auth: { token: 'secret' }, parameters: { lang: 'de' } });
    expect(urlOf(api, 'getReport', { api_key: 'secret' })).toBe('https://example.com/report?v=2&lang=de');
  });

  it('refuses invalid arguments, and a method that is no GET', () => {
    expect(() => urlOf(open('books').api, 'getCover', { id: 7 })).toThrow(invalidRequest);
    expect(() => urlOf(open('books').api, 'getCover', { id: '..' })).toThrow(invalidRequest);
    expect(() => urlOf(open('links').api, 'deleteReport')).toThrow('deleteReport is not a GET');
  });
});

describe('a path parameter that spans segments', () => {
  const spanning = [
    ['getProxied', 'proxy', 'proxy'],
    ['getTree', 'path', 'tree'],
    ['getBlob', 'key', 'blobs'],
  ];

  it.each(spanning)('keeps its slashes in %s', async (method, name, route) => {
    const { api, urls } = open('files');
    await api[method]({ [name]: 'docs/a b?.txt' });
    await api[method]({ [name]: '%2e%2e/..\\#/' });
    expect(urls).toEqual([
      `https://example.com/api/${route}/docs/a%20b%3F.txt`,
      `https://example.com/api/${route}/%252e%252e/..%5C%23/`,
    ]);
  });

  it.each(['.', '..', '../admin', 'a/./b', 'a/../../b', 'a/..', '', '/'])('refuses %j in every mode', async (path) => {
    const { api, urls } = open('files', { validation: 'off' });
    await expect(api.getTree({ path })).rejects.toEqual(invalidRequest);
    expect(urls).toEqual([]);
  });

  it('cannot name a host at the start of a relative URL', async () => {
    const { api, urls } = open('links', { baseUrl: '/' });
    await api.listRoles({ scope: '//groups/7' });
    expect(urls).toEqual(['/groups/7/roles']);
  });

  it('leaves an ordinary parameter escaped', async () => {
    const { api, urls } = open('files');
    await api.getNote({ name: 'docs/a b?.txt' });
    expect(urls).toEqual(['https://example.com/api/notes/docs%2Fa%20b%3F.txt']);
  });

  it.each([
    ...['{x+}', '{+x}', '{x*}', '{*x}', '{**x}', '{x=**}', '{x=shelves/*}', '{x:path}', '{x:.*}'].map((each) => [
      each,
      true,
    ]),
    ...['{x}', '{x=*}', '{x:[0-9]+}'].map((each) => [each, undefined]),
  ])('is told in %s: %s', async (placeholder, spansSegments) => {
    const parameters = [{ name: 'x', in: 'path', required: true, schema: { type: 'string' } }];
    const { operation } = await readModel(specOf({ parameters }, {}, `get /a/${placeholder}`));
    expect([operation.path, operation.parameters[0].spansSegments]).toEqual(['/a/{x}', spansSegments]);
  });

  it('is read back by a mock', async () => {
    const { createMockClient, FilesRepository } = loaded.library.load('src/index.ts', 'src/testing.ts');
    const client = createMockClient();
    await new FilesRepository(client).getTree({ path: 'docs/a b?.txt' });
    expect(client.mock.callsTo('files', 'getTree')).toEqual([{ path: 'docs/a b?.txt' }]);
  });
});

it('has generated tests that pass, and a mock for every method', () => expectWorkingMocks(loaded.library));
