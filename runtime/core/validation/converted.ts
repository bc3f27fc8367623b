// Validators for values that have one form on the wire and another in the app. Each accepts both, and gives the app's.
import * as z from 'zod';
import { keyword } from './delegate.js';
import { isDateTime } from './formats.js';

export interface Converter {
  fromWire(value: unknown): unknown;
  toWire(value: unknown): unknown;
}

/** By the first step of a validator's pipe, which copies of the validator share. */
export const converters = /* @__PURE__ */ new WeakMap<object, Converter>();

/** Dates read from text that is not RFC 3339, which is a violation of format and not of type. */
const misformatted = /* @__PURE__ */ new WeakSet<Date>();

function converted(converter: Converter, schema: z.ZodType): z.ZodType {
  const pipe = z.preprocess(converter.fromWire, schema);
  converters.set(pipe.in, converter);
  return pipe;
}

function toDate(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\d{4}-\d\d-\d\d/.test(value)) return value;
  const text = value.toUpperCase().replace(' ', 'T');
  // A Date has no leap seconds, and would read a time without an offset in the machine's own zone.
  const date = new Date(text.replace(/(T\d\d:\d\d):60/, '$1:59').replace(/T[\d:.]+$/, '$&Z'));
  if (Number.isNaN(date.getTime())) return value;
  if (!isDateTime(value)) misformatted.add(date);
  return date;
}

/** A `Date` that travels as an RFC 3339 string. */
export function dateTime(): z.ZodType {
  return converted(
    { fromWire: toDate, toWire: (value) => (value instanceof Date ? value.toJSON() : value) },
    z.date().refine((date) => !misformatted.has(date), keyword('format', 'Invalid date-time')),
  );
}

function toBigInt(value: unknown): unknown {
  return typeof value === 'number' && Number.isSafeInteger(value) ? BigInt(value) : value;
}

/** A `bigint` that travels as a JSON number. */
export function bigInteger(schema: z.ZodBigInt = z.bigint()): z.ZodType {
  return converted({ fromWire: toBigInt, toWire: (value) => value }, schema);
}

function digitsToBigInt(value: unknown): unknown {
  return typeof value === 'string' && /^-?\d+$/.test(value) ? BigInt(value) : toBigInt(value);
}

/** A `bigint` that is sent as a string, and read from a string or a number. */
export function bigIntegerText(schema: z.ZodBigInt = z.bigint()): z.ZodType {
  const converter: Converter = {
    fromWire: digitsToBigInt,
    toWire: (value) => (typeof value === 'bigint' ? String(value) : value),
  };
  return converted(converter, schema);
}

/** A `bigint` that is sent as a number, and read from a number or a string that matches the pattern. */
export function bigIntegerOrDigits(pattern: RegExp, schema: z.ZodBigInt = z.bigint()): z.ZodType {
  const fromWire = (value: unknown): unknown =>
    typeof value === 'string' && !pattern.test(value) ? value : digitsToBigInt(value);
  return converted({ fromWire, toWire: (value) => value }, schema);
}

/** The same for a `number`. */
export function numberOrDigits(pattern: RegExp, schema: z.ZodType): z.ZodType {
  // Beside dates or big integers, parsing gives a `bigint` for every large integer.
  const fromWire = (value: unknown): unknown =>
    typeof value === 'bigint' || (typeof value === 'string' && pattern.test(value)) ? Number(value) : value;
  return converted({ fromWire, toWire: (value) => value }, schema);
}
