import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { PETSTORE } from '../../conformance/inputs.js';
import { packageRoot } from '../../src/base/package-root.js';
import { PLUGIN, SYNC_GENERATOR } from '../../src/workspace/plugin-options.js';
import { writeFiles } from '../../test/support/library.js';
import { BARE, binOf, CLI } from '../contenders.js';
import { type Contender, race, runOnce } from '../measure.js';
import { type Row, type Scenario, timeRow } from '../scenario.js';
import { workspace } from '../scratch.js';

const LIBRARIES = Array.from({ length: 100 }, (_, index) => `libs/layer-${index}`);
const COMMANDS = [['show', 'projects'], ['sync:check']];

// Without any sync generator, Nx has no check to run: one that does nothing stands in.
const WITHOUT = { sync: { globalGenerators: ['idle:sync'] } };
const IDLE = { ...WITHOUT, plugins: ['idle/plugin.js'] };
const WITH = { plugins: [PLUGIN], sync: { globalGenerators: ['idle:sync', SYNC_GENERATOR] } };

/**
 * The same workspace with and without the plugin: without Nx's daemon as in CI, and with it as on a laptop.
 * A plugin that does nothing shows how much of the difference is Nx's own.
 */
export const nx: Scenario = {
  name: 'nx',
  run(rounds) {
    const folders = {
      without: hundredLibraries('hundred-without', WITHOUT),
      idle: hundredLibraries('hundred-idle', IDLE),
      with: hundredLibraries('hundred', WITH),
    };
    const command = (folder: string, args: string[], daemon: boolean): Contender => ({
      folder,
      commands: [[binOf('nx', 'nx'), ...args]],
      env: { NX_DAEMON: String(daemon) },
    });
    const measure = (args: string[], daemon: boolean): Row[] => {
      const runIn = (folder: string): Contender => command(folder, args, daemon);
      const contenders = { without: runIn(folders.without), idle: runIn(folders.idle), with: runIn(folders.with) };
      Object.values(contenders).forEach(runOnce);
      const used = race(contenders, rounds * 3);
      const work = `100 data layers, \`nx ${args.join(' ')}\`${daemon ? ', daemon' : ''}`;
      return [
        timeRow(work, used.with, ['no plugin', used.without], 1.25),
        timeRow('The same for a plugin that does nothing', used.idle, ['no plugin', used.without]),
      ];
    };
    try {
      return [false, true].flatMap((daemon) => COMMANDS.flatMap((args) => measure(args, daemon)));
    } finally {
      for (const folder of Object.values(folders)) runOnce(command(folder, ['daemon', '--stop'], true));
    }
  },
};

function hundredLibraries(name: string, nxJson: object): string {
  const config = { ...BARE, sources: { api: { schema: 'api.json', repositories: 'all' } } };
  const folder = workspace(name, {
    'nx.json': JSON.stringify(nxJson),
    'node_modules/idle/package.json': JSON.stringify({ name: 'idle', generators: 'generators.json' }),
    'node_modules/idle/generators.json': JSON.stringify({
      generators: { sync: { factory: 'sync.js', schema: 'schema.json' } },
    }),
    'node_modules/idle/schema.json': '{}',
    'node_modules/idle/sync.js': 'exports.default = () => undefined;',
    'node_modules/idle/plugin.js': "exports.createNodes = ['**/data-layer.json', () => []];",
    '.gitignore': 'node_modules\n.nx\n',
  });
  for (const library of LIBRARIES) {
    writeFiles(join(folder, library), {
      'project.json': JSON.stringify({ name: library.replace('libs/', '') }),
      'api.json': readFileSync(PETSTORE.path),
      'data-layer.json': JSON.stringify(config),
    });
  }
  // A repository of its own, or this one's rule that ignores tmp/ would hide every file from Nx.
  execFileSync('git', ['init', '--quiet'], { cwd: folder });
  symlinkSync(packageRoot, join(folder, 'node_modules/nx-data-layer'), 'junction');
  runOnce({ folder, commands: [[CLI, 'sync']] });
  return folder;
}
