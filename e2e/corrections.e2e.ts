import { buildSync } from 'esbuild';
import { type Backend, type BackendName, copyBackend, LOGIN, startBackend, TOKEN } from './support/backends.js';
import { launchBrowser } from './support/browser.js';
import { packedPlugin } from './support/pack.js';
import { createWorkspace, TestWorkspace } from './support/workspace.js';

let workspace: TestWorkspace;
const started: Backend[] = [];

beforeAll(async () => {
  workspace = await createWorkspace();
  await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
});

afterAll(() => Promise.all(started.map((backend) => backend.stop())));

/** Starts a server, and generates `libs/<name>` from the spec that it serves. */
async function libraryFor(name: BackendName): Promise<Backend> {
  const backend = await startBackend(name);
  started.push(backend);
  await workspace.run(
    `nx g repository --schema=${backend.specUrl} --source=api --directory=libs/${name} --testRunner=none`,
  );
  return backend;
}

/** Type-checks a script as a part of a library, runs it, and gives what it prints as JSON. */
async function runIn(name: BackendName, script: string): Promise<unknown> {
  workspace.write({ [`libs/${name}/src/script.ts`]: script });
  await workspace.run(`nx typecheck ${name}`);
  const entryPoints = [workspace.path(`libs/${name}/src/script.ts`)];
  buildSync({ entryPoints, bundle: true, platform: 'node', outfile: workspace.path('dist/script.cjs') });
  return JSON.parse(await workspace.run('node dist/script.cjs'));
}

it("django: an overlay makes the upload work, and outlives a pull of the server's next spec", async () => {
  const first = await libraryFor('django');
  workspace.edit('libs/django/data-layer.json', '"schema":', '"overlays": ["api.overlay.yaml"], "schema":');
  workspace.write({
    'libs/django/api.overlay.yaml': `overlay: 1.1.0
info: { title: Uploads, version: '1' }
actions:
  - target: $.paths['/api/v1/receipts/'].post.requestBody.content['multipart/form-data'].schema['$ref']
    remove: true
  - target: $.paths['/api/v1/receipts/'].post.requestBody.content['multipart/form-data'].schema
    update:
      type: object
      required: [title, scan]
      properties:
        title: { type: string }
        scan: { type: string, format: binary }
`,
  });
  await workspace.run('nx run django:codegen && nx run django:sync-check');

  const app = new TestWorkspace(copyBackend('django'));
  app.edit('shop/views.py', 'pk=None):\n', 'pk=None):\n        """Gives the scan as it was uploaded."""\n');
  const next = await startBackend('django', app.root);
  started.push(next);
  workspace.edit('libs/django/data-layer.json', first.url, next.url);
  expect(await workspace.run('nx run django:pull-schema')).toContain('has been pulled');
  await workspace.run('nx run django:codegen && git grep --untracked "Gives the scan" libs/django/src');

  const result = await runIn(
    'django',
    `import { createDataClient, ReceiptsRepository } from './index';

    async function upload() {
      const receipts = new ReceiptsRepository(createDataClient({ sources: { api: { auth: { token: () => '${TOKEN}' } } } }));
      const { id, scan } = await receipts.create({ body: { title: 'Lunch', scan: new File(['%PDF'], 'lunch.pdf') } });
      const url: string = scan;
      return { url, content: await ((await receipts.downloadRetrieve({ id })) as Blob).text() };
    }
    void upload().then((result) => console.log(JSON.stringify(result)));`,
  );
  expect(result).toEqual({ url: expect.stringMatching(`^${next.url}/.*lunch.*\\.pdf$`), content: '%PDF' });

  await workspace.run('nx run django:sync-check');
  workspace.edit('libs/django/api.overlay.yaml', 'title: { type: string }', 'title: { type: integer }');
  expect(await workspace.runFailing('nx run django:sync-check')).toContain('api.overlay.yaml');
  workspace.remove('libs/django');
});

