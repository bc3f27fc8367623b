import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createTree } from '@nx/devkit/testing';
import { buildSync } from 'esbuild';
import { freePort } from '../../e2e/frameworks/site.js';
import { packageRoot } from '../../src/base/package-root.js';
import { addBff } from '../../src/workspace/bff/add-bff.js';
import { addRepository } from '../../src/workspace/repository/add-repository.js';
import { writeFiles } from '../../test/support/library.js';
import { median } from '../measure.js';
import type { Row, Scenario } from '../scenario.js';
import { workspace } from '../scratch.js';

/** Yoga with its defaults, and resolvers that pass the token on and check nothing. */
const BY_HAND = `
import { createServer } from 'node:http';
import { createSchema, createYoga } from 'graphql-yoga';

const typeDefs = \`
  type Customer { id: String!, name: String!, email: String!, createdAt: String! }
  type Customers { nodes: [Customer!]! }
  type Query { getCustomer(id: String!): Customer!, listCustomers(first: Int): Customers! }\`;
const get = async (path, { request }) =>
  (await fetch(process.env.BACKEND_URL + path, { headers: { authorization: request.headers.get('authorization') } })).json();
const Query = {
  getCustomer: (_, { id }, context) => get('/customers/' + encodeURIComponent(id), context),
  listCustomers: async (_, { first }, context) => ({ nodes: (await get('/customers?limit=' + first, context)).items }),
};
createServer(createYoga({ schema: createSchema({ typeDefs, resolvers: { Query } }) })).listen(process.env.PORT, '127.0.0.1');`;

const FIELDS = '{ id name email createdAt }';
const CASES = [
  { work: 'one entity', path: '/customers/c1', query: `{ getCustomer(id: "c1") ${FIELDS} }` },
  { work: 'a page of 20', path: '/customers?limit=20', query: `{ listCustomers(first: 20) { nodes ${FIELDS} } }` },
];
/** They take turns, which keeps each within the rate limit. */
const CALLERS = 199;
/** In short turns, so that a slow moment of the machine falls on all alike. */
const CALLS = 20;
const WARM_UP_TURNS = 150;

/** A request through each server, less the same call made directly. Each server is a process of its own. */
export const bff: Scenario = {
  name: 'bff',
  async run(rounds) {
    const backend = createServer(({ url }, response) => {
      const customer = (id: number): object => ({
        id: `c${id}`,
        name: 'Ada',
        email: 'ada@example.com',
        createdAt: '2026-01-05T09:00:00Z',
      });
      const page = { items: Array.from({ length: 20 }, (_, index) => customer(index)), nextCursor: 'c20' };
      response
        .writeHead(200, { 'content-type': 'application/json' })
        .end(JSON.stringify(url?.includes('?') ? page : customer(1)));
    });
    await once(backend.listen(0, '127.0.0.1'), 'listening');
    const backendUrl = `http://127.0.0.1:${(backend.address() as AddressInfo).port}`;
    const processes: ChildProcess[] = [];
    try {
      const urls = await Promise.all((await buildServers()).map((file) => serve(file, backendUrl, processes)));
      const rows: Row[] = [];
      for (const { work, path, query } of CASES) {
        const body = JSON.stringify({ query });
        const [direct = NaN, ...through] = await microseconds(rounds * 50, [
          () => fetch(backendUrl + path, { headers: nextHeaders() }),
          ...urls.map((url) => () => fetch(url, { method: 'POST', headers: nextHeaders(), body })),
        ]);
        const [ours = NaN, byHand = NaN] = through.map((time) => time - direct);
        const [oursText, other] = [`${ours.toFixed(0)} µs`, `Yoga and fetch by hand ${byHand.toFixed(0)} µs`];
        rows.push({
          work: `Latency that a BFF adds, ${work}`,
          ours: oursText,
          other,
          figure: ours / byHand,
          target: 1.25,
        });
      }
      return rows;
    } finally {
      for (const each of processes) each.kill();
      backend.close().closeAllConnections();
    }
  },
};

let requestCount = 0;

function nextHeaders(): Record<string, string> {
  return {
    authorization: 'Bearer token',
    'content-type': 'application/json',
    'x-caller': `${requestCount++ % CALLERS}`,
  };
}

async function buildServers(): Promise<string[]> {
  const folder = workspace('bff', { 'by-hand.js': BY_HAND });
  const tree = Object.assign(createTree(), { root: folder });
  tree.write('shop.yaml', readFileSync(join(packageRoot, 'examples/shop/api/shop.yaml')));
  const quick = { skipFormat: true, skipPackageJson: true };
  await addRepository(tree, { schema: 'shop.yaml', ...quick });
  await addBff(tree, { name: 'bff', select: ['tag:customers'], ...quick });
  writeFiles(folder, Object.fromEntries(tree.listChanges().map(({ path, content }) => [path, content ?? ''])));
  execFileSync(process.execPath, ['build.mjs'], { cwd: join(folder, 'apps/bff'), stdio: 'ignore' });
  const outfile = join(folder, 'by-hand.cjs');
  buildSync({ entryPoints: [join(folder, 'by-hand.js')], bundle: true, platform: 'node', outfile });
  return [join(folder, 'apps/bff/dist/main.cjs'), outfile];
}

async function serve(file: string, backendUrl: string, processes: ChildProcess[]): Promise<string> {
  const port = await freePort();
  const env = {
    PORT: `${port}`,
    HOST: '127.0.0.1',
    BACKEND_URL: backendUrl,
    NODE_ENV: 'production',
    CLIENT_IP_HEADER: 'x-caller',
  };
  const server = spawn(process.execPath, [file], { env, stdio: ['ignore', 'ignore', 'inherit'] });
  processes.push(server);
  while (!(await fetch(`http://127.0.0.1:${port}/health`).catch(() => undefined))) {
    if (server.exitCode !== null) throw new Error(`${file} did not start.`);
    await sleep(50);
  }
  return `http://127.0.0.1:${port}/graphql`;
}

/** The median of single requests, one at a time. */
async function microseconds(turns: number, requests: (() => Promise<Response>)[]): Promise<number[]> {
  const times = requests.map((): number[] => []);
  for (let turn = -WARM_UP_TURNS; turn < turns; turn++) {
    for (const [index, request] of requests.entries()) {
      for (let count = 0; count < CALLS; count++) {
        const started = performance.now();
        const text = await (await request()).text();
        if (turn >= 0) times[index]?.push((performance.now() - started) * 1000);
        if (!text.includes('ada@example.com')) throw new Error(`The answer is ${text}`);
      }
    }
  }
  return times.map(median);
}
