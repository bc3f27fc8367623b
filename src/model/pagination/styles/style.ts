import type { PaginationConfig } from '../../../config/config.js';
import type { Paging } from '../../operation.js';
import type { PagingFields } from '../paging-fields.js';

export type PaginationOf<Style> = Extract<PaginationConfig, { style: Style }>;

/** Turns the dotted paths of a `PaginationConfig` into keys, by the shapes of its operation. */
export interface PathReader {
  inResult(path: string): string[];
  inResult(path: string | undefined): string[] | undefined;
  inItem(path: string): string[];
  /** Among the method's arguments; undefined where its binding hides that one. */
  inArguments(path: string | undefined): string[] | undefined;
  /** The argument with one of these names that stands beside another. */
  besideArgument(path: string, names: readonly string[]): string[] | undefined;
  /** The type of an argument that counts, unless it is a JavaScript number. */
  counterType(path: string): Paging['countsAs'];
}

/** One way to get from a page to the next. Its counterpart is in the runtime's `paging-styles`. */
export interface PagingStyle<Pagination extends PaginationConfig = PaginationConfig> {
  /** Recognises the style in an operation. */
  guess(pagingFields: PagingFields): Pagination | undefined;
  /** A weaker sign, which counts where no style's `guess` succeeds. */
  lastResort?(pagingFields: PagingFields): Pagination | undefined;
  /** What the runtime needs beyond the items, the argument and `hasMore`. */
  details(pagination: Pagination, paths: PathReader): Partial<Paging>;
}
