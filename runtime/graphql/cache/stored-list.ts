import type { FieldFunctionOptions, StoreObject } from '@apollo/client';
import { type Path, valueAt, withValueAt } from '../../core/repository/paths.js';
import { isRecord } from '../../core/values.js';
import { readItems, referenceOf, tailAfter } from './items.js';

/** `argument` and `sizeArgument` lead into the field's arguments, the other paths into its value. */
export interface Paging {
  readonly style: 'cursor' | 'item-cursor' | 'offset' | 'page';
  readonly lists: readonly Path[];
  readonly argument: Path;
  readonly sizeArgument?: Path;
  readonly defaultSize?: number;
  readonly hasMore?: Path;
  readonly nextCursor?: Path;
  readonly itemCursor?: Path;
  readonly firstPage?: number;
  /** What only the first page can tell. */
  readonly ofFirstPage?: readonly Path[];
  /** Each page goes before the last. */
  readonly backwards?: boolean;
}

/** Stored beside a list with cursors: the cursor that it starts after, and the entity or count that each other follows. */
interface KnownCursors {
  readonly origin?: unknown;
  readonly cursors?: readonly (readonly [cursor: unknown, follows: string | number])[];
}

const CURSORS_KEY = '__cursors';
/** An offset further beyond the list's end is not stored, since the gap would be filled with empty items. */
const WIDEST_GAP = 100_000;

/** A field's stored value, as one read or write sees it. */
export class StoredList {
  /** The cursor, offset or page number that is asked for. */
  private readonly position: unknown;
  private readonly known: KnownCursors;

  constructor(
    private readonly paging: Paging,
    private readonly stored: unknown,
    private readonly options: Pick<FieldFunctionOptions, 'args' | 'storage' | 'canRead' | 'readField'>,
  ) {
    this.position = valueAt(options.args, paging.argument) ?? undefined;
    this.known = (valueAt(stored, [CURSORS_KEY]) as KnownCursors | undefined) ?? {};
  }

  /** The list from the asked position on; undefined where that page has not been loaded. */
  read(): unknown {
    let value = this.stored;
    for (const path of this.pathsIn(this.stored)) {
      const list = this.itemsAt(this.stored, path);
      const start = this.startIn(list);
      const isEmpty = start === 0 && list.length === 0;
      if (start === undefined || (list[start] === undefined && !isEmpty)) return undefined;
      value = this.withItems(value, path, readItems(list, start, this.options.canRead));
    }
    return value;
  }

  withPage(page: unknown): unknown {
    const paths = this.pathsIn(page);
    const [firstPath] = paths;
    if (!firstPath) return isRecord(page) && isRecord(this.stored) ? this.withoutItems(page) : page;
    const start = this.startIn(this.itemsAt(this.stored, firstPath));
    if (start === undefined) return this.restarted(page, firstPath);

    let value = isRecord(page) && isRecord(this.stored) ? { ...this.stored, ...page } : page;
    let keepsTail = false;
    for (const path of paths) {
      const [old, items] = [this.itemsAt(this.stored, path), this.itemsAt(page, path)];
      const tail = this.tailFor(page, items, old, start);
      keepsTail ||= tail.length > 0;
      value = this.withItems(value, path, [
        ...Array.from({ length: start }, (_, index) => old[index]),
        ...items,
        ...tail,
      ]);
    }
    const { hasMore, nextCursor, ofFirstPage = [], lists } = this.paging;
    if (keepsTail) value = this.withStored(value, [hasMore, nextCursor]);
    if (start > 0) value = this.withStored(value, ofFirstPage);
    // A list that this page does not extend would fall behind the cursor.
    for (const path of start > 0 ? lists.filter((each) => !paths.includes(each)) : []) {
      if (valueAt(value, path)) value = withValueAt(value, path, undefined);
    }
    if (start === 0 && this.paging.style === 'page') {
      this.options.storage['size'] = this.itemsAt(page, firstPath).length;
    }
    return this.withCursor(
      value,
      page,
      firstPath,
      start,
      start > 0 || keepsTail ? this.known : { origin: this.position },
    );
  }

  /** A query for the total alone must not move the cursors. */
  private withoutItems(page: Record<string, unknown>): unknown {
    const { hasMore, nextCursor, ofFirstPage = [] } = this.paging;
    if (this.pathsIn(this.stored).length === 0 || page['__typename'] !== valueAt(this.stored, ['__typename'])) {
      return page;
    }
    return this.withStored({ ...(this.stored as object), ...page }, [hasMore, nextCursor, ...ofFirstPage]);
  }

