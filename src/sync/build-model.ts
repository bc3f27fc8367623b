import type { Warn } from '../base/diagnostic.js';
import type { Inputs } from '../base/inputs.js';
import type { Config } from '../config/config.js';
import { assembleModel } from '../model/assemble/index.js';
import type { Model, OpenedSource } from '../model/model.js';
import { openSource } from '../sources/open-source.js';
import type { Progress } from './progress.js';

/** From this many characters on, a schema takes seconds. */
const LARGE_SCHEMA = 4_000_000;

export async function buildModel(config: Config, given: Inputs, warn: Warn, progress?: Progress): Promise<Model> {
  const inputs: Inputs = {
    glob: (patterns) => given.glob(patterns),
    text: (path, namedAt) => {
      const text = given.text(path, namedAt);
      progress?.(`Reading ${path}`, text.length > LARGE_SCHEMA);
      return text;
    },
  };
  const opened: OpenedSource[] = [];
  for (const source of config.sources) opened.push(await openSource({ config, source, inputs, warn }));
  progress?.(`Modelling ${opened.reduce((sum, { operations }) => sum + operations.length, 0)} operations`);
  return assembleModel(config, opened, warn);
}
