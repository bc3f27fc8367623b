import { InputError } from '../../../base/diagnostic.js';
import { entryOf, isRecord, pointerTo } from '../../../base/json.js';
import type { EditedContent, Location, Origin } from './edited-content.js';

/** What an action brings, and where that is written. */
export interface Addition {
  value: unknown;
  origin: Origin;
}

export function kindOf(value: unknown): 'a list' | 'an object' | 'a plain value' {
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : 'a plain value';
}

/** Merges as the Overlay Specification says: objects key by key, lists end to end, and plain values by replacing. */
export class Merger {
  /** @param actionOrigin Where to report a copy that does not fit, since its value is not written in the overlay. */
  constructor(
    private readonly content: EditedContent,
    private readonly replacesOtherKinds: boolean,
    private readonly actionOrigin?: Origin,
  ) {}

  mergeIntoTarget(location: Location, addition: Addition): void {
    const target = this.content.valueAt(location);
    if (Array.isArray(target) && !Array.isArray(addition.value))
      this.content.set(target, target.length, addition.value, addition.origin);
    else if (kindOf(target) === kindOf(addition.value) || target === null) this.merge(location, target, addition);
    else throw this.mismatchError(location, target, addition);
  }

  private merge(location: Location, present: unknown, addition: Addition): void {
    const { content } = this;
    const { value, origin } = addition;
    const partAt = (key: string | number): Addition => ({
      value: entryOf(value, key),
      origin: content.originOfEntry(value, key, origin),
    });
    if (isRecord(present) && isRecord(value)) {
      for (const key of Object.keys(value)) this.merge([...location, key], entryOf(present, key), partAt(key));
    } else if (Array.isArray(present) && Array.isArray(value)) {
      for (const index of value.keys()) content.set(present, present.length, value[index], partAt(index).origin);
    } else if (value !== null || kindOf(present) === 'a plain value') {
      // A null over an object or a list is a YAML key with nothing under it, which changes nothing.
      const fits = present === undefined || present === null || kindOf(present) === kindOf(value);
      if (!fits && !this.replacesOtherKinds) throw this.mismatchError(location, present, addition);
      content.replaceAt(location, value, origin);
    }
  }

  private mismatchError(location: Location, present: unknown, { value, origin }: Addition): InputError {
    const { file, pointer } = this.actionOrigin ?? origin;
    return new InputError({
      ...file.placeOf(pointer),
      cause: `This is ${kindOf(value)}, and cannot be merged into #${pointerTo('', ...location)}, which is ${kindOf(present)}.`,
      remedy: 'To replace the value, remove it in an action before this one, and update the object that held it.',
    });
  }
}
