import { generateLibrary, readCase } from '../support/library.js';
import { readSpec, specOf } from '../support/openapi.js';

const pulledFrom = (url: string) => ({ source: { pull: { url } } });
const serverOf = async (spec: string | object, pull: string) => (await readSpec(spec, pulledFrom(pull))).server?.url;
const withServer = (url: string) => specOf({}, { servers: [{ url }] });
const caseText = (name: string) => readCase(`backends/${name}.yaml`).toString();

it.each([
  ['fastapi', 'https://example.com/openapi.json', 'https://example.com'],
  ['nest-plain', 'https://example.com/docs-json', 'https://example.com'],
  ['go-swag', 'http://dev.example.com:8080/swagger/doc.json', 'http://dev.example.com:8080/api/v1'],
  ['laravel-paginator', 'http://localhost:8000/docs/api.json', 'https://example.com/api'],
  ['fastapi', 'https://example.com/${STAGE}/openapi.json?key=${KEY}', 'https://example.com'],
])('%s, pulled from %s, is served by %s', async (name, pull, server) => {
  expect(await serverOf(caseText(name), pull)).toBe(server);
});

it.each([
  ['/api', 'http://localhost:3000/api'],
  ['v1', 'http://localhost:3000/docs/v1'],
  ['../{version}', 'http://localhost:3000/{version}'],
  ['', 'http://localhost:3000'],
  ['{base}/v1', '{base}/v1'],
  ['localhost:4000/api', 'http://localhost:4000/api'],
  ['127.0.0.1:4000', 'http://127.0.0.1:4000'],
  ['//localhost:4000', 'http://localhost:4000'],
  ['api.example.com', 'https://api.example.com'],
  ['//api.example.com', 'https://api.example.com'],
])('the server %j of a spec from a local server is %s', async (url, server) => {
  expect(await serverOf(withServer(url), 'http://localhost:3000/docs/api.json')).toBe(server);
});

it.each([
  [{ host: '', basePath: '', schemes: [] }, 'http://localhost:8080'],
  [{ host: '', basePath: '/v1' }, 'http://localhost:8080/v1'],
  [{ host: 'localhost:8080', schemes: ['https'] }, 'https://localhost:8080'],
  [{ host: 'api.example.com' }, 'https://api.example.com'],
])('Swagger 2 with %j is served by %s', async (keys, server) => {
  expect(await serverOf(specOf({}, { swagger: '2.0', ...keys }), 'http://localhost:8080/doc.json')).toBe(server);
});

describe('the name of a variable is never part of a base URL', () => {
  it.each([
    'https://${API_HOST}/openapi.json',
    'https://api.${STAGE}.example.com/openapi.json',
    'http://localhost:${PORT}/openapi.json',
    '${API_URL}/openapi.json',
  ])('in %s', async (pull) => {
    expect(await serverOf(specOf({}), pull)).toBeUndefined();
    expect(await serverOf(withServer('/api'), pull)).toBe('/api');
  });

  it('in a path that a relative server starts from', async () => {
    expect(await serverOf(withServer('v1'), 'https://example.com/${STAGE}/api.json')).toBe('v1');
  });
});

describe('a call where the spec has no server', () => {
  async function clientOf(version: number, source: object) {
    const library = await generateLibrary({
      files: { 'api.json': JSON.stringify({ openapi: '3.0.3', ...specOf({}) }) },
      config: {
        version,
        sources: { api: { schema: 'api.json', ...source } },
        repositories: { things: { from: 'api', select: ['operation:*'] } },
      },
    });
    const { createDataClient, ThingsRepository } = library.load();
    return (options?: object) => new ThingsRepository(createDataClient(options)).call();
  }

  afterEach(() => void Reflect.deleteProperty(globalThis, 'location'));

  it.each([
    [1, '/things'],
    [2, 'https://example.com/things'],
  ])('goes to the host of the pull URL, and from a page under version %d to %s', async (version, fromPage) => {
    const call = await clientOf(version, pulledFrom('https://example.com/docs-json').source);
    const urls: string[] = [];
    const fetch = (url: string) => (urls.push(url), new Response(null, { status: 204 }));
    await call({ fetch });
    await call({ fetch, sources: { api: { baseUrl: '/own' } } });
    Object.assign(globalThis, { location: new URL('https://page.example') });
    await call({ fetch });
    expect(urls).toEqual(['https://example.com/things', '/own/things', fromPage]);
  });

  it('says to set baseUrl where there is no pull URL either', async () => {
    const call = await clientOf(2, {});
    await expect(call()).rejects.toMatchObject({
      kind: 'INVALID_REQUEST',
      message: expect.stringMatching(/Set baseUrl/),
    });
  });
});
