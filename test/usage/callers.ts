import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/base/package-root.js';
import type { MethodUsage } from '../../src/sync/report/usage.js';
import { CONFIG, configText, Workspace } from '../sync/workspace.js';

const text = { type: 'string' };
const reply = (schema: object) => ({ 200: { description: '', content: { 'application/json': { schema } } } });
const ORDER = { $ref: '#/components/schemas/Order' };
const byId = [{ name: 'id', in: 'path', required: true, schema: text }];

/** Two repositories: orders with `getOrder`, `listOrders` and `closeOrder`, and notes with `getNote`. */
export function shopSpec() {
  const page = { type: 'object', properties: { items: { type: 'array', items: ORDER }, nextCursor: text } };
  const cursor = [{ name: 'cursor', in: 'query', schema: text }];
  const orders = (operationId: string, rest: object) => ({ operationId, tags: ['orders'], ...rest });
  const paths: Record<string, object> = {
    '/orders': { get: orders('listOrders', { parameters: cursor, responses: reply(page) }) },
    '/orders/{id}': { get: orders('getOrder', { parameters: byId, responses: reply(ORDER) }) },
    '/orders/{id}/close': {
      post: orders('closeOrder', { deprecated: true, parameters: byId, responses: reply(text) }),
    },
    '/note': { get: { operationId: 'getNote', tags: ['notes'], responses: reply(text) } },
  };
  const properties: Record<string, object> = { id: text, total: text, status: text };
  return { openapi: '3.1.0', paths, components: { schemas: { Order: { type: 'object', properties } } } };
}

const PATHS = {
  '@acme/data': ['./libs/data/src/index.ts'],
  '@acme/data/contracts/*': ['./libs/data/src/lib/contracts/*/index.ts'],
  '@acme/data/*': ['./libs/data/src/*.ts'],
};

/** A synced Nx workspace with tsconfig paths, in which the checkout's packages are installed. */
export async function shopWorkspace(files: Record<string, string>, settings: object = {}): Promise<Workspace> {
  const workspace = await Workspace.synced({
    'api/shop.yaml': JSON.stringify(shopSpec()),
    [CONFIG]: configText(settings),
    '.gitignore': 'node_modules\n',
    'tsconfig.base.json': JSON.stringify({ compilerOptions: { paths: PATHS } }),
    'apps/web/project.json': '{ "name": "web" }',
    ...files,
  });
  symlinkSync(join(packageRoot, 'node_modules'), workspace.path('node_modules'), 'junction');
  return workspace;
}

export async function usageOf(workspace: Workspace, ...args: string[]): Promise<MethodUsage[]> {
  const { code, stdout } = await workspace.run('usage', '--reporter=json', ...args);
  const { methods, errors } = JSON.parse(stdout);
  expect({ code, errors }).toEqual({ code: 0, errors: [] });
  return methods;
}

/** What was found in a file, as `3 getOrder` or, with a doubt, `3 getOrder?escaped`. */
export function foundIn(file: string, methods: Pick<MethodUsage, 'method' | 'usedBy'>[]): string[] {
  const found = methods.flatMap(({ method, usedBy }) =>
    usedBy
      .filter((site) => site.file === file)
      .map(({ line, uncertain }) => `${line} ${method}${uncertain ? `?${uncertain}` : ''}`),
  );
  return [...new Set(found)].sort();
}

/** The same from the comments in a text: `uses: getOrder`, where `orders?escaped` stands for all of its methods. */
export function markedIn(source: string): string[] {
  const marked = source.split('\n').flatMap((line, index) => {
    const uses = /uses: ([\w ?-]*\w)/.exec(line)?.[1].split(' ') ?? [];
    const expand = (use: string) =>
      use.startsWith('orders?')
        ? ['closeOrder', 'getOrder', 'listOrders'].map((each) => use.replace('orders', each))
        : use;
    return uses.flatMap(expand).map((use) => `${index + 1} ${use}`);
  });
  return marked.sort();
}

/** One test for each file: exactly the lines that its comments mark are found. */
export function itFindsWhatIsMarked(files: Record<string, string>, settings: object = {}, others = {}): void {
  let methods: MethodUsage[];
  beforeAll(async () => {
    const inApp = Object.entries(files).map(([name, source]) => [`apps/web/${name}`, source]);
    methods = await usageOf(await shopWorkspace({ ...Object.fromEntries(inApp), ...others }, settings));
  });
  it.each(Object.keys(files))('finds what is marked in %s, and no more', (name) => {
    expect(foundIn(`apps/web/${name}`, methods)).toEqual(markedIn(files[name]));
  });
}

export function git(workspace: Workspace, ...args: string[]): void {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  execFileSync('git', [...identity, ...args], { cwd: workspace.root, stdio: 'pipe' });
}

export function commit(workspace: Workspace): void {
  if (!workspace.has('.git')) git(workspace, 'init', '-b', 'main');
  git(workspace, 'add', '.');
  git(workspace, 'commit', '--allow-empty', '-m', 'Change');
}
