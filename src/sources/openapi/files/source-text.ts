import { InputError, type Place, type Warn } from '../../../base/diagnostic.js';
import { pointerKeys } from '../../../base/json.js';

/** The readers are recursive, and much deeper input would overflow the stack. */
export const DEEPEST_NESTING = 500;

/** Pointers to a path, a field of a path item, a component, or the objects that list them. */
const DEFINITION_POINTER =
  /^\/(paths(\/[^/]*(\/(?!summary|description|x-)[^/]*)?)?|components(\/[^/]*){0,2}|definitions(\/[^/]*)?)$/;

/** A file's content, and the way back from it to the text. */
export interface Parsed {
  value: unknown;
  /** Where the entry at these keys starts, or the deepest one on the way that exists. */
  offsetOf(keys: readonly string[]): number;
}

/** A file's text, with the faults that JSON and YAML have in common. */
export class SourceText {
  /** Filled on demand, up to the furthest offset asked for. */
  private readonly lineStarts = [0];

  constructor(
    readonly file: string,
    readonly text: string,
    private readonly warn: Warn,
  ) {}

  placeAt(offset: number): Place {
    const starts = this.lineStarts;
    let lastStart = starts.at(-1) ?? 0;
    while (lastStart <= offset) {
      const lineEnd = this.text.indexOf('\n', lastStart);
      lastStart = lineEnd === -1 ? Infinity : lineEnd + 1;
      starts.push(lastStart);
    }
    // A binary search, since a large spec may have thousands of warnings.
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.file, line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }

  errorAt(offset: number, cause: string, remedy: string): InputError {
    return new InputError({ ...this.placeAt(offset), cause, remedy });
  }

  tooDeepAt(offset: number): InputError {
    const cause = `The nesting is more than ${DEEPEST_NESTING} levels deep.`;
    return this.errorAt(offset, cause, 'Move the inner parts into schemas of their own and refer to them with $ref.');
  }

  /** For a key that is repeated with another value. The later one counts, unless a whole definition would be lost. */
  reportRepeatedKey(offset: number, pointer: string): void {
    const keys = pointerKeys(pointer);
    const place = { ...this.placeAt(offset), pointer };
    const cause = `The key ${JSON.stringify(keys.at(-1))} appears twice, with different values.`;
    if (DEFINITION_POINTER.test(pointer))
      throw new InputError({ ...place, cause, remedy: 'Merge the two, or remove one.' });
    this.warn({ ...place, kind: 'repeated-key', cause, remedy: 'The later value is used.' });
  }
}
