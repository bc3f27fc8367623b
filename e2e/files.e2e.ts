// Uploads and downloads that take a correction, a binding or a browser. The plain ones are in backends.e2e.ts.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { CommonExports, Method, RepositoryClass } from '../test/support/exports.js';
import { generateLibrary } from '../test/support/library.js';
import { type Backend, type BackendName, copyBackend, startBackend, TOKEN } from './support/backends.js';
import { launchBrowser } from './support/browser.js';

/** Not UTF-8. */
const BYTES = [0x25, 0x50, 0x44, 0x46, 0x2d, 0xff, 0xfe, 0x00, 0x80];
const pdf = (name: string): File => new File([Uint8Array.from(BYTES)], name, { type: 'application/pdf' });
const bytesOf = async (file: Blob): Promise<number[]> => [...new Uint8Array(await file.arrayBuffer())];
const addition = (name: string): string => readFileSync(join(__dirname, 'files', name), 'utf8');

const backends: Backend[] = [];
afterAll(() => Promise.all(backends.map((backend) => backend.stop())));

/** @param edits Changes to the app's files, by path. */
async function start(name: BackendName, edits: Record<string, (text: string) => string> = {}): Promise<Backend> {
  const folder = copyBackend(name);
  for (const [path, edit] of Object.entries(edits))
    writeFileSync(join(folder, path), edit(readFileSync(join(folder, path), 'utf8')));
  const backend = await startBackend(name, folder);
  backends.push(backend);
  return backend;
}

interface Settings {
  version?: number;
  source?: object;
  files?: Record<string, string>;
  /** Bindings, or just their operations. */
  methods: Record<string, string | { operation: string; accept: string }>;
}

/** A library from the spec that the server emits, with one repository. */
type Api = Record<'asDeclared' | 'edit' | 'addAlbum' | 'getSales' | 'salesCsv' | 'upload' | 'tree', Method> &
  Record<'download' | 'getChart', Method<File>> & { create: Method<{ id: number; scan: string }> };

async function connect({ url, specUrl }: Backend, { version = 2, source, files, methods }: Settings, options = {}) {
  const spec = await (await fetch(specUrl, { headers: { accept: 'application/json' } })).text();
  const library = await generateLibrary({
    files: { 'api.json': spec, ...files },
    config: { version, sources: { api: { schema: 'api.json', ...source } }, repositories: { api: { methods } } },
  });
  const { ApiRepository, createDataClient } = library.load<{ ApiRepository: RepositoryClass<Api> } & CommonExports>();
  const client = createDataClient({ sources: { api: { baseUrl: url, auth: { token: TOKEN }, ...options } } });
  return { library, api: new ApiRepository(client) };
}

