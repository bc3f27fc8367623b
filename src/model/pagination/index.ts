import type { Place } from '../../base/diagnostic.js';
import { sortedEntries } from '../../base/order.js';
import { didYouMean } from '../../base/suggest.js';
import type { PaginationConfig } from '../../config/config.js';
import { operationsNamed } from '../find-operation.js';
import type { SourceContext } from '../model.js';
import type { OperationSummary } from '../operation.js';
import { checkCorrection } from './check-correction.js';
import type { PagedOperation } from './fields.js';
import { guessPagination } from './guess.js';

export type { PagedOperation } from './fields.js';

/** Tells how the pages of a source's operations follow one another: as `data-layer.json` says, else as shapes suggest. */
export class PaginationDetector {
  /** The key under `pagination`, by the name of the operation that it corrects. */
  private readonly keys = new Map<string, string>();

  /** Reports each correction that names none of the operations. */
  constructor(
    operations: readonly OperationSummary[],
    private readonly context: Omit<SourceContext, 'inputs'>,
  ) {
    for (const [key] of sortedEntries(context.source.pagination)) {
      const named = operationsNamed(operations, key, () => this.placeOf(key));
      // An operation's own name beats another key for it.
      for (const { name } of named) if (key === name || !this.keys.has(name)) this.keys.set(name, key);
      if (named.length > 0) continue;
      const known = operations.flatMap(({ name, methodName, id }) => [name, methodName, id]);
      context.warn({
        ...this.placeOf(key),
        kind: 'stray-pagination',
        cause: `The source has no operation ${JSON.stringify(key)}.`,
        remedy: didYouMean(key, known) ?? 'Remove the entry.',
      });
    }
  }

  /** Throws an `InputError` for a correction that does not fit the shapes. */
  detect(operation: PagedOperation): PaginationConfig | undefined {
    const { config, source } = this.context;
    const key = this.keys.get(operation.name);
    if (key === undefined)
      return operation.kind === 'stream' ? undefined : guessPagination(operation, config.conventions);
    const correction = source.pagination[key];
    if (!correction) return undefined;
    checkCorrection(correction, operation, (field) => this.placeOf(key, field));
    return correction;
  }

  private placeOf(...keys: string[]): Place {
    const { config, source } = this.context;
    return config.placeOf('sources', source.name, 'pagination', ...keys);
  }
}
