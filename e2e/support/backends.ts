import { once } from 'node:events';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CHECKOUT, scratchFolder } from './pack.js';
import { type Outcome, run, type Running, start } from './run.js';

const APPS = join(CHECKOUT, 'e2e/backends');
/** Debian's packages are for this one, whatever else is on the PATH. */
const PYTHON = process.env['E2E_PYTHON'] ?? '/usr/bin/python3';

/** What every app's login takes, and the token that it gives. */
export const LOGIN = { username: 'ada', password: 'secret' };
export const TOKEN = 'token-of-ada';

interface App {
  specPath: string;
  prepare?: string;
  /** Listens on loopback, at `$PORT`. */
  serve: string;
}

const BACKENDS = {
  nest: { specPath: '/api-json', prepare: 'tsc', serve: 'node dist/main.js' },
  fastify: { specPath: '/documentation/json', serve: 'node server.js' },
  hono: { specPath: '/doc', serve: 'node index.ts' },
  fastapi: { specPath: '/openapi.json', serve: `${PYTHON} -m uvicorn main:app --host 127.0.0.1 --port $PORT` },
  django: {
    specPath: '/api/schema/',
    prepare: `${PYTHON} manage.py seed`,
    serve: `${PYTHON} manage.py runserver --noreload 127.0.0.1:$PORT`,
  },
  apollo: { specPath: '/graphql', serve: 'node server.js' },
  postgraphile: { specPath: '/graphql', serve: 'node server.js' },
} satisfies Record<string, App>;

export type BackendName = keyof typeof BACKENDS;

export interface Backend {
  /** The origin, on loopback. */
  url: string;
  /** Where the server emits its spec. */
  specUrl: string;
  stop(): Promise<Outcome>;
}

/** Copies an app with a link to its packages, so that what it builds and stores stays out of the checkout. */
export function copyBackend(name: BackendName, folder = scratchFolder(name)): string {
  if (!existsSync(join(APPS, 'node_modules'))) throw new Error('Install the back ends first: .ci/install-backends');
  cpSync(join(APPS, name), folder, { recursive: true });
  cpSync(join(APPS, 'package.json'), join(folder, 'package.json'));
  symlinkSync(join(APPS, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** Starts an app of e2e/backends with fresh data. Each of its lists has 25 rows, with the ids 1 to 25. */
export async function startBackend(name: BackendName, folder = copyBackend(name)): Promise<Backend> {
  const { specPath, prepare, serve }: App = BACKENDS[name];
  const options = { cwd: folder, path: [join(folder, 'node_modules/.bin')] };
  if (prepare) await run(prepare, options);
  const port = await freePort();
  const server = start(serve, { ...options, env: { PORT: String(port) } });
  const url = `http://127.0.0.1:${port}`;
  await untilAnswering(url + specPath, server);
  return { url, specUrl: url + specPath, stop: server.stop };
}

/** Django's server does not tell which port it got for port 0. */
async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function untilAnswering(url: string, server: Running): Promise<void> {
  while (!(await fetch(url, { method: 'HEAD' }).catch(() => undefined))) {
    const ended = await Promise.race([server.outcome, sleep(100)]);
    if (ended) throw new Error(`The server for ${url} exited with ${ended.code}:\n${ended.output}`);
  }
}
