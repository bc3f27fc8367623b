import { InputError, type Place } from '../../base/diagnostic.js';
import { didYouMean } from '../../base/suggest.js';
import type { PaginationConfig } from '../../config/config.js';
import { type Field, Fields, type PagedOperation, wholeOf } from './fields.js';

const ARGUMENT_KEYS = ['argument', 'sizeArgument'];
const RESULT_KEYS = ['connection', 'nextCursor', 'nextUrl', 'hasMore', 'total', 'totalPages', 'currentPage'];

/** Throws an `InputError` where a path of the correction leads nowhere in the operation's shapes. */
export function checkCorrection(
  correction: PaginationConfig,
  { name, kind, protocol, args, result, definitions }: PagedOperation,
  placeOf: (key: string) => Place,
): void {
  const fields = new Fields(definitions);
  const paths = new Map<string, unknown>(Object.entries(correction));

  function refuse(key: string, cause: string, remedy: string): never {
    throw new InputError({ ...placeOf(key), cause, remedy });
  }

  /** The field that a key leads to; undefined where it is not set, or where the shapes cannot tell. */
  function follow(key: string, whole: Field, what: string): Field | undefined {
    const path = paths.get(key);
    if (typeof path !== 'string') return undefined;
    const found = fields.at(whole, path);
    if (found) return found;
    const nearest = nearestTo(path, whole, fields);
    if (isOpen(nearest, fields)) return undefined;
    const choices = fields.inside(nearest).map((field) => field.path);
    const remedy =
      didYouMean(path, choices) ?? (choices.length > 0 ? `Use one of: ${choices.join(', ')}.` : 'Remove it.');
    return refuse(key, `There is no ${JSON.stringify(path)} in ${what} of ${name}.`, remedy);
  }

  if (!result || kind === 'stream') refuse('style', `${name} gives no result that has pages.`, 'Remove the entry.');
  if (correction.style === 'link' && protocol !== 'http')
    refuse('style', 'Only a REST operation can follow links.', 'Choose another style.');
  for (const key of ARGUMENT_KEYS) follow(key, wholeOf(args ?? { kind: 'never' }), 'the arguments');
  for (const key of RESULT_KEYS) follow(key, wholeOf(result), 'the result');

  const items = follow('items', wholeOf(result), 'the result');
  if (!items || fields.is(items, 'unknown')) return;
  const item = fields.itemOf(items);
  if (!item) refuse('items', `${JSON.stringify(items.path)} in the result of ${name} is no list.`, 'Name the list.');
  follow('itemCursor', item, 'an item');
}

/** The deepest field that exists on the way to a path. */
function nearestTo(path: string, whole: Field, fields: Fields): Field {
  const parent = path.slice(0, Math.max(0, path.lastIndexOf('.')));
  return fields.at(whole, parent) ?? nearestTo(parent, whole, fields);
}

/** Whether the schema leaves a value's keys unsaid. */
function isOpen(field: Field, fields: Fields): boolean {
  return fields.inside(field).length === 0 && fields.is(field, 'unknown', 'object');
}