  /** The value with what was stored at these paths. */
  private withStored(value: unknown, paths: readonly (Path | undefined)[]): unknown {
    return paths.reduce((kept, path) => {
      const old = path && valueAt(this.stored, path);
      return path && old !== undefined ? withValueAt(kept, path, old) : kept;
    }, value);
  }

  /** A page that continues nothing starts the list anew, unless that would take the list from its head's watchers. */
  private restarted(page: unknown, path: Path): unknown {
    const hasHead = this.itemsAt(this.stored, path).length > 0 && this.known.origin === undefined;
    const canStart = isRecord(page) && this.paging.style.endsWith('cursor');
    if (this.position !== undefined && (hasHead || !canStart)) return this.stored;
    return this.withCursor(page, page, path, 0, { origin: this.position });
  }

  /** The later pages stay while the list still leads to them. */
  private tailFor(page: unknown, items: readonly unknown[], old: readonly unknown[], start: number): unknown[] {
    const { style, hasMore, nextCursor } = this.paging;
    const size = this.size();
    // A short page is the last, unless the server can say otherwise. A long one is the app writing the whole list.
    const isFull = style === 'cursor' ? items.length <= (size ?? Infinity) : items.length === size;
    const hasSameCursor = nextCursor && valueAt(page, nextCursor) === valueAt(this.stored, nextCursor);
    const saysLast =
      (hasMore && valueAt(page, hasMore) === false) || (nextCursor && valueAt(page, nextCursor) === null);
    const isLast = saysLast && !hasSameCursor;
    if (!isFull || isLast) return [];
    const fillsGap = old[start + items.length - 1] === undefined;
    return tailAfter(items, old, start) ?? (fillsGap ? old.slice(start + items.length) : []);
  }

  private withCursor(value: unknown, page: unknown, path: Path, start: number, known: KnownCursors): unknown {
    if (!isRecord(value) || !this.paging.style.endsWith('cursor')) return value;
    const cursor = this.paging.nextCursor && valueAt(page, this.paging.nextCursor);
    const items = this.itemsAt(page, path);
    const others = (known.cursors ?? []).filter(([each]) => each !== cursor);
    const follows = referenceOf(items[items.length - 1])?.__ref ?? start + items.length;
    const updated: KnownCursors = { ...known, cursors: cursor ? [...others, [cursor, follows]] : others };
    return { ...value, [CURSORS_KEY]: updated };
  }

  /** Where in the list the asked page begins, if that can be told. */
  private startIn(list: readonly unknown[]): number | undefined {
    const { style, firstPage = 1 } = this.paging;
    if (style !== 'offset' && style !== 'page') return this.afterCursor(list);
    const count = style === 'page' ? Number(this.position ?? firstPage) - firstPage : Number(this.position ?? 0);
    const start = style === 'page' && count !== 0 ? count * (this.size() ?? NaN) : count;
    return start >= 0 && start <= list.length + WIDEST_GAP ? start : undefined;
  }

  private afterCursor(list: readonly unknown[]): number | undefined {
    const { position, known } = this;
    const { nextCursor, itemCursor } = this.paging;
    if (position === known.origin) return 0;
    if (position === undefined || list.length === 0) return undefined;
    if (nextCursor && valueAt(this.stored, nextCursor) === position) return list.length;

    const follows = known.cursors?.find(([cursor]) => cursor === position)?.[1];
    if (typeof follows === 'number') return follows <= list.length ? follows : undefined;
    const cursorOf = (item: unknown): unknown =>
      itemCursor?.reduce((from, key) => isRecord(from) && this.options.readField(key, from as StoreObject), item);
    const index = list.findIndex((item) =>
      follows ? referenceOf(item)?.__ref === follows : cursorOf(item) === position,
    );
    return index < 0 ? undefined : index + 1;
  }

  private size(): number | undefined {
    const { sizeArgument, defaultSize } = this.paging;
    const size =
      (sizeArgument && valueAt(this.options.args, sizeArgument)) ?? defaultSize ?? this.options.storage['size'];
    return typeof size === 'number' ? size : undefined;
  }

  private pathsIn(value: unknown): Path[] {
    return this.paging.lists.filter((path) => Array.isArray(valueAt(value, path)));
  }

  /** In the order in which they are loaded. */
  private itemsAt(value: unknown, path: Path): readonly unknown[] {
    const list = valueAt(value, path);
    if (!Array.isArray(list)) return [];
    return this.paging.backwards ? [...list].reverse() : list;
  }

  private withItems(value: unknown, path: Path, items: unknown[]): unknown {
    return withValueAt(value, path, this.paging.backwards ? items.reverse() : items);
  }
}
