import type { Conventions } from '../../config/conventions.js';
import { type Field, Fields, type PagedOperation, wholeOf } from './fields.js';
import { ARGUMENT_HOLDERS, NEXT_URLS, type ResultWords, resultWordsOf, SIZE_ARGUMENTS } from './vocabulary.js';

/** How far down a result's list may stand, as in `viewer.orders.nodes`. */
const DEEPEST_LIST = 4;

/** What each style is recognised from. */
export interface Clues {
  operation: PagedOperation;
  conventions: Conventions;
  fields: Fields;
  /** The arguments that might steer paging. */
  args: Field[];
  items: Field;
  /** The object that has the list. */
  owner?: Field;
  /** The values around the list that might describe the page. */
  facts: Field[];
  hasMore?: Field;
  total?: Field;
}

/** Undefined for an operation whose result has no list. */
export function cluesOf(operation: PagedOperation, conventions: Conventions): Clues | undefined {
  if (!operation.result) return undefined;
  const fields = new Fields(operation.definitions);
  const results = resultWordsOf(conventions);
  const trail = trailToList(wholeOf(operation.result), fields, results);
  const items = trail?.pop();
  if (!trail || !items) return undefined;
  const facts = trail.toReversed().flatMap((around) => withHeld(around, results.holders, fields));
  const hasMore = named(facts, results.hasMore, (field) => fields.is(field, 'boolean'));
  const total = named(facts, results.total, (field) => isCount(field, fields));

  const args = operation.args ? withHeld(wholeOf(operation.args), ARGUMENT_HOLDERS, fields) : [];
  // LoopBack takes the same filter for one entity, which may happen to hold one list.
  const isPlainlyList = items.depth === 0 || results.items.includes(items.word) || trail.some(isEmbedded) || total;
  if (conventions.widerPaging && isPlainlyList) args.push(...insideSizedObjects(args, fields));
  return { operation, conventions, fields, args, items, owner: trail.at(-1), facts, hasMore, total };
}

/** HAL's `_embedded`. */
function isEmbedded({ word }: Field): boolean {
  return word === 'embedded';
}

/** An object argument of any name steers paging if it sets a page's size, as Spring's `pageable` does. */
function insideSizedObjects(args: Field[], fields: Fields): Field[] {
  const objects = args.filter(({ depth, word }) => depth === 1 && !ARGUMENT_HOLDERS.includes(word));
  const isSized = (inside: Field[]): boolean => Boolean(named(inside, SIZE_ARGUMENTS, (each) => isCount(each, fields)));
  return objects
    .map((object) => fields.inside(object))
    .filter(isSized)
    .flat();
}

/** The fields that lead from the result to its one list, both included. */
function trailToList(from: Field, fields: Fields, results: ResultWords): Field[] | undefined {
  if (fields.itemOf(from)) return [from];
  if (from.depth === DEEPEST_LIST) return undefined;
  const inside = fields.inside(from).filter(({ word }) => !results.asides.includes(word));
  const lists = inside.filter((field) => fields.itemOf(field));
  const list = named(lists, results.items) ?? only(lists) ?? only(lists.filter((each) => holdsObjects(each, fields)));
  if (list) return [from, list];
  if (lists.length > 0) return undefined;
  const objects = inside.filter((field) => !results.holders.includes(field.word) && fields.is(field, 'object'));
  const next = named(objects, results.items) ?? only(objects) ?? only(objects.filter((o) => isConnection(o, fields)));
  const rest = next && trailToList(next, fields, results);
  return rest && [from, ...rest];
}

function holdsObjects(list: Field, fields: Fields): boolean {
  const item = fields.itemOf(list);
  return item !== undefined && fields.is(item, 'object');
}

function isConnection(field: Field, fields: Fields): boolean {
  return fields.inside(field).some(({ word }) => word === 'pageinfo');
}

/** An object's fields, and those of the holders among them, two levels down. */
function withHeld(object: Field, holders: readonly string[], fields: Fields): Field[] {
  const held = (level: Field[]): Field[] =>
    level.filter(({ word }) => holders.includes(word)).flatMap((holder) => fields.inside(holder));
  const own = fields.inside(object);
  const below = held(own);
  return [...own, ...below, ...held(below)];
}

function only(candidates: Field[]): Field | undefined {
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** The fitting field with the most telling of the names. */
export function named(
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
export function positionAmong(words: readonly string[], { args, fields }: Clues): Field | undefined {
  const isText = (field: Field): boolean => fields.is(field, 'string');
  const countsInText = named(args, SIZE_ARGUMENTS, isText) !== undefined;
  return named(args, words, (field) => isCount(field, fields) || (countsInText && isText(field)));
}

export function isUrl(field: Field, fields: Fields): boolean {
  if (!fields.is(field, 'string')) return false;
  if (/(url|uri|link|href)$/.test(field.word) || /links\.[^.]+$/i.test(field.path)) return true;
  return fields.parts(field.shape).some((part) => part.kind === 'string' && /^ur[il]/.test(part.format ?? ''));
}

/** Where a REST reply gives the URL of the next page. */
export function nextUrlOf({ operation, facts, fields }: Clues): Field | undefined {
  if (operation.protocol !== 'http') return undefined;
  const links = facts.flatMap((fact) => (fact.word === 'next' ? [fact, ...fields.inside(fact)] : [fact]));
  return named(links, NEXT_URLS, (field) => isUrl(field, fields) && /next/i.test(field.path));
}

/** Beside a page number or an offset, a text called `next` is a link even where the schema does not say so. */
export function nextUrlBesideCounter(clues: Clues): Field | undefined {
  const { operation, facts, fields } = clues;
  if (operation.protocol !== 'http') return undefined;
  return nextUrlOf(clues) ?? named(facts, ['next'], (field) => fields.is(field, 'string'));
}
