/** A double holds this many significant decimal digits exactly. Any further ones are rounding error. */
export const EXACT_DIGITS = 15;

/** JSON Schema's `multipleOf`. */
export function isMultiple(value: number | bigint, step: number): boolean {
  if (typeof value === 'bigint' && Number.isInteger(step)) return value % BigInt(step) === 0n;
  // 0.07 / 0.01 is not quite 7 in binary.
  return Number.isInteger(Number((Number(value) / step).toPrecision(EXACT_DIGITS)));
}
