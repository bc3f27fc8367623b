// Candidates for strings and numbers. They aim at the bounds, and the search checks each one.
import type { NumberShape, StringShape } from '../shape.js';
import { type Candidates, highest, lowest } from './candidates.js';
import { textsFor } from './patterns.js';
import { plausibleNumber, textMaker } from './plausible-values.js';

const MAX_LENGTH = 100_000;
/** Enough different values to fill an array of unique items. */
const VARIATIONS = 1000;
/** Tried before another way is: a pattern's own texts, or a fraction. */
const FEW_VARIATIONS = 3;

export function* strings(parts: readonly StringShape[], name: string): Candidates<string> {
  const min = highest(
    parts.map((part) => part.minLength),
    0,
  );
  const max = lowest(parts.map((part) => part.maxLength));
  if (min > max || min > MAX_LENGTH) return;
  const patterns = parts.flatMap((part) => part.pattern ?? []);
  const format = parts.find((part) => part.format)?.format;
  const make = textMaker(name, format);
  // Cut from the front, since the end is what tells one variation from the next.
  const sized = (text: string, index: number): string =>
    (index === 0 ? text.slice(0, max) : text.slice(Math.max(0, text.length - max))).padEnd(min, 'x');

  for (let index = 0; index < (patterns.length > 0 ? FEW_VARIATIONS : VARIATIONS); index++) {
    yield sized(make(index), index);
    // A format's end is often fixed, as in an email address.
    if (make(index).length < min) yield make(index).padStart(min, 'x');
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
  yield* ['a@b.co', 'a:b', ''];
}

export function* numbers(parts: readonly NumberShape[], name: string): Candidates<number> {
  const min = highest(
    parts.flatMap((part) => [part.minimum, part.exclusiveMinimum]),
    -Infinity,
  );
  const max = lowest(parts.flatMap((part) => [part.maximum, part.exclusiveMaximum]));
  const whole = parts.some((part) => part.kind !== 'number');
  const divisor = highest(
    parts.map((part) => part.multipleOf),
    0,
  );
  const step = divisor > 0 && !(whole && Number.isInteger(1 / divisor)) ? divisor : 1;
  const start = Math.ceil(Math.min(Math.max(plausibleNumber(name), min), max) / step);

  for (let distance = 0; distance < VARIATIONS; distance++) {
    const multiples = distance === 0 ? [start] : [start + distance, start - distance];
    const within = multiples.map((multiple) => tidy(multiple * step)).filter((value) => value >= min && value <= max);
    yield* within;
    // What tells a number from an integer in a `oneOf`.
    if (distance === FEW_VARIATIONS && !whole) yield start + 0.5;
    if (distance > FEW_VARIATIONS && within.length === 0) break;
  }
  if (whole || !Number.isFinite(max - min)) return;
  for (let divisions = 2; divisions < VARIATIONS; divisions++) yield tidy(min + (max - min) / divisions);
}

/** Without the noise of binary fractions, as in 3 × 0.1, and without a negative zero. */
function tidy(value: number): number {
  return (Number.isInteger(value) ? value : Number(value.toPrecision(15))) + 0;
}
