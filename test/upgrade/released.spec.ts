// The two promises, on a library that the first release generated.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createSchema, createYoga } from 'graphql-yoga';
import { Disk } from '../../src/base/disk.js';
import { runCheck, runSync, type Target } from '../../src/sync/index.js';
import { runUpgrade } from '../../src/upgrade/run-upgrade.js';
import { loadBundle } from '../support/bundle.js';
import { scratchFolder, typeErrorsIn } from '../support/library.js';
import { releasedLibrary, releasedOwnFiles } from './released-library.js';

const USERS = [
  { id: 1, name: 'Ann', role: 'admin' },
  { id: 2, name: 'Bob' },
];
const { 'data-layer.lock': releasedLock, 'data-layer.json': releasedConfig, ...ownFiles } = releasedOwnFiles();

let server: Server;
let requests: string[];

beforeAll(async () => {
  const resolvers = { Mutation: { noteCreate: (_: unknown, note: object) => ({ note: { id: 'n1', ...note } }) } };
  const yoga = createYoga({
    schema: createSchema({ typeDefs: ownFiles['api/bff.graphql']!, resolvers }),
    logging: false,
  });
  server = createServer((request, response) => {
    const { method, url = '', headers } = request;
    requests.push(`${method} ${url} ${headers['x-tenant']} ${headers.authorization}`);
    if (url === '/graphql') return void yoga(request, response);
    const page = Number(/page=(\d)/.exec(url)?.[1] ?? 1);
    const id = /\/users\/(\d)/.exec(url)?.[1];
    const body = id ? USERS[Number(id) - 1] : { items: USERS.slice(page - 1, page), total: USERS.length };
    response.writeHead(body ? 200 : 404, { 'content-type': 'application/json' }).end(JSON.stringify(body ?? {}));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
});

afterAll(() => void server.close().closeAllConnections());

describe.each([
  ['a sync', runSync, 1],
  ['an upgrade', runUpgrade, 2],
])('after %s', (_, command, version) => {
  const folder = scratchFolder(releasedLibrary());
  const read = (path: string) => readFileSync(join(folder, path), 'utf8');
  let output = '';
  const stream = { write: (text: string) => (output += text) };
  const target: Target = { files: new Disk(folder), library: '.', streams: { stdout: stream, stderr: stream } };

  beforeAll(async () => {
    expect({ code: await command(target), output }).toMatchObject({ code: 0 });
  });

  it("is in sync, with the user's files as they were", async () => {
    expect(output).not.toMatch(/rebuilt|copy of|was edited/);
    expect(await runCheck(target)).toBe(0);
    expect(read('data-layer.lock')).not.toBe(releasedLock);
    for (const [path, text] of Object.entries(ownFiles)) expect(read(path)).toBe(text);
    expect(read('src/lib/repositories/note/note.repository.gen.ts')).toContain('// House style');
    expect(read('data-layer.json')).toContain(`"version": ${version}`);
    for (const comment of releasedConfig!.match(/\/\/.*/g)!) expect(read('data-layer.json')).toContain(comment);
  });

  it('reports no API change but what the version brings', () => {
    const changes = output.match(/^ {2}(breaking|safe) .*/gm) ?? [];
    expect(changes).toEqual(version === 1 ? [] : [expect.stringContaining('UserControllerRepository.dismiss: result')]);
  });

  it('compiles', () => {
    expect(typeErrorsIn(folder)).toEqual([]);
  });

  it('runs its program', async () => {
    requests = [];
    const { run } = loadBundle<{ run(origin: string): Promise<object> }>(folder, ['src/program.ts']);
    expect(await run(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)).toEqual({
      names: ['Ann', 'Bob'],
      role: 'admin',
      missing: 'NOT_FOUND',
      mocked: 'Z',
      note: 'Welcome, A.',
    });
    expect(requests).toEqual([
      'GET /users north Bearer abc',
      'GET /users?page=2 north Bearer abc',
      'DELETE /users/2 north Bearer abc',
      'GET /users/9 north Bearer abc',
      'GET /users/1 north Bearer abc',
      'POST /graphql south undefined',
    ]);
  });
});
