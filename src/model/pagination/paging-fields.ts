import type { Conventions } from '../../config/conventions.js';
import { type Field, Fields, type PagedOperation, wholeOf } from './fields.js';
import { ARGUMENT_WRAPPERS, NEXT_URLS, type ResultWords, resultWordsOf, SIZE_ARGUMENTS } from './vocabulary.js';

/** How far down a result's list may stand, as in `viewer.orders.nodes`. */
const MAX_LIST_DEPTH = 4;

/** What each style is recognised from. */
export interface PagingFields {
  operation: PagedOperation;
  conventions: Conventions;
  fields: Fields;
  /** The arguments that might control paging. */
  args: Field[];
  items: Field;
  /** The object that has the list. */
  owner?: Field;
  /** The values around the list that might describe the page. */
  metadata: Field[];
  hasMore?: Field;
  total?: Field;
}

/** Undefined for an operation whose result has no list. */
export function pagingFieldsOf(operation: PagedOperation, conventions: Conventions): PagingFields | undefined {
  if (!operation.result) return undefined;
  const fields = new Fields(operation.definitions);
  const results = resultWordsOf(conventions);
  const path = pathToList(wholeOf(operation.result), fields, results);
  const items = path?.pop();
  if (!path || !items) return undefined;
  const metadata = path.toReversed().flatMap((around) => withWrapped(around, results.wrappers, fields));
  const hasMore = findByName(metadata, results.hasMore, (field) => fields.is(field, 'boolean'));
  const total = findByName(metadata, results.total, (field) => isCount(field, fields));

  const args = operation.args ? withWrapped(wholeOf(operation.args), ARGUMENT_WRAPPERS, fields) : [];
  // LoopBack takes the same filter for one entity, which may happen to hold one list.
  const isPlainlyList = items.depth === 0 || results.items.includes(items.word) || path.some(isEmbedded) || total;
  if (conventions.widerPaging && isPlainlyList) args.push(...insideSizedObjects(args, fields));
  return { operation, conventions, fields, args, items, owner: path.at(-1), metadata, hasMore, total };
}

/** HAL's `_embedded`. */
function isEmbedded({ word }: Field): boolean {
  return word === 'embedded';
}

/** An object argument of any name controls paging if it sets a page's size, as Spring's `pageable` does. */
function insideSizedObjects(args: Field[], fields: Fields): Field[] {
  const objects = args.filter(({ depth, word }) => depth === 1 && !ARGUMENT_WRAPPERS.includes(word));
  const isSized = (inside: Field[]): boolean =>
    Boolean(findByName(inside, SIZE_ARGUMENTS, (each) => isCount(each, fields)));
  return objects
    .map((object) => fields.inside(object))
    .filter(isSized)
    .flat();
}

/** The fields that lead from the result to its one list, both included. */
function pathToList(from: Field, fields: Fields, results: ResultWords): Field[] | undefined {
  if (fields.itemOf(from)) return [from];
  if (from.depth === MAX_LIST_DEPTH) return undefined;
  const inside = fields.inside(from).filter(({ word }) => !results.otherLists.includes(word));
  const lists = inside.filter((field) => fields.itemOf(field));
  const list =
    findByName(lists, results.items) ?? only(lists) ?? only(lists.filter((each) => holdsObjects(each, fields)));
  if (list) return [from, list];
  if (lists.length > 0) return undefined;
  const objects = inside.filter((field) => !results.wrappers.includes(field.word) && fields.is(field, 'object'));
  const next =
    findByName(objects, results.items) ?? only(objects) ?? only(objects.filter((o) => isConnection(o, fields)));
  const rest = next && pathToList(next, fields, results);
  return rest && [from, ...rest];
}

function holdsObjects(list: Field, fields: Fields): boolean {
  const item = fields.itemOf(list);
  return item !== undefined && fields.is(item, 'object');
}

function isConnection(field: Field, fields: Fields): boolean {
  return fields.inside(field).some(({ word }) => word === 'pageinfo');
}

/** An object's fields, and those of the wrappers among them, two levels down. */
function withWrapped(object: Field, wrappers: readonly string[], fields: Fields): Field[] {
  const wrapped = (level: Field[]): Field[] =>
    level.filter(({ word }) => wrappers.includes(word)).flatMap((wrapper) => fields.inside(wrapper));
  const own = fields.inside(object);
  const below = wrapped(own);
  return [...own, ...below, ...wrapped(below)];
}

function only(candidates: Field[]): Field | undefined {
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** The fitting field with the earliest of the names. */
export function findByName(
  candidates: Field[],
  words: readonly string[],
  fits: (field: Field) => boolean = () => true,
): Field | undefined {
  for (const word of words) {
    const found = candidates.find((field) => field.word === word && fits(field));
    if (found) return found;
  }
  return undefined;
}

export function isCount(field: Field, fields: Fields): boolean {
  return fields.is(field, 'integer', 'number', 'bigint');
}

/** A string is a position, and no token, only where the spec writes the page's size as one too. */
export function positionAmong(words: readonly string[], { args, fields }: PagingFields): Field | undefined {
  const isText = (field: Field): boolean => fields.is(field, 'string');
  const countsInText = findByName(args, SIZE_ARGUMENTS, isText) !== undefined;
  return findByName(args, words, (field) => isCount(field, fields) || (countsInText && isText(field)));
}

export function isUrl(field: Field, fields: Fields): boolean {
  if (!fields.is(field, 'string')) return false;
  if (/(url|uri|link|href)$/.test(field.word) || /links\.[^.]+$/i.test(field.path)) return true;
  return fields.parts(field.shape).some((part) => part.kind === 'string' && /^ur[il]/.test(part.format ?? ''));
}

/** Where a REST reply gives the URL of the next page. */
export function nextUrlOf({ operation, metadata, fields }: PagingFields): Field | undefined {
  if (operation.protocol !== 'http') return undefined;
  const links = metadata.flatMap((field) => (field.word === 'next' ? [field, ...fields.inside(field)] : [field]));
  return findByName(links, NEXT_URLS, (field) => isUrl(field, fields) && /next/i.test(field.path));
}

/** Beside a page number or an offset, a text called `next` is a link even where the schema does not say so. */
export function nextUrlBesideCounter(pagingFields: PagingFields): Field | undefined {
  const { operation, metadata, fields } = pagingFields;
  if (operation.protocol !== 'http') return undefined;
  return nextUrlOf(pagingFields) ?? findByName(metadata, ['next'], (field) => fields.is(field, 'string'));
}