describe.each([1, 2])('version %i', (version) => {
  it('django: an overlay makes the upload work, and a binding the download', async () => {
    // As the framework describes the download where nobody annotates it.
    const backend = await start('django', { 'shop/views.py': (text) => text.replace(/ *@extend_schema\(.*\n/, '') });
    const download = 'api:GET /api/v1/receipts/{id}/download/';
    const { api } = await connect(backend, {
      version,
      files: { 'upload.overlay.yaml': addition('upload.overlay.yaml') },
      source: { overlays: ['upload.overlay.yaml'] },
      methods: {
        create: 'api:POST /api/v1/receipts/',
        asDeclared: download,
        download: { operation: download, accept: '*/*' },
      },
    });
    const { id, scan } = await api.create({ body: { title: 'Lunch', scan: pdf('Entwürfe.pdf') } });
    expect(scan).toMatch(/^http.*\.pdf$/);
    await expect(api.asDeclared({ id })).rejects.toThrow('bind the method with "accept": "*/*"');
    const file = await api.download({ id });
    expect([file.name, file.type, await bytesOf(file)]).toEqual(['Entwürfe.pdf', 'application/pdf', BYTES]);
  });

  it('django: a null and an empty list arrive, and so does a file', async () => {
    const backend = await start('django', {
      'config/urls.py': (text) => text + addition('django-routes.py'),
      'config/settings.py': (text) => `${text}\nSPECTACULAR_SETTINGS = {"COMPONENT_SPLIT_REQUEST": True}\n`,
    });
    const { api } = await connect(backend, { version, methods: { edit: 'api:editProfile' } });
    const cleared = { nickname: null, topics: [], avatar: null };
    expect(await api.edit({ body: cleared })).toEqual(cleared);
    const body = { nickname: 'Kit', topics: [1, 2], avatar: pdf('kit.pdf') };
    expect(await api.edit({ body })).toEqual({ ...body, avatar: BYTES });
  });

  it('fastapi: several files upload, and a download comes in each of its forms', async () => {
    const backend = await start('fastapi', { 'main.py': (text) => text + addition('fastapi-routes.py') });
    const methods = {
      addAlbum: 'api:addAlbum',
      getChart: 'api:getChart',
      getSales: 'api:getSales',
      salesCsv: { operation: 'api:getSales', accept: 'text/csv' },
    };
    const source = { sharedParameters: ['X-Tenant'] };
    const { api } = await connect(backend, { version, source, methods }, { parameters: { 'X-Tenant': 'north' } });
    expect(await api.addAlbum({ body: { photos: [pdf('ä.pdf'), pdf('b.pdf')] } })).toEqual([
      ['ä.pdf', 'application/pdf', BYTES],
      ['b.pdf', 'application/pdf', BYTES],
    ]);
    const chart = await api.getChart({ name: 'Umsätze 2026' });
    expect([chart.name, chart.type, chart.size]).toEqual(['Umsätze 2026.gif', 'image/gif', 42]);
    expect(await Promise.all([api.getSales(), api.salesCsv()])).toEqual([[12], 'north,12\n']);
  });
});

it('nest: a binding gives version 1 the download that its spec does not declare', async () => {
  const download = 'api:GET /files/{name}';
  const methods = { upload: 'api:POST /files', download: { operation: download, accept: 'application/pdf' } };
  const { api } = await connect(await start('nest'), { version: 1, methods });
  await api.upload({ body: { file: pdf('a b.pdf') } });
  const file = await api.download({ name: 'a b.pdf' });
  expect([file.name, await bytesOf(file)]).toEqual(['a b.pdf', BYTES]);
  await expect(api.download({ name: 'none' })).rejects.toMatchObject({ kind: 'NOT_FOUND', body: { statusCode: 404 } });
});

it('fastify: a wildcard keeps its slashes', async () => {
  const route = "app.get('/tree/*', async (request) => ({ url: request.url }));\n";
  const backend = await start('fastify', { 'server.js': (text) => text.replace('await app.listen', `${route}$&`) });
  const { api } = await connect(backend, { methods: { tree: 'api:GET /tree/{*}' } });
  expect(await api.tree({ '*': 'docs/a b?.txt' })).toEqual({ url: '/tree/docs/a%20b%3F.txt' });
});

it('fastapi: a page on another origin shows an image by its URL, and gets a named file', async () => {
  const backend = await start('fastapi', { 'main.py': (text) => text + addition('fastapi-routes.py') });
  const { library } = await connect(backend, { methods: { getChart: 'api:getChart' } });
  const script = join(library.folder, 'page.js');
  buildSync({ entryPoints: [join(library.folder, 'src/index.ts')], bundle: true, globalName: 'data', outfile: script });
  const site = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Charts'));
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}/`);
    await page.addScriptTag({ path: script });
    const seen = await page.evaluate(`(async () => {
      const api = new data.ApiRepository(data.createDataClient({ sources: { api: { baseUrl: '${backend.url}' } } }));
      const image = Object.assign(new Image(), { src: data.urlOf(api, 'getChart', { name: 'a' }) });
      await image.decode();
      const file = await api.getChart({ name: 'Umsätze' });
      return [image.naturalWidth, file instanceof File, file.name, file.size];
    })()`);
    expect(seen).toEqual([1, true, 'Umsätze.gif', 42]);
  } finally {
    await browser.close();
    site.close();
  }
});
