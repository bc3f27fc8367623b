import { FORMAT_TESTS } from '../../model/formats.js';
import { withoutRoundingError } from '../../model/numbers.js';
import type { EnumShape, NumberShape, Pattern, StringShape } from '../../model/shape.js';
import { literal, patternArguments, stringLiteral } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import type { Module } from '../code/module.js';

/** Imports one of the runtime's validation helpers and calls it. */
export function helperCall(module: Module, file: string, name: string, args: readonly string[] = []): string {
  return bracketed(`${module.runtime(`core/validation/${file}`, name)}(`, args, ')');
}

/** `.name(value)`, or nothing where there is no value. */
export function chained(name: string, value: number | string | undefined): string {
  return value === undefined ? '' : `.${name}(${value})`;
}

export function regexExpression(pattern: Pattern, module: Module): string {
  const { source, flags } = pattern;
  const isPlain = /^(?!\*)(?:[\w^$.*+?|()[\]{},:@#%&=-]|\\[dwsDWS.])+$/.test(source);
  const upsetsLinters = /\[[^\]]*\\\.|\[\^?\]|\(\?[^:=]/.test(source);
  if (flags === 'u' && isPlain && !upsetsLinters) return `/${source}/u`;
  return helperCall(module, 'scalars', 'regex', [patternArguments(pattern)]);
}

export function stringValidator({ format = '', minLength, maxLength, pattern }: StringShape, module: Module): string {
  const test = FORMAT_TESTS.get(format);
  const base = test
    ? helperCall(module, 'scalars', 'formatted', [
        stringLiteral(format),
        module.runtime('core/validation/formats', test),
      ])
    : `${module.zod('string')}()`;
  const regex = pattern && regexExpression(pattern, module);
  return base + chained('min', minLength) + chained('max', maxLength) + chained('regex', regex);
}

export function numberValidator(shape: NumberShape, module: Module): string {
  const integer = shape.format === 'int32' ? 'int32' : 'int';
  const validator =
    `${module.zod(shape.kind === 'integer' ? integer : 'number')}()` +
    chained('min', shape.minimum) +
    chained('gt', shape.exclusiveMinimum) +
    chained('max', shape.maximum) +
    chained('lt', shape.exclusiveMaximum) +
    chained('multipleOf', shape.multipleOf);
  if (!shape.digits) return validator;
  return helperCall(module, 'converted', 'numberOrDigits', [regexExpression(shape.digits, module), validator]);
}

export function bigintValidator(shape: NumberShape, module: Module): string {
  const whole = (value: number | undefined, round: (value: number) => number): string | undefined =>
    value === undefined ? undefined : literal(BigInt(round(value)));
  const bounds =
    chained('min', whole(shape.minimum, Math.ceil)) +
    chained('gt', whole(shape.exclusiveMinimum, Math.floor)) +
    chained('max', whole(shape.maximum, Math.floor)) +
    chained('lt', whole(shape.exclusiveMaximum, Math.ceil)) +
    chained('multipleOf', whole(shape.multipleOf, smallestWholeMultiple));
  const bounded = bounds ? [`${module.zod('bigint')}()${bounds}`] : [];
  if (shape.digits) {
    return helperCall(module, 'converted', 'bigIntegerOrDigits', [regexExpression(shape.digits, module), ...bounded]);
  }
  return helperCall(module, 'converted', shape.format === 'string' ? 'bigIntegerText' : 'bigInteger', bounded);
}

/** The integers that are multiples of 2.5 are the multiples of 5. */
function smallestWholeMultiple(step: number): number {
  const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));
  let scale = 1;
  while (withoutRoundingError(step * scale) % 1 !== 0) scale *= 10;
  const scaled = Math.round(step * scale);
  return scaled / greatestDivisor(scaled, scale);
}

export function isStringEnum({ values }: EnumShape): boolean {
  return values.every((value) => typeof value === 'string');
}

export function enumValidator(shape: EnumShape, module: Module, isDefinition: boolean): string {
  const values = shape.values.map(literal);
  const list = bracketed('[', values, ']');
  if (shape.values.some((value) => typeof value === 'object'))
    return helperCall(module, 'scalars', 'oneOfValues', [list]);
  if (isStringEnum(shape) && (values.length > 1 || isDefinition)) return `${module.zod('enum')}(${list})`;
  return `${module.zod('literal')}(${values.length === 1 ? values[0] : list})`;
}
