import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../support/library.js';
import { AFTER, BASKET, BEFORE, CONFIG, configText, installPlugin, LIBRARY, Workspace } from './workspace.js';

/** Kills its process half-way through the nth file that it writes. */
const KILLER = `
const fs = require('node:fs');
const write = fs.writeFileSync;
let left = Number(process.env.KILL_AT);
fs.writeFileSync = (path, text) => {
  if (--left > 0) return write(path, text);
  write(path, text.slice(0, text.length / 2));
  process.kill(process.pid, 'SIGKILL');
};`;

/** Prints every module that its process loads. */
const SPY = `require('node:module').registerHooks({ load: (url, context, next) => (console.error(url), next(url, context)) });`;

let plugin: string;
beforeAll(() => {
  plugin = installPlugin();
  writeFiles(plugin, { 'killer.js': KILLER, 'spy.js': SPY });
});

function start(workspace: Workspace, args: string[], { preload = '', env = {} } = {}) {
  const flags = preload ? ['--require', join(plugin, preload)] : [];
  const child = spawn(process.execPath, [...flags, join(plugin, 'dist/src/cli/main.js'), ...args], {
    cwd: workspace.root,
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (chunk) => (output[name] += chunk));
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, ...output }));
  return { child, output, ended };
}

describe('with real processes', () => {
  let before: Workspace;
  let after: Workspace;
  beforeAll(async () => {
    before = new Workspace();
    expect((await start(before, ['sync']).ended).code).toBe(0);
    after = before.copy();
    after.write({ 'api/shop.yaml': AFTER });
    expect((await start(after, ['sync']).ended).code).toBe(0);
  });

  it.each([2, 4, 7])(
    'a run killed in its write number %i leaves whole files, and the next converges',
    async (write) => {
      const workspace = before.copy();
      workspace.write({ 'api/shop.yaml': AFTER });
      const killed = await start(workspace, ['sync'], { preload: 'killer.js', env: { KILL_AT: write } }).ended;
      expect(killed.signal).toBe('SIGKILL');
      const versions = [before.contents(), after.contents()];
      for (const [path, text] of Object.entries(workspace.contents())) {
        if (path.endsWith('.ts')) expect(versions.map((version) => version[path])).toContain(text);
      }
      expect((await start(workspace, ['sync']).ended).code).toBe(0);
      expect(workspace.contents()).toEqual(after.contents());
    },
  );

  it('three runs at once all succeed, with the result of one', async () => {
    const workspace = before.copy();
    workspace.write({ 'api/shop.yaml': AFTER });
    const runs = await Promise.all([1, 2, 3].map(() => start(workspace, ['sync']).ended));
    expect(runs.map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(workspace.contents()).toEqual(after.contents());
  });

  it('--watch follows a new $ref and survives a half-saved schema', async () => {
    const workspace = before.copy();
    const { child, output, ended } = start(workspace, ['sync', '--watch']);
    const until = async (holds: () => boolean) => {
      while (!holds())
        await Promise.race([
          once(child.stdout, 'data'),
          once(child.stderr, 'data'),
          ended.then(Promise.reject.bind(Promise)),
        ]);
    };
    try {
      await until(() => output.stdout.includes('Watching'));
      workspace.write({ 'api/shop.yaml': BEFORE.slice(0, BEFORE.indexOf('schemas/Basket')) });
      await until(() => output.stderr.includes('not valid YAML'));
      workspace.write({ 'api/shop.yaml': BEFORE.replace('id: { type: integer }', "id: { $ref: 'parts/id.yaml' }") });
      await until(() => output.stderr.includes('does not exist'));
      workspace.write({ 'api/parts/id.yaml': 'type: boolean' });
      await until(() => output.stdout.includes('result.id changed from integer to boolean'));
      workspace.write({ 'api/parts/id.yaml': 'type: string' });
      await until(() => output.stdout.includes('result.id changed from boolean to string'));
    } finally {
      child.kill('SIGTERM');
    }
    expect((await ended).code).toBe(0);
  });

  it('a no-change check in a fresh clone loads no parser, generator or formatter', async () => {
    const workspace = new Workspace({ [CONFIG]: configText({ format: true }) });
    await start(workspace, ['sync']).ended;
    const { code, stderr } = await start(workspace.copy(), ['check'], { preload: 'spy.js' }).ended;
    const packages = new Set([...stderr.matchAll(/node_modules\/([^/]+)/g)].map(([, name]) => name));
    expect(code).toBe(0);
    expect([...packages].sort()).toEqual(['ignore', 'jsonc-parser', 'picomatch']);
  });

  it('an upgrade of the plugin is drift only where it changes the output', async () => {
    const manifest = JSON.parse(readFileSync(join(plugin, 'package.json'), 'utf8'));
    writeFiles(plugin, { 'package.json': JSON.stringify({ ...manifest, version: '99.0.0' }) });
    expect((await start(before, ['check']).ended).code).toBe(0);

    appendFileSync(join(plugin, 'runtime/core/client.ts'), '// A fix.\n');
    const { code, stdout } = await start(before, ['check']).ended;
    expect(code).toBe(1);
    expect(stdout).toContain(`${LIBRARY}/src/lib/data-access/core/client.gen.ts: plugin upgraded`);
    expect(stdout).not.toContain(BASKET);
  });
});
