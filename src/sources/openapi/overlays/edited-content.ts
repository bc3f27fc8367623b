import type { Place } from '../../../base/diagnostic.js';
import { entryOf, isContainer, pointerKeys, pointerTo, setEntry } from '../../../base/json.js';
import type { SpecFile } from '../files/spec-file.js';

export type Location = readonly (string | number)[];

/** Where a value is written: in the spec, or in an overlay. */
export interface Origin {
  file: SpecFile;
  pointer: string;
}

/** A copy of a file's content that can be changed, and still knows where each of its values is written. */
export class EditedContent {
  value: unknown;
  private rootOrigin: Origin;
  /** Only for the entries that were set or moved. Any other is written where its container is. */
  private readonly origins = new WeakMap<object, Map<string, Origin>>();

  constructor(file: SpecFile) {
    this.value = this.copyOf(file.root.value);
    this.rootOrigin = { file, pointer: '' };
  }

  placeOf(pointer: string): Place {
    const origin = this.originOf(pointerKeys(pointer));
    return origin.file.placeOf(origin.pointer);
  }

  valueAt(location: Location): unknown {
    return location.reduce(entryOf, this.value);
  }

  originOf(location: Location): Origin {
    let origin = this.rootOrigin;
    let value = this.value;
    for (const key of location) {
      origin = this.originOfEntry(value, key, origin);
      value = entryOf(value, key);
    }
    return origin;
  }

  originOfEntry(container: unknown, key: string | number, { file, pointer }: Origin): Origin {
    const own = isContainer(container) ? this.origins.get(container)?.get(String(key)) : undefined;
    return own ?? { file, pointer: pointerTo(pointer, key) };
  }

  set(container: object, key: string | number, value: unknown, origin: Origin): void {
    setEntry(container, key, this.copyOf(value));
    const origins = this.origins.get(container) ?? new Map<string, Origin>();
    this.origins.set(container, origins.set(String(key), origin));
  }

  /** The empty location is the whole file, which in a split spec may be a single string. */
  replaceAt(location: Location, value: unknown, origin: Origin): void {
    const key = location.at(-1);
    if (key === undefined) {
      this.value = this.copyOf(value);
      this.rootOrigin = origin;
      return;
    }
    const container = this.valueAt(location.slice(0, -1));
    if (isContainer(container)) this.set(container, key, value, origin);
  }

  remove(locations: readonly Location[]): void {
    const removals = new Map<object, { origin: Origin; keys: Set<string | number> }>();
    // All are looked up first, since removing an item moves those after it.
    for (const location of locations) {
      const parent = location.slice(0, -1);
      const key = location.at(-1);
      const container = this.valueAt(parent);
      if (key === undefined || !isContainer(container)) continue;
      const removal = removals.get(container) ?? { origin: this.originOf(parent), keys: new Set() };
      removal.keys.add(key);
      removals.set(container, removal);
    }
    for (const [container, { origin, keys }] of removals) {
      if (Array.isArray(container)) this.removeItems(container, keys, origin);
      else for (const key of keys) Reflect.deleteProperty(container, key);
    }
  }

  /** Also ends the sharing that YAML's aliases leave, so that a change to one place reaches no other. */
  copyOf(value: unknown): unknown {
    if (!isContainer(value)) return value;
    const copy = Array.isArray(value) ? [] : {};
    for (const [key, entry] of Object.entries(value)) setEntry(copy, key, this.copyOf(entry));
    const origins = this.origins.get(value);
    if (origins) this.origins.set(copy, new Map(origins));
    return copy;
  }

  private removeItems(list: unknown[], indexes: ReadonlySet<string | number>, origin: Origin): void {
    const kept = [...list.entries()].filter(([index]) => !indexes.has(index));
    const origins = kept.map(([from], to) => [String(to), this.originOfEntry(list, from, origin)] as const);
    this.origins.set(list, new Map(origins));
    list.length = 0;
    for (const [, item] of kept) list.push(item);
  }
}
