import type { PaginationConfig } from '../../config/config.js';
import { type Field, Fields, type PagedOperation, wholeOf } from './fields.js';
import { ARGUMENTS, RESULTS } from './vocabulary.js';

/** How far down a result's list may stand, as in `viewer.orders.nodes`. */
const DEEPEST_LIST = 4;

/** What each style is recognised from. */
interface Clues {
  operation: PagedOperation;
  fields: Fields;
  /** The arguments that might steer paging. */
  args: Field[];
  items: Field;
  /** The object that has the list. */
  owner?: Field;
  /** The values around the list that might describe the page. */
  facts: Field[];
}

type Style = (clues: Clues) => PaginationConfig | undefined;

/** The surest first. */
const STYLES: Style[] = [relay, linkHeader, cursor, itemCursor, offset, pageNumber, nextUrl];

export function guessPagination(operation: PagedOperation): PaginationConfig | undefined {
  const clues = cluesOf(operation);
  if (!clues) return undefined;
  for (const style of STYLES) {
    const found = style(clues);
    // Walking pages repeats the call, so a write must show by a cursor that it is a search.
    if (!found || (operation.kind === 'write' && !mayRepeat(found, operation))) continue;
    const size = named(clues.args, ARGUMENTS.size, (field) => isCount(field, clues.fields));
    const hasMore = named(clues.facts, RESULTS.hasMore, (field) => clues.fields.is(field, 'boolean'));
    return { ...found, ...(size && { sizeArgument: size.path }), ...(hasMore && { hasMore: hasMore.path }) };
  }
  return undefined;
}

function mayRepeat({ style }: PaginationConfig, { protocol, name }: PagedOperation): boolean {
  return protocol === 'http' && style !== 'link' && (style === 'cursor' || /search|list|query|find/i.test(name));
}

function cluesOf(operation: PagedOperation): Clues | undefined {
  if (!operation.result) return undefined;
  const fields = new Fields(operation.definitions);
  const trail = trailToList(wholeOf(operation.result), fields);
  const items = trail?.pop();
  if (!trail || !items) return undefined;
  const facts = trail.toReversed().flatMap((around) => withHeld(around, RESULTS.holders, fields));
  const args = operation.args ? withHeld(wholeOf(operation.args), ARGUMENTS.holders, fields) : [];
  return { operation, fields, args, items, owner: trail.at(-1), facts };
}

