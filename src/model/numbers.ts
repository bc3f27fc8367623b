/** A double holds this many significant decimal digits exactly. Any further ones are rounding error. */
const EXACT_DIGITS = 15;

/** A 32-bit integer is below this, and not below its negative. */
export const INT32_LIMIT = 2 ** 31;

/** In binary, 3 × 0.1 is not quite 0.3, and 0.07 / 0.01 is not quite 7. */
export function withoutRoundingError(value: number): number {
  return Number(value.toPrecision(EXACT_DIGITS));
}

/** JSON Schema's `multipleOf`. */
export function isMultiple(value: number | bigint, step: number): boolean {
  if (typeof value === 'bigint' && Number.isInteger(step)) return value % BigInt(step) === 0n;
  return Number.isInteger(withoutRoundingError(Number(value) / step));
}
