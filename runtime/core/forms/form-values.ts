// Inputs hold text, and hold it even when they are empty. This reads from them the value that a schema asks for.
import type * as z from 'zod';
import { matches } from '../validation/delegate.js';
import { fieldsOf, mapParts, type Schema, unionMembersOf } from '../validation/map-parts.js';
import { distanceTo, hasTypeOf } from '../validation/validate.js';
import { isContainer, isEmpty, readingsOf } from './input-values.js';

/** What a form may hold for `Value`: any field can be empty, and any input can give text. */
export type FormValues<Value> = Value extends Blob
  ? Value | ArrayLike<Blob> | string | null
  : Value extends Date | string
    ? Date | string | number | null
    : Value extends number | bigint | boolean
      ? (Value extends boolean ? boolean : number | bigint) | string | null
      : Value extends readonly (infer Item)[]
        ? FormValues<Item>[]
        : Value extends object
          ? { -readonly [Key in keyof Value]?: FormValues<Value[Key]> }
          : Value;

export interface ReadingOptions {
  /** Sends an empty field as null wherever the schema allows that, so that an edit can clear it. */
  emptyAsNull?: boolean | undefined;
}

/** A copy of a form's values that suits the schema as well as it can. What does not suit it is left for validation. */
export function readFormValues(root: z.ZodType, values: unknown, { emptyAsNull }: ReadingOptions): unknown {
  function readContainer(schema: Schema, value: unknown): unknown {
    const members = unionMembersOf(schema);
    if (members) {
      return closestTo(
        schema as z.ZodType,
        members.map((member) => readContainer(member, value)),
      );
    }
    const read = mapParts(schema, withEveryField(schema, value), (inner, part, key) =>
      key === undefined ? readContainer(inner, part) : readField(inner as z.ZodType, part),
    );
    return isContainer(read) && !Array.isArray(read) ? withoutUndefined(read) : read;
  }

  function readField(schema: z.ZodType, value: unknown): unknown {
    // A key that a closed object lacks, such as the `__typename` of the entity that the form was filled from.
    if (schema.def.type === 'never') return undefined;
    if (isEmpty(value)) return emptyValueOf(schema, value);
    if (isContainer(value)) {
      const read = readContainer(schema, value);
      if (Array.isArray(value) || !isUntouched(value)) return read;
      // A group that is valid with its boxes unticked says something: an edit may just have unticked them.
      const saysNothing = Object.keys(read ?? {}).length === 0 || !matches(schema, read);
      return saysNothing && (matches(schema, undefined) || matches(schema, null)) ? emptyValueOf(schema, '') : read;
    }
    const best = closestTo(schema, readingsOf(value));
    if (hasTypeOf(schema, best) || !hasTypeOf(schema, [])) return best;
    // A lone checkbox for a list gives its value, or false.
    return readContainer(schema, value === false ? [] : [value]);
  }

  function emptyValueOf(schema: z.ZodType, given: unknown): unknown {
    const prefersNull = given === null || (emptyAsNull === true && given !== undefined);
    // Where a value is required, an empty checkbox is false and an empty selection is an empty list.
    const readings = [...(prefersNull ? [null] : []), undefined, null, false];
    const index = readings.findIndex((reading) => matches(schema, reading));
    if (index >= 0) return readings[index];
    return hasTypeOf(schema, []) ? [] : undefined;
  }

  return isContainer(values) ? readContainer(root, values) : values;
}

/** The first reading that is valid, or else the last of those that come closest, whose message tells the most. */
function closestTo(schema: z.ZodType, readings: readonly unknown[]): unknown {
  const distances = readings.map((reading) => distanceTo(schema, reading));
  const least = Math.min(...distances);
  return readings[least === 0 ? distances.indexOf(0) : distances.lastIndexOf(least)];
}

/** Whether nothing in a group of fields has been filled in or ticked. */
function isUntouched(value: unknown): boolean {
  return isContainer(value) ? Object.values(value).every(isUntouched) : value === false || isEmpty(value);
}

function withEveryField(schema: Schema, value: unknown): unknown {
  const fields = fieldsOf(schema);
  if (!fields || !isContainer(value) || Array.isArray(value)) return value;
  return { ...Object.fromEntries(Object.keys(fields).map((key) => [key, undefined])), ...value };
}

function withoutUndefined(value: object): object {
  return Object.fromEntries(Object.entries(value).filter(([, member]) => member !== undefined));
}
