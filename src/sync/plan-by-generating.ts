import { posix } from 'node:path';
import type { Warn, Warning } from '../base/diagnostic.js';
import { isWithin } from '../base/file-system.js';
import { fingerprint } from '../base/fingerprint.js';
import { sortedBy } from '../base/order.js';
import { RecordedInputs } from '../base/recorded-inputs.js';
import { emitContext, emitLibrary } from '../emit/library.js';
import type { EarlierRun } from '../emit/parts.js';
import { emitRuntime } from '../emit/runtime/index.js';
import { FRAMEWORKS } from '../frameworks/index.js';
import { outlineOf } from '../model/changes/outline.js';
import { buildModel } from './build-model.js';
import { findStale, removalOf } from './find-stale.js';
import { printLock, type Lock } from './lock/lock.js';
import { lockInputs } from './lock/locked-inputs.js';
import type { Plan, PlanOptions, Reason } from './plan.js';
import { Reconciliation } from './reconcile.js';
import { runtimeImportsIn, runtimeImportsOfTemplates, userScriptsAfterSync } from './runtime-imports.js';
import { isLockOfSameSetUp, type LibraryState } from './library-state.js';

/** Generates the library, and fills an empty plan with how it differs from what is there. */
export async function planByGenerating(empty: Plan, libraryState: LibraryState, options: PlanOptions): Promise<Plan> {
  const { files, library, config, found, identity } = libraryState;
  const warnings: Warning[] = [];
  const warn: Warn = (warning) => warnings.push(warning);
  const inputs = new RecordedInputs(files, warn);
  const model = await buildModel(config, inputs, warn, options.progress);
  options.progress?.('Generating code');
  const context = await emitContext(model, config, FRAMEWORKS[config.framework].emitter, inputs, warn);
  const { files: own, kept, parts } = await emitLibrary(context, earlierRunOf(libraryState, options));
  const userScripts = userScriptsAfterSync(libraryState, own, (path) => removalOf(libraryState, path) !== undefined);
  const runtimeImports = runtimeImportsIn(userScripts);
  const importedByHand = [...runtimeImports, ...runtimeImportsOfTemplates(libraryState, inputs.read.keys())];
  const generated = new Map([...own, ...emitRuntime(own, importedByHand, config)]);

  const read = lockInputs(inputs, files, library.folder);
  const changedInputs = changedInputsOf(libraryState, read.inputs);
  const reconciliation = new Reconciliation(libraryState, causeOf(libraryState, changedInputs), { ...options, warn });
  await reconciliation.compare(generated, kept);
  const stale = findStale(libraryState, generated);

  const lock: Lock = {
    ...identity,
    ...read,
    runtimeImports,
    files: reconciliation.locked,
    parts,
    pending: new Map(),
    api: outlineOf(model),
  };
  const text = printLock(lock);
  return {
    ...empty,
    changes: sortedBy([...reconciliation.changes, ...stale.changes], (change) => change.path),
    orphans: stale.orphans,
    changedInputs,
    warnings,
    model,
    fileCount: generated.size,
    nextLock: text === found.text ? undefined : { lock, text },
    leftovers: [...empty.leftovers, ...stale.leftovers],
  };
}

/** A team's templates may have changed too, which shows only once they have been read. */
function earlierRunOf(libraryState: LibraryState, { force, thorough }: PlanOptions): EarlierRun | undefined {
  if (force || thorough || libraryState.config.templates !== undefined || !isLockOfSameSetUp(libraryState))
    return undefined;
  const { parts, files } = libraryState.found.lock;
  const textOf = (path: string): string | undefined => {
    const text = libraryState.library.text(path);
    return text !== undefined && fingerprint(text) === files.get(path)?.written ? text : undefined;
  };
  return { parts, textOf };
}

function changedInputsOf({ library, found: { lock } }: LibraryState, inputs: Lock['inputs']): string[] {
  if (lock.inputs.size === 0) return [];
  return [...new Set([...inputs.keys(), ...lock.inputs.keys()])]
    .filter((path) => inputs.get(path) !== lock.inputs.get(path))
    .map((path) => posix.join(library.folder, path))
    .sort();
}

/** Why the unformatted text of a file would differ from what the last sync made. */
function causeOf({ config, found: { lock }, identity }: LibraryState, changedInputs: string[]): Reason {
  const { templates } = config;
  if (lock.inputs.size === 0) return 'out-of-date';
  if (lock.config !== identity.config) return 'config-changed';
  if (changedInputs.some((path) => templates === undefined || !isWithin(templates, path))) return 'schema-changed';
  if (changedInputs.length > 0) return 'templates-changed';
  return lock.plugin === identity.plugin ? 'out-of-date' : 'plugin-upgraded';
}
