import { posix } from 'node:path';
import { ignoreWarnings } from '../base/diagnostic.js';
import type { FileSystem } from '../base/file-system.js';
import { JsonFile } from '../base/json-file.js';
import { RecordedInputs } from '../base/recorded-inputs.js';
import type { Config } from '../config/config.js';
import { LATEST_VERSION } from '../config/conventions.js';
import { CONFIG_FILE, readConfig } from '../config/parse-config.js';
import type { WrittenConfig } from '../config/written-config.js';
import type { ApiChange } from '../model/changes/change.js';
import { compareApis } from '../model/changes/index.js';
import { outlineOf } from '../model/changes/outline.js';
import type { Model, OpenedSource } from '../model/model.js';
import { openSource } from '../sources/open-source.js';
import { buildModel } from '../sync/build-model.js';
import { planSync } from '../sync/plan-sync.js';
import type { Plan, PlanOptions } from '../sync/plan.js';
import { noticesOf } from './notices.js';
import { type Pin, PIN_FINDERS } from './pins.js';
import { stagedFiles } from './staged-files.js';

export interface Upgrade {
  from: number;
  pins: Pin[];
  /** What no pin can keep as it was. */
  changes: ApiChange[];
  notices: string[];
  /** The new `data-layer.json`; absent where the library has the latest version already. */
  config?: { path: string; content: Buffer };
  /** The sync that follows. */
  plan: Plan;
}

/** Works out how a library moves to the latest version with every name kept, and writes nothing. */
export async function planUpgrade(files: FileSystem, library: string, options: PlanOptions = {}): Promise<Upgrade> {
  const config = readConfig(files, library);
  const from = config.version;
  if (from === LATEST_VERSION) {
    return { from, pins: [], changes: [], notices: [], plan: await planSync(files, library, options) };
  }

  const before = await buildModel(config, new RecordedInputs(files), ignoreWarnings, options.progress);
  const staged = stagedFiles(files);
  const path = posix.join(library, CONFIG_FILE);
  const configFile = new JsonFile<WrittenConfig>(staged, path);
  configFile.set(['version'], LATEST_VERSION);
  const pins = await pinNames(config, before, configFile, staged);

  const plan = await planSync(staged, library, { ...options, thorough: true });
  const [content, after] = [staged.read(path), plan.model];
  if (!content || !after) throw new Error('A thorough plan of a staged config has a model.');
  const changes = compareApis(outlineOf(before), outlineOf(after));
  return { from, pins, changes, notices: noticesOf(config, before, after), config: { path, content }, plan };
}

/** Adds pins until none is missing: one that keeps its old name can take the new name of another. */
async function pinNames(
  config: Config,
  model: Model,
  file: JsonFile<WrittenConfig>,
  staged: FileSystem,
): Promise<Pin[]> {
  const all: Pin[] = [];
  for (const generated of model.sources) {
    const openLatest = (): Promise<OpenedSource> => open(readConfig(staged, config.root), generated.name, staged);
    const before = await open(config, generated.name, staged);
    let after = await openLatest();
    const pinned = new Set<string>();
    for (const find of PIN_FINDERS) {
      const missing = (): Pin[] => find({ before, after, generated }).filter(({ key }) => !pinned.has(key));
      for (let pins = missing(); pins.length > 0; pins = missing()) {
        addPins(file, generated.name, pins);
        for (const pin of pins) pinned.add(pin.key);
        all.push(...pins);
        after = await openLatest();
      }
    }
  }
  return all;
}

function open(config: Config, name: string, files: FileSystem): Promise<OpenedSource> {
  const source = config.sources.find((each) => each.name === name);
  if (!source) throw new Error(`The config has no source ${name}.`);
  return openSource({ config, source, inputs: new RecordedInputs(files), warn: ignoreWarnings });
}

function addPins(file: JsonFile<WrittenConfig>, source: string, pins: Pin[]): void {
  const at = ['sources', source, 'rename'];
  if (!file.value.sources[source]?.rename) file.set(at, Object.fromEntries(pins.map(({ key, name }) => [key, name])));
  else for (const { key, name } of pins) file.set([...at, key], name);
}
