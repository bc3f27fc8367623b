// Breaking changes by call site: check --base, accept and pull --check.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { CONFIG, configText, LIBRARY, type Workspace } from '../sync/workspace.js';
import { commit, git, shopSpec, shopWorkspace } from './callers.js';

const ACCEPTED = `${LIBRARY}/data-layer.accepted.json`;
const GATE = ['check', '--base=main', '--onlyUsed'];
const CART = `import type { OrdersRepository } from '@acme/data';
export const load = (orders: OrdersRepository) => orders.getOrder({ id: '7' });`;

function specWithout(...removed: string[]): string {
  const spec = shopSpec();
  for (const key of removed) {
    delete spec.paths[key];
    delete spec.components.schemas.Order.properties[key];
  }
  return JSON.stringify(spec);
}

async function branched(files: Record<string, string>, settings?: object): Promise<Workspace> {
  const workspace = await shopWorkspace(files, settings);
  commit(workspace);
  git(workspace, 'switch', '--create', 'work');
  return workspace;
}

async function remove(workspace: Workspace, ...removed: string[]): Promise<void> {
  workspace.write({ 'api/shop.yaml': specWithout(...removed) });
  expect(await workspace.run('sync')).toMatchObject({ code: 0 });
}

const callersByMethod = (changes: { method: string; usedBy: { file: string; line: number }[] }[]) =>
  Object.fromEntries(changes.map(({ method, usedBy }) => [method, usedBy.map(({ file, line }) => `${file}:${line}`)]));

describe('a branch that changes the API', () => {
  let workspace: Workspace;
  beforeAll(async () => {
    workspace = await branched({ 'apps/web/cart.ts': CART });
  });

  it('passes with --onlyUsed where nobody calls the method', async () => {
    await remove(workspace, '/note');
    expect(await workspace.run(...GATE)).toMatchObject({ code: 0, stdout: expect.stringContaining('nobody calls it') });
    expect(await workspace.check('--base=main', '--failOnBreaking')).toMatchObject({
      exitCode: 1,
      changes: [{ method: 'getNote', kind: 'method-removed', usedBy: [], accepted: false }],
    });
  });

  it('fails at the calling line, which GitHub annotates and Markdown lists by project', async () => {
    await remove(workspace, 'total');
    const { code, stdout } = await workspace.run(...GATE, '--reporter=github');
    expect(code).toBe(1);
    expect(stdout).toMatch(/^::error file=apps\/web\/cart.ts,line=2,title=.*getOrder::.*result.total was removed/);
    expect(stdout).toMatch(/^::warning .*listOrders/m);
    expect((await workspace.run(...GATE, '--reporter=markdown')).stdout).toMatch(
      /#### web\n[^#]*getOrder.*`apps\/web\/cart.ts:2` \|\n\n<details><summary>1 breaking change in methods that nobody/,
    );
  });

  it('passes once accepted, and fails at a further change to the same method', async () => {
    await remove(workspace, 'total');
    expect(await workspace.run('accept', '--base=main')).toMatchObject({ code: 0 });
    expect(await workspace.check('--base=main', '--failOnBreaking')).toMatchObject({
      exitCode: 0,
      changes: [{ accepted: true }, { accepted: true }],
    });
    await remove(workspace, 'total', 'status');
    const { code, stdout } = await workspace.run(...GATE);
    expect(code).toBe(1);
    expect(stdout).toMatch(/breaking +OrdersRepository.getOrder: result.status[^]*accept libs\/data --base=main/);
  });

  it('drops the entries that no longer apply, and the file with the last', async () => {
    await remove(workspace, 'total', 'status');
    await workspace.run('accept', '--base=main');
    await remove(workspace, 'status');
    expect((await workspace.run('accept', '--base=main')).stdout).toContain('0 new, 2 dropped');
    expect(workspace.read(ACCEPTED)).not.toContain('total');
    await remove(workspace);
    await workspace.run('accept', '--base=main');
    expect(workspace.has(ACCEPTED)).toBe(false);
  });

  it('refuses a file of accepted changes that is something else, and keeps it', async () => {
    workspace.write({ [ACCEPTED]: '[]' });
    expect(await workspace.run('accept', '--base=main')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${ACCEPTED}:1:1`),
    });
    expect(workspace.read(ACCEPTED)).toBe('[]');
    workspace.remove(ACCEPTED);
  });

  it('reads the file as Windows saves it, and lets no merged entry excuse the same change again', async () => {
    await remove(workspace, 'total');
    await workspace.run('accept', '--base=main');
    workspace.edit(ACCEPTED, (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`);
    expect(await workspace.run(...GATE)).toMatchObject({ code: 0 });
    await remove(workspace);
    commit(workspace);
    git(workspace, 'branch', '--force', 'main');
    await remove(workspace, 'total');
    expect(await workspace.run(...GATE)).toMatchObject({ code: 1 });
  });
});

it('names the callers of removed methods, hooks, documents and repositories, before and after the sync', async () => {
  const shop = { schema: '../../api/shop.yaml', repositories: 'all' };
  const graphql = (fields: string) => ({ 'api/bff.graphql': `type Query { ${fields} } type Ticket { id: ID! }` });
  const files = {
    ...graphql('ticket: Ticket, tickets: [Ticket]'),
    'apps/web/a.ts': `import { items, NotesRepository, OrdersRepository } from '@acme/data';
      import { useGetOrder as useOrder } from '@acme/data/react';
      import { TicketDocument } from '@acme/data/contracts/bff';
      declare const orders: OrdersRepository, notes: NotesRepository;
      orders.getOrder({ id: '7' });
      useOrder({ id: '7' });
      items(orders, 'listOrders');
      notes.getNote();
      export const query = TicketDocument;`,
  };
  const sources = { shop, bff: { ...shop, schema: '../../api/bff.graphql' } };
  const workspace = await branched(files, { framework: 'react', sources });
  const expected = {
    getOrder: ['apps/web/a.ts:5', 'apps/web/a.ts:6'],
    listOrders: ['apps/web/a.ts:7'],
    getNote: ['apps/web/a.ts:8'],
    ticket: ['apps/web/a.ts:9'],
  };
  workspace.write({
    ...graphql('tickets: [Ticket]'),
    'api/shop.yaml': specWithout('/orders/{id}', '/orders', '/note'),
  });
  expect(callersByMethod((await workspace.check('--base=main')).changes)).toEqual(expected);
  await workspace.run('sync');
  expect(callersByMethod((await workspace.check('--base=main')).changes)).toEqual(expected);
});

it('tells whose code a remote change breaks before it is pulled', async () => {
  let served = specWithout('/note');
  const server = createServer((_request, response) => response.end(served));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/openapi.json`;
    const workspace = await shopWorkspace({ 'apps/web/cart.ts': CART, [CONFIG]: configText({}, { pull: { url } }) });
    expect(await workspace.run('pull', '--check', '--onlyUsed')).toMatchObject({ code: 0 });
    served = specWithout('/orders/{id}');
    const { code, stdout } = await workspace.run('pull', '--check', '--onlyUsed', '--reporter=json');
    expect(code).toBe(1);
    expect(callersByMethod(JSON.parse(stdout).changes)).toEqual({ getOrder: ['apps/web/cart.ts:2'] });
    expect(workspace.read('api/shop.yaml')).toBe(specWithout());
  } finally {
    server.close();
  }
});