it('nest: verify learns from a HAR that Playwright records what the spec leaves out', async () => {
  const { url } = await libraryFor('nest');
  const browser = await launchBrowser();
  try {
    const context = await browser.newContext({ recordHar: { path: workspace.path('tmp/session.har') } });
    const page = await context.newPage();
    // Swagger UI, whose page, scripts and styles come from the API's own host.
    await page.goto(`${url}/api`);
    await page.evaluate(async (login) => {
      let token = '';
      const call = async (method: string, path: string, body?: object) => {
        const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
        return (await fetch(path, { method, headers, body: JSON.stringify(body) })).text();
      };
      token = JSON.parse(await call('POST', '/auth/login', login)).access_token;
      for (const path of ['/auth/profile', '/users', '/users/1', '/users/2', '/users/999']) await call('GET', path);
      await call('POST', '/users', { email: 'grace@example.com', name: 'Grace', addresses: [{ city: 'Arlington' }] });
      await call('POST', '/users', { email: 'alan@example.com', name: 'Alan', bio: 'Runner' });
      await call('POST', '/users', { email: 'nobody' });
      await call('DELETE', '/users/3');
    }, LOGIN);
    await context.close();
  } finally {
    await browser.close();
  }

  const verify = 'nx-data-layer verify tmp/session.har libs/nest';
  const report = await workspace.runFailing(`${verify} --reporter=json`);
  const findings = JSON.parse(report).findings.map(
    ({ operation, status, path, kind, count }: Record<string, string>) =>
      `${operation} ${status} ${path} ${kind} ${count}`,
  );
  expect(findings).toEqual([
    'AuthController_getProfile 200  undeclared-body 1',
    'AuthController_signIn 200  undeclared-body 1',
    'UsersController_create 201  undeclared-body 2',
    'UsersController_create 400  undeclared-status 1',
    'UsersController_findAll 200 data[].bio null 1',
    'UsersController_findAll 200 data[].bio wrong-type 1',
    'UsersController_findAll 200 data[].nickname null 1',
    'UsersController_findOne 200 bio null 1',
    'UsersController_findOne 200 bio wrong-type 1',
    'UsersController_findOne 200 nickname null 1',
    'UsersController_findOne 404  undeclared-status 1',
  ]);

  // The same session over and over, in a file of 200 MB that is twice as large as the heap.
  const { entries } = workspace.readJson<{ log: { entries: object[] } }>('tmp/session.har').log;
  const session = JSON.stringify(entries).slice(1, -1);
  const repeats = Math.ceil(200e6 / session.length);
  workspace.write({ 'tmp/long.har': `{"log":{"entries":[${Array(repeats).fill(session).join()}]}}` });
  const long = await workspace.runFailing('nx-data-layer verify tmp/long.har libs/nest', {
    NODE_OPTIONS: '--max-old-space-size=100',
  });
  expect(long).toContain(`${findings.length} differences in ${10 * repeats} replies`);

  const output = await workspace.run(`${verify} --write`);
  const overlay = workspace.read('libs/nest/api.verify.overlay.yaml');
  expect(report + output + overlay).not.toMatch(new RegExp(`${TOKEN}|secret|@example|Grace|Arlington|Runner|999`));
  await workspace.run('nx run nest:codegen && nx run nest:sync-check');
  expect(await workspace.run(verify)).toContain('no differences in 10 replies');

  const result = await runIn(
    'nest',
    `import { AuthRepository, createDataClient, UsersRepository } from './index';

    async function calls() {
      let token: string | undefined;
      const client = createDataClient({ validation: 'strict', sources: { api: { auth: { token: () => token } } } });
      const users = new UsersRepository(client);
      token = (await new AuthRepository(client).signIn({ body: ${JSON.stringify(LOGIN)} })).access_token;
      const id: number = (await users.create({ body: { email: 'new@example.com', name: 'New' } })).id;
      const bio: string | null = (await users.findOne({ id: 2 })).bio;
      return { id, bio, nickname: (await users.findOne({ id })).nickname };
    }
    void calls().then((result) => console.log(JSON.stringify(result)));`,
  );
  expect(result).toEqual({ id: 28, bio: 'Hi', nickname: null });
});
