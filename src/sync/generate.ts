import type { Warn } from '../base/diagnostic.js';
import type { Inputs } from '../base/inputs.js';
import type { Config } from '../config/config.js';
import type { Files } from '../emit/context.js';
import { emitLibrary } from '../emit/library.js';
import { assembleModel } from '../model/assemble/index.js';
import type { Model, OpenedSource } from '../model/model.js';
import { openSource } from '../sources/open-source.js';

export async function buildModel(config: Config, inputs: Inputs, warn: Warn): Promise<Model> {
  const opened: OpenedSource[] = [];
  for (const source of config.sources) opened.push(await openSource({ config, source, inputs, warn }));
  return assembleModel(config, opened, warn);
}

export async function generate(config: Config, inputs: Inputs, warn: Warn): Promise<Files> {
  return emitLibrary(await buildModel(config, inputs, warn), config, inputs, warn);
}
