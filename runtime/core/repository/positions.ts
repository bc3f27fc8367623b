import { DataError } from '../errors.js';
import type { ResponseInfo } from '../options.js';
import { asText } from '../values.js';
import type { Binding } from './binding.js';
import { type Paging, type Place, type SentPage, sentItems } from './paging.js';
import { PAGING_STYLES } from './paging-styles/index.js';

/** Where a page after the first is to be found. It is plain data, so it can go from a server to a browser. */
export interface PagePosition extends Place {
  /** How many items come before it. */
  readonly seen: number;
  /** A digest of the items of the page before it. */
  readonly follows?: number | undefined;
  /** A cursor of one variant means nothing to another, so a list stays with the variant that it began with. */
  readonly variant?: string | undefined;
}

/** What a reply adds to its list. */
export interface PageOutcome {
  readonly sentItems: readonly unknown[];
  /** False for an empty page, and for one that repeats the page before. */
  readonly addsItems: boolean;
  readonly next: PagePosition | undefined;
}

export function pagingOf({ paging, operation }: Binding): Paging {
  if (paging) return paging;
  throw new DataError('INVALID_REQUEST', `${operation.name} has no pages. Set its "pagination" in data-layer.json.`);
}

/** Reads the reply for a position. Throws where it shows that the rest of the list cannot be reached. */
export function outcomeOf(
  binding: Binding,
  position: PagePosition,
  body: unknown,
  response?: ResponseInfo,
): PageOutcome {
  const paging = pagingOf(binding);
  const style = PAGING_STYLES[paging.style];
  const { at, notes, seen, follows, variant } = position;
  const items = [...sentItems(paging, body)];
  const digest = digestOf(items);
  const { headers, url } = response ?? {};
  const page: SentPage = { at, notes, seen, body, headers, url, items, hasSameItems: digest === follows };

  const addsItems = items.length > 0 && !style.isRepeat(paging, page);
  const place = style.next(paging, page, (cause) => incompleteList(binding, cause));
  if (!place || place.at === at) return { sentItems: items, addsItems, next: undefined };
  const next: PagePosition = {
    ...place,
    seen: addsItems ? seen + items.length : seen,
    follows: addsItems ? digest : follows,
    ...(variant !== undefined && { variant }),
  };
  return { sentItems: items, addsItems, next };
}

export function incompleteList({ operation: { name, source } }: Binding, cause: string): DataError {
  const message = `The list of ${name} is incomplete: ${cause}. Correct its "pagination" in data-layer.json.`;
  return new DataError('INVALID_RESPONSE', message, { source: source.name, operation: name });
}

/** FNV-1a. A position may be stored or sent to a browser, so it holds this in place of the items. */
function digestOf(items: readonly unknown[]): number {
  const text = asText(items);
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash;
}
