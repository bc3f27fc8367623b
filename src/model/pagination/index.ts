import { sortedEntries } from '../../base/order.js';
import { didYouMean } from '../../base/suggest.js';
import type { PaginationConfig } from '../../config/config.js';
import type { SourceContext } from '../model.js';
import type { OperationSummary } from '../operation.js';
import { checkCorrection } from './check-correction.js';
import type { PagedOperation } from './fields.js';
import { guessPagination } from './guess.js';

export type { PagedOperation } from './fields.js';

/**
 * How an operation's pages follow one another: as `data-layer.json` says, else as its shapes suggest.
 * Throws an `InputError` for a correction that does not fit the shapes.
 */
export function detectPagination(
  operation: PagedOperation,
  { config, source }: Pick<SourceContext, 'config' | 'source'>,
): PaginationConfig | undefined {
  const key = [operation.name, operation.id].find((candidate) => Object.hasOwn(source.pagination, candidate));
  if (key === undefined) return operation.kind === 'stream' ? undefined : guessPagination(operation);
  const correction = source.pagination[key];
  if (!correction) return undefined;
  checkCorrection(correction, operation, (field) => config.placeOf('sources', source.name, 'pagination', key, field));
  return correction;
}

/** Reports each correction that names none of the source's operations. */
export function reportStrayCorrections(
  operations: readonly OperationSummary[],
  { config, source, warn }: SourceContext,
): void {
  const known = new Set(operations.flatMap(({ name, id }) => [name, id]));
  for (const [key] of sortedEntries(source.pagination)) {
    if (known.has(key)) continue;
    warn({
      ...config.placeOf('sources', source.name, 'pagination', key),
      kind: 'stray-pagination',
      cause: `The source has no operation ${JSON.stringify(key)}.`,
      remedy: didYouMean(key, known) ?? 'Remove the entry.',
    });
  }
}
