import type { FileSystem } from '../base/file-system.js';
import type { ApiOutline } from '../model/changes/outline.js';
import { pathWarnings } from './paths/index.js';
import type { Plan, PlanOptions } from './plan.js';
import { lockProvesSync, readLibraryState } from './library-state.js';

/** Works out what a sync would do, and writes nothing. Parsers and emitters load only if the lock does not suffice. */
export async function planSync(files: FileSystem, folder: string, options: PlanOptions = {}): Promise<Plan> {
  const { force = false, thorough, base } = options;
  const libraryState = readLibraryState(files, folder);
  const { library, found } = libraryState;
  let plan: Plan = {
    library: library.folder,
    changes: [],
    orphans: [],
    changedInputs: [],
    apiChanges: [],
    warnings: [],
    fileCount: found.lock.files.size,
    force,
    base,
    foundLock: found,
    leftovers: library.unfinished().map((path) => library.inWorkspace(path)),
  };
  let atBase: ApiOutline | undefined;
  if (base !== undefined) {
    const { apiAt } = await import('./git/api-at.js');
    atBase = await apiAt(base, files, library.folder);
  }
  if (force || thorough || !lockProvesSync(libraryState)) {
    const { planByGenerating } = await import('./plan-by-generating.js');
    plan = await planByGenerating(plan, libraryState, options);
  }

  const paths = [...(plan.nextLock ?? found).lock.files.keys()];
  plan = { ...plan, warnings: [...plan.warnings, ...pathWarnings(libraryState, paths, plan.model !== undefined)] };

  if (base === undefined && !plan.nextLock) return plan;
  const earlier = base === undefined ? found.lock.api : atBase;
  const current = (plan.nextLock ?? found).lock.api;
  if (!earlier || !current) return plan;
  const { compareApis } = await import('../model/changes/index.js');
  return { ...plan, apiChanges: compareApis(earlier, current) };
}
