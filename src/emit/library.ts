import type { Warn } from '../base/diagnostic.js';
import type { Inputs } from '../base/inputs.js';
import { sortedBy } from '../base/order.js';
import type { Config } from '../config/config.js';
import type { Model } from '../model/model.js';
import { bySource } from './by-source.js';
import { emitCodegen } from './codegen/index.js';
import type { EmitContext, Files } from './context.js';
import { ContractIndex } from './contracts/contract-index.js';
import { emitContracts } from './contracts/index.js';
import { emitEntryPoints } from './entry-points.js';
import type { FrameworkEmitter } from './framework.js';
import { emitGraphqlSource } from './graphql/index.js';
import { emitHttpSource } from './http/index.js';
import { emitInterceptors } from './interceptors/index.js';
import { emitPages } from './pages/index.js';
import { type EarlierRun, keptFiles, partsOf } from './parts.js';
import { emitRepositories } from './repositories/index.js';
import { emitSpecs } from './specs/index.js';
import { loadTemplates } from './templates.js';
import { emitTesting } from './testing/index.js';
import { mockIndexes } from './testing/mock-index.js';

export interface EmittedLibrary {
  /** Every file but the runtime's, sorted by path: the tool's, and the first version of the user's. */
  files: Files;
  /** Those among them that were reused from the earlier run, and so may be formatted. */
  kept: ReadonlyMap<string, string>;
  parts: Map<string, string>;
}

export async function emitLibrary(fresh: EmitContext, earlier?: EarlierRun): Promise<EmittedLibrary> {
  const { model, framework } = fresh;
  const mocks = mockIndexes(fresh);
  const parts = partsOf(mocks, fresh);
  const kept: Files = earlier ? keptFiles(parts, earlier) : new Map();
  const context = { ...fresh, kept };
  const { files, add } = fileCollector();

  add(kept);
  for (const source of model.sources) {
    add(await emitContracts(source, context));
    add(source.protocol === 'http' ? emitHttpSource(source, context) : emitGraphqlSource(source, context));
  }
  add(emitInterceptors(context));
  add(emitRepositories(framework.repositories, context));
  add(framework.emit(context));
  add(emitTesting(mocks, context));
  add(emitSpecs(mocks, context));
  add(emitPages(context));

  // These come last: they depend on which files there are.
  add(emitEntryPoints(files, context));
  // After the barrels, since its names repeat those of the contracts.
  add(await emitCodegen(files, context));
  return {
    files: new Map(sortedBy(files, ([path]) => path)),
    kept,
    parts: new Map(parts.map(({ key, fingerprint }) => [key, fingerprint])),
  };
}

export async function emitContext(
  model: Model,
  config: Config,
  framework: FrameworkEmitter,
  inputs: Inputs,
  warn: Warn,
): Promise<EmitContext> {
  const render = await loadTemplates(config, inputs, warn);
  const contractsOf = bySource(model.sources, (source) => new ContractIndex(source));
  return {
    config,
    model,
    framework,
    render,
    warn,
    kept: new Map(),
    contractsOf,
    definitionsOf: (source) => contractsOf(source).definitions,
  };
}

/** Refuses two paths that are one file where names ignore case, as on macOS and Windows. */
function fileCollector(): { files: Files; add(more: Files): void } {
  const files: Files = new Map();
  const taken = new Set<string>();
  const add = (more: Files): void => {
    for (const [path, text] of more) {
      const folded = path.normalize('NFC').toLowerCase();
      if (taken.has(folded)) throw new Error(`Two files would be written to ${path}.`);
      taken.add(folded);
      files.set(path, text);
    }
  };
  return { files, add };
}
