import type { Warn } from '../base/diagnostic.js';
import type { Config } from '../config/config.js';
import type { Model } from '../model/model.js';
import type { Definitions } from '../model/shape.js';
import type { ContractIndex } from './contracts/contract-index.js';
import type { FrameworkEmitter } from './framework.js';
import type { Render } from './templates.js';

/** A library's files by path, relative to its folder, before formatting. */
export type Files = Map<string, string>;

/** What every emitter is given. */
export interface EmitContext {
  config: Config;
  model: Model;
  framework: FrameworkEmitter;
  /** Renders `templates/<name>.ejs`, or the team's own version of it. */
  render: Render;
  warn: Warn;
  /** The files of the parts that no change reaches. Their emitters leave them out. */
  kept: ReadonlyMap<string, string>;
  contractsOf(source: string): ContractIndex;
  definitionsOf(source: string): Definitions;
}
