// Candidates for strings and numbers. They aim at the bounds, and the search checks each one.
import { withoutRoundingError } from '../numbers.js';
import type { NumberShape, StringShape } from '../shape.js';
import { type Candidates, highest, lowest } from './candidates.js';
import { textsFor } from './patterns.js';
import { plausibleNumber, textMaker } from './plausible-values.js';

/** A string that must be longer gets no sample. */
const MAX_LENGTH = 100_000;
/** Enough different values to fill an array of unique items. */
const VARIATIONS = 1000;
/** How many plausible values are tried before texts generated from a pattern, or before a fraction. */
const FEW_VARIATIONS = 3;
/** The last resort for a small `maxLength`: a short email address, a short URI and the empty string. */
const SHORT_STRINGS = ['a@b.co', 'a:b', ''];

export function* strings(parts: readonly StringShape[], name: string): Candidates<string> {
  const min = highest(parts.map((part) => part.minLength));
  const max = lowest(parts.map((part) => part.maxLength));
  if (min > max || min > MAX_LENGTH) return;
  const patterns = parts.flatMap((part) => part.pattern ?? []);
  const format = parts.find((part) => part.format)?.format;
  const make = textMaker(name, format);
  const variations = patterns.length > 0 ? FEW_VARIATIONS : VARIATIONS;

  for (let index = 0; index < variations; index++) {
    const text = make(index);
    // Later variations keep their end, which is all that they differ in.
    const shortened = index === 0 ? text.slice(0, max) : text.slice(Math.max(0, text.length - max));
    yield shortened.padEnd(min, 'x');
    // A format's end is often fixed, as in an email address.
    if (text.length < min) yield text.padStart(min, 'x');
  }
  for (const pattern of patterns) {
    for (const text of textsFor(pattern, min)) {
      yield text;
      // A pattern beside a format mostly says how the text ends.
      if (format) yield make(0) + text;
      // A pattern need not cover the whole text.
      if (text.length < min) yield* [text.padEnd(min, 'x'), text.padStart(min, 'x')];
    }
  }
  yield* SHORT_STRINGS;
}

export function* numbers(parts: readonly NumberShape[], name: string): Candidates<number> {
  const min = highest(
    parts.flatMap((part) => [part.minimum, part.exclusiveMinimum]),
    -Infinity,
  );
  const max = lowest(parts.flatMap((part) => [part.maximum, part.exclusiveMaximum]));
  const whole = parts.some((part) => part.kind !== 'number');
  const divisor = highest(parts.map((part) => part.multipleOf));
  // Every integer is a multiple of a fraction such as 0.01.
  const allowsEveryInteger = whole && Number.isInteger(1 / divisor);
  const step = divisor > 0 && !allowsEveryInteger ? divisor : 1;
  const start = Math.ceil(Math.min(Math.max(plausibleNumber(name), min), max) / step);

  for (let distance = 0; distance < VARIATIONS; distance++) {
    const multiples = distance === 0 ? [start] : [start + distance, start - distance];
    const within = multiples.map((multiple) => tidy(multiple * step)).filter((value) => value >= min && value <= max);
    yield* within;
    // Only a fraction fits `number` and not `integer`, as a `oneOf` of the two demands.
    if (distance === FEW_VARIATIONS && !whole) yield start + 0.5;
    if (distance > FEW_VARIATIONS && within.length === 0) break;
  }
  if (whole || !Number.isFinite(max - min)) return;
  // The range may be too narrow to hold an integer.
  for (let divisions = 2; divisions < VARIATIONS; divisions++) yield tidy(min + (max - min) / divisions);
}

/** Without rounding error. Adding zero turns a negative zero into a plain one. */
function tidy(value: number): number {
  return (Number.isInteger(value) ? value : withoutRoundingError(value)) + 0;
}
