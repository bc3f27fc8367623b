import type * as z from 'zod';
import { isPlainObject, ownValue } from '../values.js';
import { delegatedParts, delegations } from './delegate.js';

export type Schema = z.core.$ZodType;
export type Definition = z.core.$ZodTypes['_zod']['def'];

type Key = string | number;

/** Gives what is to stand in place of a value, or undefined to remove a property. A member comes with its key. */
export type Visit = (schema: Schema, value: unknown, key?: Key) => unknown;

/**
 * Visits each schema directly beneath a schema with the part of the value that it applies to, and gives the value with
 * the results in it: a copy only where one differs. It need not be valid. Choosing among a union's members is left to the caller.
 */
export function mapParts(schema: Schema, input: unknown, visit: Visit): unknown {
  let value = mapByType(schema, input, visit);
  const parts = delegatedParts(schema, value);
  if (parts.length === 0) return value;
  for (const part of parts) if (part.key === undefined) value = visit(part.schema, value);
  const byKey = new Map(parts.map((part) => [part.key, part.schema]));
  return parts.some(({ key }) => key !== undefined) ? mapMembers(value, (key) => byKey.get(key), visit) : value;
}

/** A schema's definition, as a union that its `type` narrows. */
export function definitionOf(schema: Schema): Definition {
  return schema._zod.def as Definition;
}

/** Undefined for a schema that is no union. */
export function unionMembersOf(schema: Schema): z.ZodType[] | undefined {
  const def = definitionOf(schema);
  return def.type === 'union' ? (def.options as z.ZodType[]) : undefined;
}

/** Whether a schema applies several others to one value, or leads back to itself. Only there can work repeat. */
export function mayRepeatWork({ _zod: { def } }: Schema): boolean {
  return def.type === 'union' || def.type === 'lazy' || (def.checks?.some((check) => delegations.has(check)) ?? false);
}

/** Undefined for a schema that is no object. */
export function fieldsOf(schema: Schema): Readonly<Record<string, Schema>> | undefined {
  const def = definitionOf(schema);
  return def.type === 'object' ? def.shape : undefined;
}

// Not `instanceof`, which would put each of Zod's classes into every bundle.
function mapByType(schema: Schema, value: unknown, visit: Visit): unknown {
  const def = definitionOf(schema);
  switch (def.type) {
    case 'optional':
    case 'nonoptional':
    case 'nullable':
      return visit(def.innerType, value);
    case 'lazy':
      return visit(def.getter(), value);
    case 'array':
      return mapMembers(value, () => def.element, visit);
    case 'record':
      return mapMembers(value, () => def.valueType, visit);
    case 'tuple':
      return mapMembers(value, (index) => def.items[Number(index)] ?? def.rest, visit);
    case 'object':
      return mapMembers(value, (key) => ownValue(def.shape, String(key)) ?? def.catchall, visit);
    default:
      return value;
  }
}

function mapMembers(value: unknown, schemaOf: (key: Key) => Schema | null | undefined, visit: Visit): unknown {
  const mapMember = (member: unknown, key: Key): unknown => {
    const schema = schemaOf(key);
    return schema ? visit(schema, member, key) : member;
  };
  if (Array.isArray(value)) {
    const items = value.map(mapMember);
    return items.every((item, index) => item === value[index]) ? value : items;
  }
  // Dates and blobs are objects too, and must stay whole.
  if (!isPlainObject(value)) return value;
  const entries: [string, unknown][] = [];
  let isChanged = false;
  for (const [key, member] of Object.entries(value)) {
    const mapped = mapMember(member, key);
    isChanged ||= mapped !== member;
    if (mapped !== undefined || member === undefined) entries.push([key, mapped]);
  }
  return isChanged ? Object.fromEntries(entries) : value;
}