/** The fields that lead from the result to its one list, both included. */
function trailToList(from: Field, fields: Fields): Field[] | undefined {
  if (fields.itemOf(from)) return [from];
  if (from.depth === DEEPEST_LIST) return undefined;
  const inside = fields.inside(from).filter(({ word }) => !RESULTS.asides.includes(word));
  const lists = inside.filter((field) => fields.itemOf(field));
  const list = named(lists, RESULTS.items) ?? only(lists) ?? only(lists.filter((each) => holdsObjects(each, fields)));
  if (list) return [from, list];
  if (lists.length > 0) return undefined;
  const objects = inside.filter((field) => !RESULTS.holders.includes(field.word) && fields.is(field, 'object'));
  const next = named(objects, RESULTS.items) ?? only(objects) ?? only(objects.filter((o) => isConnection(o, fields)));
  const rest = next && trailToList(next, fields);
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
function named(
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

function isCount(field: Field, fields: Fields): boolean {
  return fields.is(field, 'integer', 'number', 'bigint');
}

/** A string is a position, and no token, only where the spec writes the page's size as one too. */
function positionAmong(words: readonly string[], { args, fields }: Clues): Field | undefined {
  const isText = (field: Field): boolean => fields.is(field, 'string');
  const countsInText = named(args, ARGUMENTS.size, isText) !== undefined;
  return named(args, words, (field) => isCount(field, fields) || (countsInText && isText(field)));
}

function isToken(field: Field, fields: Fields): boolean {
  return fields.is(field, 'string', 'unknown') && !isUrl(field, fields);
}

function isUrl(field: Field, fields: Fields): boolean {
  if (!fields.is(field, 'string')) return false;
  if (/(url|uri|link|href)$/.test(field.word) || /links\.[^.]+$/i.test(field.path)) return true;
  return fields.parts(field.shape).some((part) => part.kind === 'string' && /^ur[il]/.test(part.format ?? ''));
}

function totalOf({ facts, fields }: Clues): { total?: string } {
  const total = named(facts, RESULTS.total, (field) => isCount(field, fields));
  return total ? { total: total.path } : {};
}

function relay({ args, items, owner, fields }: Clues): PaginationConfig | undefined {
  const after = named(args, ['after']);
  if (!owner || !after || !['nodes', 'edges'].includes(items.word)) return undefined;
  const has = (key: string): boolean => fields.at(wholeOf(owner.shape), `pageInfo.${key}`) !== undefined;
  if (!has('endCursor') || !has('hasNextPage')) return undefined;
  return { style: 'relay', argument: after.path, connection: owner.path, items: items.path };
}

function linkHeader({ operation, items, args }: Clues): PaginationConfig | undefined {
  // An entity that happens to hold one list may have a Link header for other reasons.
  const isPage = items.depth === 0 || named(args, [...ARGUMENTS.size, ...ARGUMENTS.cursor]) !== undefined;
  // GitHub declares no header where it pages by cursor, but says so of the cursor.
  const isMentioned = /\blink`? header/i.test(named(args, ARGUMENTS.cursor)?.shape.description ?? '');
  const isUsed = (operation.linkHeader && isPage) || (isMentioned && operation.protocol === 'http');
  return isUsed ? { style: 'link', items: items.path } : undefined;
}

function cursor({ args, facts, items, fields }: Clues): PaginationConfig | undefined {
  const argument = named(args, ARGUMENTS.cursor, (field) => isToken(field, fields));
  const next = named(facts, RESULTS.nextCursor, (field) => isToken(field, fields));
  if (!argument || !next) return undefined;
  // Beside a `page` or an `offset`, a bare `next` is more often a URL than a token.
  if (next.word === 'next' && ['page', 'offset'].includes(argument.word)) return undefined;
  return { style: 'cursor', argument: argument.path, nextCursor: next.path, items: items.path };
}

function itemCursor({ args, facts, items, fields }: Clues): PaginationConfig | undefined {
  const argument = named(args, ARGUMENTS.itemCursor);
  const item = fields.itemOf(items);
  const key = item && named(fields.inside(item), argument?.word === 'after' ? ['cursor', 'id'] : ['id']);
  if (!argument || !key) return undefined;
  // A bare `after` is often a date, unless the result says that it has more.
  if (argument.word === 'after' && key.word === 'id' && !named(facts, RESULTS.hasMore)) return undefined;
  return { style: 'item-cursor', argument: argument.path, itemCursor: key.path, items: items.path };
}

function offset(clues: Clues): PaginationConfig | undefined {
  const { args, items } = clues;
  const argument = positionAmong(ARGUMENTS.offset, clues);
  // A `start` without a size is as likely a time.
  if (!argument || (argument.word.startsWith('start') && !named(args, ARGUMENTS.size))) return undefined;
  return { style: 'offset', argument: argument.path, items: items.path, ...totalOf(clues) };
}

function pageNumber(clues: Clues): PaginationConfig | undefined {
  const { args, facts, items, fields } = clues;
  const page = positionAmong(ARGUMENTS.page, clues) ?? args.find(({ path }) => path === 'page.number');
  if (!page) return undefined;
  const totalPages = named(facts, RESULTS.totalPages, (field) => isCount(field, fields));
  return {
    style: 'page',
    argument: page.path,
    firstPage: firstPageOf(page, fields),
    items: items.path,
    ...totalOf(clues),
    ...(totalPages && { totalPages: totalPages.path }),
  };
}

function firstPageOf(page: Field, fields: Fields): number {
  const parts = fields.parts(page.shape);
  const stated = [
    ...parts.map((part) => part.default),
    ...parts.map((part) => ('minimum' in part ? part.minimum : undefined)),
  ];
  return stated.find((value) => value === 0 || value === 1) ?? (page.word === 'pageindex' ? 0 : 1);
}

function nextUrl({ operation, facts, items, fields }: Clues): PaginationConfig | undefined {
  const links = facts.flatMap((fact) => (fact.word === 'next' ? [fact, ...fields.inside(fact)] : [fact]));
  const url = named(links, [...RESULTS.nextUrl, 'href'], (field) => isUrl(field, fields) && /next/i.test(field.path));
  return url && operation.protocol === 'http' ? { style: 'link', nextUrl: url.path, items: items.path } : undefined;
}
