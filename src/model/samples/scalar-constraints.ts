import * as formatTests from '../../../runtime/core/validation/formats.js';
import { FORMAT_TESTS } from '../formats.js';
import { INT32_LIMIT, isMultiple } from '../numbers.js';
import type { NumberShape, StringShape } from '../shape.js';
import { matches } from './property-shapes.js';

export function within(value: number | bigint, min = -Infinity, max = Infinity): boolean {
  return value >= min && value <= max;
}

export function stringFits(text: string, { format = '', minLength, maxLength, pattern }: StringShape): boolean {
  const test = FORMAT_TESTS.get(format);
  const isBounded = minLength !== undefined || maxLength !== undefined;
  return (
    (!isBounded || within([...text].length, minLength, maxLength)) &&
    (!test || formatTests[test](text)) &&
    (!pattern || matches(pattern, text))
  );
}

export function numberFits(value: unknown, shape: NumberShape): boolean {
  const { minimum, maximum, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity, multipleOf } = shape;
  return (
    isOfKind(value, shape) &&
    within(value, minimum, maximum) &&
    value > exclusiveMinimum &&
    value < exclusiveMaximum &&
    (multipleOf === undefined || isMultiple(value, multipleOf))
  );
}

function isOfKind(value: unknown, { kind, format }: NumberShape): value is number | bigint {
  if (kind === 'bigint') return typeof value === 'bigint';
  if (typeof value !== 'number') return false;
  if (kind === 'number') return Number.isFinite(value);
  return Number.isSafeInteger(value) && (format !== 'int32' || within(value, -INT32_LIMIT, INT32_LIMIT - 1));
}
