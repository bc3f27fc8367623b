import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { PETSTORE } from '../../conformance/inputs.js';
import { packageRoot } from '../../src/base/package-root.js';
import { PLUGIN, SYNC_GENERATOR } from '../../src/workspace/plugin-options.js';
import { writeFiles } from '../../test/support/library.js';
import { BARE, binOf, CLI } from '../contenders.js';
import { type Contender, race, runOnce } from '../measure.js';
import { type Scenario, timeRow } from '../scenario.js';
import { workspace } from '../scratch.js';

const LIBRARIES = Array.from({ length: 100 }, (_, index) => `libs/layer-${index}`);

/** The same workspace with and without the plugin, and without Nx's daemon. */
export const nx: Scenario = {
  name: 'nx',
  run(rounds) {
    const folder = hundredLibraries();
    // Without any sync generator, Nx has no check to run: one that does nothing stands in.
    const setUps = {
      without: { sync: { globalGenerators: ['idle:sync'] } },
      with: { plugins: [PLUGIN], sync: { globalGenerators: ['idle:sync', SYNC_GENERATOR] } },
    };
    return [['show', 'projects'], ['sync:check']].map((args) => {
      const contender = (nxJson: object): Contender => ({
        folder,
        commands: [[binOf('nx', 'nx'), ...args]],
        reset: () => writeFiles(folder, { 'nx.json': JSON.stringify(nxJson) }),
      });
      runOnce(contender(setUps.with));
      const used = race({ without: contender(setUps.without), with: contender(setUps.with) }, rounds);
      return timeRow(`100 data layers, \`nx ${args.join(' ')}\``, used.with, ['no plugin', used.without], 1.25);
    });
  },
};

function hundredLibraries(): string {
  const config = { version: 1, ...BARE, sources: { api: { schema: 'api.json', repositories: 'all' } } };
  const folder = workspace('hundred', {
    'node_modules/idle/package.json': JSON.stringify({ name: 'idle', generators: 'generators.json' }),
    'node_modules/idle/generators.json': JSON.stringify({
      generators: { sync: { factory: 'sync.js', schema: 'schema.json' } },
    }),
    'node_modules/idle/schema.json': '{}',
    'node_modules/idle/sync.js': 'exports.default = () => undefined;',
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
