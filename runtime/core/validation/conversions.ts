import * as z from 'zod';
import { isPresent } from '../values.js';
import { parseWithBigInts, stringifyWithBigInts } from './big-integer-json.js';
import { type Converter, converters } from './converted.js';
import { matches } from './delegate.js';
import { mapParts, mayRepeatWork, type Schema, unionMembersOf } from './map-parts.js';
import { forget, inPass, remembered } from './memo.js';
import { validate } from './validate.js';

/** Dates and big integers, both ways. It works whether or not the value is valid, and never changes its input. */
export interface Conversions {
  /** `JSON.parse`, but an integer beyond the safe range becomes a `bigint`. */
  parse(text: string): unknown;
  /** `JSON.stringify`, but a `bigint` is written as a number. */
  stringify(value: unknown): string;
  fromWire(schema: z.ZodType, value: unknown): unknown;
  toWire(schema: z.ZodType, value: unknown): unknown;
}

export const conversions: Conversions = {
  parse: parseWithBigInts,
  stringify: stringifyWithBigInts,
  fromWire: (schema, value) => inPass(() => convert(schema, value, 'fromWire')),
  toWire: (schema, value) => inPass(() => convert(schema, value, 'toWire')),
};

/** For a source whose only conversion is from a string of digits to a number: no `bigint` may appear in its values. */
export const numberConversions: Conversions = {
  parse: (text) => JSON.parse(text),
  stringify: (value) => JSON.stringify(value),
  fromWire: (schema, value) => inPass(() => convert(schema, value, 'fromWire')),
  toWire: (_, value) => value,
};

type ConversionDirection = keyof Converter;

function convert(schema: Schema, value: unknown, direction: ConversionDirection): unknown {
  if (!isPresent(value)) return value;
  const work = (): unknown =>
    mapParts(schema, convertOwn(schema, value, direction), (part, member) => convert(part, member, direction));
  if (!mayRepeatWork(schema)) return work();
  const result = remembered(convert, schema, value, work);
  // Two equal texts must not become one `Date`.
  if (typeof value === 'string' && result instanceof Date) forget(convert, schema, value);
  return result;
}

function convertOwn(schema: Schema, value: unknown, direction: ConversionDirection): unknown {
  if (schema instanceof z.ZodPipe) return converters.get(schema.in)?.[direction](value) ?? value;
  const members = unionMembersOf(schema);
  if (members) return convertUnion(members, value, direction);
  // Parsing keeps every large integer exact, also where the schema asks for a plain number.
  return schema instanceof z.ZodNumber && typeof value === 'bigint' && direction === 'fromWire' ? Number(value) : value;
}

function convertUnion(members: z.ZodType[], value: unknown, direction: ConversionDirection): unknown {
  const exact = members.find((member) => matches(member, value));
  if (exact) return convert(exact, value, direction);
  for (const member of members) {
    const result = convert(member, value, direction);
    if (validate(member, result, 'tolerant', 'response').errors.length === 0) return result;
  }
  return value;
}
