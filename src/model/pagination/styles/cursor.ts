import { isCount, isUrl, findByName } from '../paging-fields.js';
import type { Field } from '../fields.js';
import { words } from '../vocabulary.js';
import type { PaginationOf, PagingStyle } from './style.js';

export const CURSOR_ARGUMENTS = words(`cursor pagecursor nextcursor startcursor pagetoken nextpagetoken nexttoken
  continuationtoken paginationtoken continuation continue after pageafter marker nextmarker skiptoken next nextpage page
  offset`);

const NEXT_CURSORS =
  words(`nextcursor nextpagecursor endcursor nextpagetoken nexttoken continuationtoken paginationtoken
  nextmarker cursor continuation continue after marker next nextpage nextoffset`);

/** PostGraphile counts these from the cursor. */
export const OFFSET_ARGUMENTS = ['offset', 'skip'];

/** A token from the reply. */
export const cursor: PagingStyle<PaginationOf<'cursor'>> = {
  guess({ args, metadata, items, fields, conventions }) {
    // Prisma's cursor is a row's id.
    const isRowId = (field: Field): boolean =>
      conventions.widerPaging && field.word.endsWith('cursor') && isCount(field, fields);
    const isToken = (field: Field): boolean =>
      (fields.is(field, 'string', 'unknown') && !isUrl(field, fields)) || isRowId(field);
    const argument = findByName(args, CURSOR_ARGUMENTS, isToken);
    const next = findByName(metadata, NEXT_CURSORS, isToken);
    if (!argument || !next) return undefined;
    // Beside a `page` or an `offset`, a bare `next` is more often a URL than a token.
    if (next.word === 'next' && ['page', 'offset'].includes(argument.word)) return undefined;
    return { style: 'cursor', argument: argument.path, nextCursor: next.path, items: items.path };
  },

  details: ({ argument, nextCursor }, paths) => ({
    offsetArgument: paths.besideArgument(argument, OFFSET_ARGUMENTS),
    nextCursor: paths.inResult(nextCursor),
  }),
};
