import type { PaginationConfig } from '../../config/config.js';
import type { Conventions } from '../../config/conventions.js';
import { pagingFieldsOf, isCount, findByName } from './paging-fields.js';
import type { PagedOperation } from './fields.js';
import { PAGING_STYLES } from './styles/index.js';
import { SIZE_ARGUMENTS } from './vocabulary.js';

export function guessPagination(operation: PagedOperation, conventions: Conventions): PaginationConfig | undefined {
  const pagingFields = pagingFieldsOf(operation, conventions);
  if (!pagingFields) return undefined;
  const styles = Object.values(PAGING_STYLES);
  const guesses = [
    ...styles.map((style) => style.guess(pagingFields)),
    ...styles.map((style) => style.lastResort?.(pagingFields)),
  ];
  // Iterating over pages repeats the call, so a write must show by a cursor that it is a search.
  const found = guesses.find((guess) => guess && (operation.kind !== 'write' || mayRepeat(guess, operation)));
  if (!found) return undefined;
  const size = findByName(pagingFields.args, SIZE_ARGUMENTS, (field) => isCount(field, pagingFields.fields));
  const { hasMore } = pagingFields;
  return { ...found, ...(size && { sizeArgument: size.path }), ...(hasMore && { hasMore: hasMore.path }) };
}

function mayRepeat({ style }: PaginationConfig, { protocol, name }: PagedOperation): boolean {
  return protocol === 'http' && style !== 'link' && (style === 'cursor' || /search|list|query|find/i.test(name));
}
