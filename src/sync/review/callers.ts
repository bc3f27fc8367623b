import { relativeTo } from '../../base/file-system.js';
import { readConfig } from '../../config/parse-config.js';
import { isGenerated } from '../../emit/paths.js';
import type { ApiChange } from '../../model/changes/change.js';
import type { Callers } from '../../usage/call-site.js';
import type { LibraryTexts } from '../../usage/catalog.js';
import { findCallers } from '../../usage/index.js';
import type { Target } from '../commands.js';
import { LibraryFiles } from '../library-files.js';
import { recordsContent } from '../lock/lock.js';
import { apiOf, type Plan } from '../plan.js';
import type { Progress } from '../progress.js';
import { methodOf } from '../report/wording.js';
import type { ReviewedChange } from './reviewed-change.js';

export interface CallerOptions {
  /** Methods to look for beside those that the library has. */
  others?: readonly string[];
  /** Generated files from when it had those. */
  earlier?: LibraryTexts | 'unknown';
  progress: Progress;
}

/** Who uses each method of the library, as the plan would leave it. */
export function callersOf({ files, projects }: Target, plan: Plan, options: CallerOptions): Callers {
  const { others = [], earlier = [], progress } = options;
  const texts = (side: 'before' | 'after'): [string, string][] =>
    plan.changes.flatMap(({ path, [side]: text }) =>
      text === undefined ? [] : [[relativeTo(plan.library, path), text]],
    );
  return findCallers({
    files,
    projects,
    progress,
    library: plan.library,
    importPath: readConfig(files, plan.library).importPath,
    methods: [...Object.keys(apiOf(plan).methods), ...others],
    unwritten: texts('after'),
    earlier: [...(earlier === 'unknown' ? [] : earlier), ...texts('before')],
    methodsWithUnknownExports: earlier === 'unknown' ? others.filter((method) => !(method in apiOf(plan).methods)) : [],
    untouched: untouchedScaffolds(new LibraryFiles(files, plan.library), plan),
  });
}

export function withCallers(
  changes: readonly ApiChange[],
  target: Target,
  plan: Plan,
  options: Omit<CallerOptions, 'others'>,
): ReviewedChange[] {
  const callers = callersOf(target, plan, { ...options, others: changes.map(methodOf) });
  return changes.map((change) => ({ ...change, usedBy: callers.get(methodOf(change)) ?? [] }));
}

/** A starter test calls a method, but not because anybody needs that method. */
function untouchedScaffolds(library: LibraryFiles, { foundLock, nextLock }: Plan): Set<string> {
  const isUntouched = (path: string): boolean => {
    const content = library.fingerprintOf(path);
    return (
      content !== undefined && [foundLock, nextLock].some((each) => each && recordsContent(each.lock, path, content))
    );
  };
  return new Set(library.paths.filter((path) => !isGenerated(path) && isUntouched(path)));
}
