import * as z from 'zod';
import { type Converter, converters } from './converted.js';
import { matches } from './delegate.js';
import { mapParts, type Schema, unionMembersOf } from './map-parts.js';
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
  parse,
  stringify,
  fromWire: (schema, value) => convert(schema, value, 'fromWire'),
  toWire: (schema, value) => convert(schema, value, 'toWire'),
};

/** For a source whose only conversion is from a string of digits to a number: no `bigint` may appear in its values. */
export const numberConversions: Conversions = {
  parse: (text) => JSON.parse(text),
  stringify: (value) => JSON.stringify(value),
  fromWire: (schema, value) => convert(schema, value, 'fromWire'),
  toWire: (_, value) => value,
};

/** Big integers pass through JSON as strings that start with this, which no data can foresee. */
function newMarker(): string {
  return `bigint${Math.random().toString(36).slice(2)}:`;
}

function parse(text: string): unknown {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  const marker = newMarker();
  const marked = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi, (token) =>
    /^-?[1-9]\d*$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${marker}${token}"` : token,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(marker) ? BigInt(value.slice(marker.length)) : value,
  );
}

function stringify(value: unknown): string {
  const marker = newMarker();
  const text = JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? `${marker}${each}` : each));
  return text?.replace(new RegExp(`"${marker}(-?\\d+)"`, 'g'), '$1');
}

type Way = keyof Converter;

function convert(schema: Schema, value: unknown, way: Way): unknown {
  if (value === null || value === undefined) return value;
  return mapParts(schema, convertOwn(schema, value, way), (part, member) => convert(part, member, way));
}

function convertOwn(schema: Schema, value: unknown, way: Way): unknown {
  if (schema instanceof z.ZodPipe) return converters.get(schema.in)?.[way](value) ?? value;
  const members = unionMembersOf(schema);
  if (members) return convertUnion(members, value, way);
  // Parsing keeps every large integer exact, also where the schema asks for a plain number.
  return schema instanceof z.ZodNumber && typeof value === 'bigint' && way === 'fromWire' ? Number(value) : value;
}

function convertUnion(members: z.ZodType[], value: unknown, way: Way): unknown {
  const exact = members.find((member) => matches(member, value));
  if (exact) return convert(exact, value, way);
  for (const member of members) {
    const result = convert(member, value, way);
    if (validate(member, result, 'tolerant', 'response').errors.length === 0) return result;
  }
  return value;
}
