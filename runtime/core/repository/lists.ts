// The list in what a paged method returns. A mapper may return a list, or keep one where the reply has it.
import { isPresent, isRecord } from '../values.js';
import type { Binding } from './binding.js';
import { type Path, valueAt, withValueAt } from './paths.js';
import { pagingOf } from './positions.js';

export function listPathOf(binding: Binding): Path {
  return binding.conversion?.items ?? pagingOf(binding).items.slice(binding.resultPath?.length ?? 0);
}

/** Without nulls, and with nodes in place of edges. Undefined where there is no list. */
export function itemsIn(result: unknown, path: Path): unknown[] | undefined {
  const list = Array.isArray(result) ? result : valueAt(result, path);
  if (!Array.isArray(list)) return undefined;
  return list.map((entry) => valueAt(entry, itemPath(entry, path))).filter(isPresent);
}

/** A copy of the result with each item changed. An item that becomes null is left out. */
export function changeItems(result: unknown, path: Path, change: (item: unknown) => unknown): unknown {
  const listPath = Array.isArray(result) ? [] : path;
  const list = valueAt(result, listPath);
  if (!Array.isArray(list)) return result;
  const changed = list.flatMap((entry: unknown) => {
    const item = valueAt(entry, itemPath(entry, path));
    if (!isPresent(item)) return [entry];
    const after = change(item);
    return after === null ? [] : [withValueAt(entry, itemPath(entry, path), after)];
  });
  return withValueAt(result, listPath, changed);
}

function itemPath(entry: unknown, listPath: Path): Path {
  return listPath[listPath.length - 1] === 'edges' && isRecord(entry) && 'node' in entry ? ['node'] : [];
}
