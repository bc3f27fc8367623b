// The items of a stored list: references, edges around references, or plain values. A gap is `undefined`.
import { isReference, type Reference } from '@apollo/client/utilities';
import { type Path, valueAt, withValueAt } from '../../core/repository/paths.js';
import { isRecord, ownValue } from '../../core/values.js';
import { fingerprintOf } from '../values.js';

export function referenceOf(item: unknown): Reference | undefined {
  const node = isRecord(item) && 'node' in item ? item['node'] : item;
  return isReference(node) ? node : undefined;
}

/** The same for two items that are one entity, or that are equal. */
export function identityOf(item: unknown): string {
  return referenceOf(item)?.__ref ?? fingerprintOf(item);
}

/** What the old list held after a page's last item; undefined where that item is not in it. */
export function tailAfter(page: readonly unknown[], old: readonly unknown[], start: number): unknown[] | undefined {
  if (page.length === 0) return undefined;
  const last = identityOf(page[page.length - 1]);
  const end = start + page.length;
  if (old[end - 1] !== undefined && identityOf(old[end - 1]) === last) return old.slice(end);
  const found = old.findIndex((item, index) => index >= start && item !== undefined && identityOf(item) === last);
  return found < 0 ? undefined : old.slice(found + 1);
}

/** The items from a place up to the first gap: each entity once, and none that has left the cache. */
export function readItems(list: readonly unknown[], start: number, canRead: (item: Reference) => boolean): unknown[] {
  const seen = new Set<string>();
  const items: unknown[] = [];
  for (let index = start; list[index] !== undefined; index++) {
    const reference = referenceOf(list[index]);
    if (reference && (seen.has(reference.__ref) || !canRead(reference))) continue;
    if (reference) seen.add(reference.__ref);
    items.push(list[index]);
  }
  return items;
}

/** A page without the items that have left the cache. */
export function withoutEvicted(page: unknown, lists: readonly Path[], canRead: (item: Reference) => boolean): unknown {
  return lists.reduce((value, path) => {
    const list = valueAt(value, path);
    if (!Array.isArray(list)) return value;
    const kept = list.filter((item) => {
      const reference = referenceOf(item);
      return !reference || canRead(reference);
    });
    return kept.length < list.length ? withValueAt(value, path, kept) : value;
  }, page);
}

/** As `replaceList`, for a page: its rows and its total may be selected by different queries. */
export function mergePage(old: unknown, incoming: unknown): unknown {
  return agreeAsPages(old, incoming) ? mergeSelections(old, incoming) : incoming;
}

function agreeAsPages(old: unknown, incoming: unknown): boolean {
  if (!isEmbedded(old) || !isEmbedded(incoming)) return agree(old, incoming);
  return Object.keys(incoming).every(
    (key) => ownValue(old, key) === undefined || agreeAsPages(old[key], incoming[key]),
  );
}

/**
 * A new list takes the place of the old. Where it says nothing that the old did not, it is the same list with other
 * fields selected, and both selections are kept, so that no watcher is left short.
 */
export function replaceList(old: unknown, incoming: unknown): unknown {
  return agree(old, incoming) ? mergeSelections(old, incoming) : incoming;
}

function agree(old: unknown, incoming: unknown): boolean {
  if (Array.isArray(old) && Array.isArray(incoming)) {
    return old.length === incoming.length && incoming.every((item, index) => agree(old[index], item));
  }
  if (!isEmbedded(old) || !isEmbedded(incoming)) return old === incoming || identityOf(old) === identityOf(incoming);
  const shared = Object.keys(incoming).filter((key) => ownValue(old, key) !== undefined);
  // With no field in common there is no sign that they are one object.
  return shared.some((key) => key !== '__typename') && shared.every((key) => agree(old[key], incoming[key]));
}

function mergeSelections(old: unknown, incoming: unknown): unknown {
  if (Array.isArray(old) && Array.isArray(incoming))
    return incoming.map((item, index) => mergeSelections(old[index], item));
  if (!isEmbedded(old) || !isEmbedded(incoming)) return incoming;
  const entries = Object.entries(incoming).map(([key, value]) => [key, mergeSelections(ownValue(old, key), value)]);
  return { ...old, ...Object.fromEntries(entries) };
}

function isEmbedded(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && '__typename' in value;
}
