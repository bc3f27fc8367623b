import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Browser } from 'playwright-core';
import { launchBrowser } from './support/browser.js';
import { packedPlugin } from './support/pack.js';
import { createWorkspace } from './support/workspace.js';

/** An app with an ordinary client, which knows nothing of the mocks. */
const APP = `
  import { createDataClient, CustomersRepository, FilesRepository, items, OrderRepository } from './libs/data-layer/src';
  import { createMockFetch, createMswHandlers, failWith, paged, streamOf } from './libs/data-layer/src/testing';
  import { setupWorker } from 'msw/browser';
  import { http } from 'msw/http';
  import { ws } from 'msw/ws';

  async function all(list) {
    const found = [];
    for await (const item of list) found.push(item);
    return found;
  }

  window.run = async () => {
    const sources = { shop: { baseUrl: '/api' }, bff: { baseUrl: '/graphql' } };
    const mock = createMockFetch({
      customers: {
        getCustomer: ({ id }) => (id === 'gone' ? failWith('NOT_FOUND') : { id }),
        listCustomers: paged([{ name: 'a' }, { name: 'b' }, { name: 'c' }], { pageSize: 2 }),
        createCustomer: failWith('NETWORK'),
      },
      files: { uploadFile: ({ body }) => ({ size: body.file.size }) },
      order: {
        closeOrder: failWith('BUSINESS_RULE', { message: 'Already shipped' }),
        orderChanged: streamOf([{ status: 'OPEN' }, { status: 'SHIPPED' }]),
      },
    }, { sources });
    await setupWorker(...createMswHandlers({ http, ws }, mock)).start({ quiet: true });

    const client = createDataClient({ sources });
    const [customers, files, orders] = [CustomersRepository, FilesRepository, OrderRepository].map((Class) => new Class(client));
    return {
      customer: (await customers.getCustomer({ id: 'c 7' })).id,
      missing: await customers.getCustomer({ id: 'gone' }).catch(({ kind }) => kind),
      offline: await customers.createCustomer({ body: { name: 'a', email: 'a@example.com' } }).catch(({ kind }) => kind),
      names: (await all(items(customers, 'listCustomers'))).map(({ name }) => name),
      uploaded: (await files.uploadFile({ body: { file: new Blob(['12345']) } })).size,
      downloaded: await (await files.downloadFile({ id: '1' })).text(),
      order: (await orders.order({ id: '1' })).__typename,
      refused: await orders.closeOrder({ id: '1' }).catch(({ kind, message }) => kind + ' ' + message),
      events: (await all(orders.orderChanged())).map(({ status }) => status),
      own: await (await fetch('/customers/1')).text(),
    };
  };`;

let server: Server;
let browser: Browser;
const served: string[] = [];

beforeAll(async () => {
  const workspace = await createWorkspace({ manifest: { devDependencies: { msw: '^3.0.0', esbuild: '^0.28.0' } } });
  workspace.copy('examples/shop/api', 'api');
  workspace.write({ 'app.js': APP });
  await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
  for (const schema of ['shop.yaml', 'bff.graphql'])
    await workspace.run(`nx g repository --schema=api/${schema} --testRunner=none`);
  await workspace.run('esbuild app.js --bundle --outfile=dist/app.js');

  const files = new Map([
    ['/', ['text/html', '<script src="/app.js"></script>']],
    ['/app.js', ['text/javascript', workspace.read('dist/app.js')]],
    ['/mockServiceWorker.js', ['text/javascript', workspace.read('node_modules/msw/lib/mockServiceWorker.js')]],
  ]);
  server = createServer(({ url = '' }, response) => {
    served.push(url);
    const [type, text] = files.get(url) ?? ['text/plain', 'from the server'];
    response.writeHead(200, { 'content-type': type }).end(text);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

it('MSW serves an app in a browser with no back end, and leaves its other requests alone', async () => {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  expect(await page.evaluate('run()')).toEqual({
    customer: 'c 7',
    missing: 'NOT_FOUND',
    offline: 'NETWORK',
    names: ['a', 'b', 'c'],
    uploaded: 5,
    downloaded: 'file 1',
    order: 'Order',
    refused: 'BUSINESS_RULE Already shipped',
    events: ['OPEN', 'SHIPPED'],
    own: 'from the server',
  });
  expect(served.filter((url) => /^\/(api|graphql)/.test(url))).toEqual([]);
});
