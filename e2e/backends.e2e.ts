import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buildSync } from 'esbuild';
import { type Backend, type BackendName, LOGIN, startBackend } from './support/backends.js';
import { launchBrowser } from './support/browser.js';
import { packedPlugin } from './support/pack.js';
import { createWorkspace, type TestWorkspace } from './support/workspace.js';

// One workspace, with a library for each back end. What each server is asked stands in backends/calls.
const NAMES: BackendName[] = ['nest', 'fastify', 'hono', 'fastapi', 'django'];
const HTTP_METHOD = /^(get|put|post|delete|patch)$/;

let workspace: TestWorkspace;
const backends = new Map<BackendName, Backend>();

beforeAll(async () => {
  workspace = await createWorkspace();
  await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
});

afterAll(() => Promise.all([...backends.values()].map((backend) => backend.stop())));

function operationCountOf(library: string): number {
  const schema = /"schema": "(.*?)"/.exec(workspace.read(`${library}/data-layer.json`))?.[1];
  const { paths } = workspace.readJson<{ paths: Record<string, object> }>(`${library}/${schema}`);
  return Object.values(paths)
    .flatMap(Object.keys)
    .filter((key) => HTTP_METHOD.test(key)).length;
}

it.each(NAMES)('%s: a library from the spec that it serves compiles, and calls every operation', async (name) => {
  const backend = await startBackend(name);
  backends.set(name, backend);
  const library = `libs/${name}`;
  await workspace.run(`nx g repository --schema=${backend.specUrl} --source=api --directory=${library}`);

  for (const file of [`${name}.spec.ts`, 'session.ts'])
    workspace.copy(`e2e/backends/calls/${file}`, `${library}/src/${file}`);
  workspace.write({
    [`${library}/src/operation-count.ts`]: `export const OPERATION_COUNT = ${operationCountOf(library)};`,
  });
  await workspace.run(`nx typecheck ${name}`);
  // The library's generated tests run too.
  expect(await workspace.run(`nx test ${name}`)).toMatch(new RegExp(`PASS .* src/${name}.spec.ts`));
});

// Django allows any origin, which a browser accepts only for a request without cookies; its spec offers a cookie too.
it('django: a page on another origin logs in, reads pages and shows errors', async () => {
  workspace.write({
    'page.js': `
      import { createDataClient, items, OrdersRepository, ReceiptsRepository, TokenRepository } from './libs/django/src';

      window.run = async (login) => {
        let token;
        const client = createDataClient({ sources: { api: { auth: { token: () => token } } } });
        const [tokens, orders, receipts] = [TokenRepository, OrdersRepository, ReceiptsRepository].map((Class) => new Class(client));
        ({ token } = await tokens.create({ body: login }, { auth: false }));
        const ids = [];
        for await (const order of items(orders, 'list', { status: 'shipped' })) ids.push(order.id);
        return {
          ids,
          note: (await orders.partialUpdate({ id: 1, body: { note: 'From a page' } })).note,
          errors: await orders.create({ body: { email: 'new' } }).catch(({ fieldErrors }) => fieldErrors),
          download: await (await receipts.downloadRetrieve({ id: 3 })).text(),
        };
      };`,
  });
  buildSync({ entryPoints: [workspace.path('page.js')], bundle: true, outfile: workspace.path('dist/page.js') });
  const site = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Shop'));
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}/`);
    await page.addScriptTag({ path: workspace.path('dist/page.js') });
    expect(await page.evaluate(`run(${JSON.stringify(LOGIN)})`)).toEqual({
      ids: [2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24],
      note: 'From a page',
      errors: [{ field: 'email', message: 'Enter a valid email address.' }],
      download: 'receipt 3',
    });
  } finally {
    await browser.close();
    site.close();
  }
});
