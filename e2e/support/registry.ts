import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { freePort } from '../frameworks/site.js';
import { packedPlugin, scratchFolder } from './pack.js';
import { run, start } from './run.js';

export interface Registry {
  /** The environment of a shell whose package manager uses this registry. */
  env: Record<string, string>;
  stop(): Promise<unknown>;
}

/**
 * A registry on loopback: Verdaccio holds the packed plugin, and every other name is redirected to the machine's own
 * registry. An uplink would do that too, but slowly, and without the use of npm's cache.
 */
export async function startRegistry(): Promise<Registry> {
  const cwd = scratchFolder('registry');
  await run('npm install --prefix . verdaccio@6', { cwd });
  const config = {
    storage: './storage',
    web: { enable: false },
    packages: { 'nx-data-layer': { access: '$all', publish: '$all' } },
    log: { type: 'stdout', level: 'warn' },
  };
  writeFileSync(join(cwd, 'config.yaml'), JSON.stringify(config));
  const host = `127.0.0.1:${await freePort()}`;
  const verdaccio = start(`node_modules/.bin/verdaccio --config config.yaml --listen ${host}`, { cwd });
  await verdaccio.waitFor(/http address/);
  // npm wants a token, though this registry asks for none.
  await run(`npm publish ${packedPlugin()} --registry=http://${host}/ --//${host}/:_authToken=none`, { cwd });

  const mirror = await startMirror(`http://${host}`);
  return { env: mirror.env, stop: () => Promise.all([mirror.stop(), verdaccio.stop()]) };
}

/** The machine's own registry, under the name `localhost`. Without an origin for it, the plugin is not to be had there. */
export async function startMirror(pluginOrigin?: string): Promise<Registry> {
  const upstream = (await run('npm config get registry', { cwd: scratchFolder('mirror') })).trim().replace(/\/$/, '');
  const front = createServer(({ url = '' }, response) => {
    const origin = /^\/nx-data-layer($|[/?])/.test(url) ? pluginOrigin : upstream;
    if (origin === undefined) response.writeHead(404).end();
    else response.writeHead(307, { location: origin + url }).end();
  });
  await once(front.listen(0, 'localhost'), 'listening');
  return {
    // create-nx-workspace reports its use to Nx unless the registry's host is `localhost`.
    env: { npm_config_registry: `http://localhost:${(front.address() as AddressInfo).port}/` },
    stop: async () => front.close(),
  };
}
