import type { NxJsonConfiguration } from '@nx/devkit';
import type { FileSystem } from '../base/file-system.js';
import { JsonFile } from '../base/json-file.js';
import { recordOrEmpty } from '../base/json.js';
import { DEFAULT_OPTIONS, PACKAGE, PLUGIN, type PluginOptions, SYNC_GENERATOR } from './plugin-options.js';

/** In a list of target defaults, it stands for what plugins have inferred. */
const INHERITED = '...';

/** The plugin's options in nx.json, or undefined where it is not registered. */
export function registeredOptions(files: FileSystem): PluginOptions | undefined {
  const entry = (new JsonFile<NxJsonConfiguration>(files, 'nx.json').value.plugins ?? [])
    .map((each) => (typeof each === 'string' ? { plugin: each } : each))
    .find(({ plugin }) => plugin === PLUGIN || plugin === PACKAGE);
  return entry && { ...DEFAULT_OPTIONS, ...recordOrEmpty(entry.options) };
}

/** Registers the inferred targets and the sync generator in nx.json. What is there already stays as it is. */
export function registerPlugin(files: FileSystem): void {
  const nxJson = new JsonFile<NxJsonConfiguration>(files, 'nx.json');
  if (!registeredOptions(files)) nxJson.add(['plugins'], { plugin: PLUGIN, options: DEFAULT_OPTIONS });
  nxJson.add(['sync', 'globalGenerators'], SYNC_GENERATOR);
  syncBeforeBuilds(nxJson);
}

/** Defaults given by executor hide those given by target name, so each kind of build needs the entry. */
function syncBeforeBuilds(nxJson: JsonFile<NxJsonConfiguration>): void {
  for (const [key, defaults] of Object.entries({ build: {}, ...nxJson.value.targetDefaults })) {
    const text = JSON.stringify(defaults);
    const isBuild = key === 'build' || (key.includes(':') && text.includes('"^build"'));
    if (!isBuild || text.includes(`"${SYNC_GENERATOR}"`)) continue;

    const at = ['targetDefaults', key];
    const syncGenerators = [INHERITED, SYNC_GENERATOR];
    if (Array.isArray(defaults)) nxJson.add(at, { syncGenerators });
    else if (recordOrEmpty(defaults)['syncGenerators']) nxJson.add([...at, 'syncGenerators'], SYNC_GENERATOR);
    else nxJson.set([...at, 'syncGenerators'], syncGenerators);
  }
}
