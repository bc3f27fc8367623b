import * as z from 'zod';
import { isRecord, memberOf } from '../values.js';
import { type Converter, converters } from './converted.js';
import { delegations, matches } from './delegate.js';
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

function convert(schema: z.core.$ZodType, input: unknown, way: Way): unknown {
  if (input === null || input === undefined) return input;
  let value = convertByType(schema, input, way);
  for (const check of schema._zod.def.checks ?? []) {
    const parts = delegations.get(check)?.(value) ?? [];
    for (const part of parts) if (part.key === undefined) value = convert(part.schema, value, way);
    const byKey = new Map(parts.map((part) => [part.key, part.schema]));
    if (parts.some(({ key }) => key !== undefined)) value = convertMembers(value, (key) => byKey.get(key), way);
  }
  return value;
}

function convertByType(schema: z.core.$ZodType, value: unknown, way: Way): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable) return convert(schema.unwrap(), value, way);
  if (schema instanceof z.ZodLazy) return convert(schema._zod.innerType, value, way);
  if (schema instanceof z.ZodPipe) return converters.get(schema.in)?.[way](value) ?? value;
  if (schema instanceof z.ZodArray) return convertMembers(value, () => schema.element, way);
  if (schema instanceof z.ZodRecord) return convertMembers(value, () => schema.valueType, way);
  if (schema instanceof z.ZodTuple) {
    return convertMembers(value, (index) => schema.def.items[Number(index)] ?? schema.def.rest, way);
  }
  if (schema instanceof z.ZodObject) {
    const fieldOf = (key: PropertyKey): z.ZodType | undefined => memberOf(schema.shape, key) as z.ZodType | undefined;
    return convertMembers(value, (key) => fieldOf(key) ?? schema.def.catchall, way);
  }
  if (schema instanceof z.ZodUnion || schema instanceof z.ZodXor) {
    return convertUnion(schema.options as z.ZodType[], value, way);
  }
  // Parsing keeps every large integer exact, also where the schema asks for a plain number.
  return schema instanceof z.ZodNumber && typeof value === 'bigint' && way === 'fromWire' ? Number(value) : value;
}

function convertMembers(
  value: unknown,
  schemaOf: (key: string | number) => z.core.$ZodType | null | undefined,
  way: Way,
): unknown {
  const convertMember = (member: unknown, key: string | number): unknown => {
    const schema = schemaOf(key);
    return schema ? convert(schema, member, way) : member;
  };
  if (Array.isArray(value)) return value.map(convertMember);
  // Dates and blobs are objects too, and must stay whole.
  if (!isRecord(value) || Object.prototype.toString.call(value) !== '[object Object]') return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, convertMember(member, key)]));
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
