import * as z from 'zod';
import { isPresent, memberOf } from '../values.js';
import { delegate } from './delegate.js';
import { ownKeys } from './own-keys.js';

/**
 * A value that matches every schema. Open objects merge into one plain `ZodObject`.
 * Zod's intersection is no substitute: it lets a closed object accept the other side's keys.
 */
export function allOf(...schemas: z.ZodType[]): z.ZodType {
  const members = [...new Set(schemas)].filter((schema) => !isAnything(schema));
  if (members.length < 2) return members[0] ?? z.unknown();
  if (members.every(isOpenObject)) return mergeObjects(members);
  const parts = members.map((schema) => ({ schema }));
  return z.unknown().check(delegate(() => parts));
}

function isAnything({ def }: z.ZodType): boolean {
  return def.type === 'unknown' && !def.checks?.length;
}

function isOpenObject(schema: z.ZodType): schema is z.ZodObject {
  if (!(schema instanceof z.ZodObject) || schema.def.checks?.length) return false;
  return schema.def.catchall instanceof z.ZodType && isAnything(schema.def.catchall);
}

function mergeObjects(objects: z.ZodObject[]): z.ZodObject {
  const fields = new Map<string, z.ZodType>();
  for (const { shape } of objects) {
    for (const [key, field] of Object.entries<z.ZodType>(shape)) {
      const earlier = fields.get(key);
      fields.set(key, earlier && earlier !== field ? mergeFields(earlier, field) : field);
    }
  }
  const merged = z.looseObject(Object.fromEntries(fields));
  return [...fields.keys()].some((key) => key in Object.prototype) ? ownKeys(merged) : merged;
}

function mergeFields(...fields: z.ZodType[]): z.ZodType {
  const isOptional = (field: z.ZodType): field is z.ZodOptional<z.ZodType> => field instanceof z.ZodOptional;
  const merged = allOf(...fields.map((field) => (isOptional(field) ? field.unwrap() : field)));
  return fields.every(isOptional) ? merged.optional() : merged;
}

type Tag = string | number | boolean;

/** A union whose member is picked by the value of one property. */
export function discriminated(property: string, ...members: [tags: Tag[], schema: z.ZodType][]): z.ZodType {
  const byTag = new Map<unknown, z.ZodType>(members.flatMap(([tags, schema]) => tags.map((tag) => [tag, schema])));
  const knownTag = z.looseObject({ [property]: z.literal(members.flatMap(([tags]) => tags)) });
  return z.unknown().check(delegate((value) => [{ schema: byTag.get(memberOf(value, property)) ?? knownTag }]));
}

/** The same where the property is optional: a value without it must pass the members as `combine` joins them. */
export function optionallyDiscriminated(
  property: string,
  combine: (schemas: z.ZodType[]) => z.ZodType,
  ...members: [tags: Tag[], schema: z.ZodType][]
): z.ZodType {
  const tagged = discriminated(property, ...members);
  const untagged = combine(members.map(([, schema]) => schema));
  return z.unknown().check(delegate((value) => [{ schema: isPresent(memberOf(value, property)) ? tagged : untagged }]));
}
