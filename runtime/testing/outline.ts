// What the generated tests try validators with.
import type * as z from 'zod';

/**
 * A schema's fields, where a `?` ends the name of an optional one. A list holds the outline of its items. Anything else
 * is what `typeof` may give for it, as in `string | number`, or `any`.
 */
export type Outline = string | readonly [Outline] | { readonly [field: string]: Outline };

type Key = string | number;

interface Field {
  key: Key;
  outline: Outline;
  /** Absent for the items of a list. */
  isRequired?: boolean;
}

const PRIMITIVES = ['wrong', 42, false];

/** Where a validator demands other fields than an outline does, or takes a value of a type that the outline lacks. */
export function mismatches(schema: z.ZodType, outline: Outline, path: Key[] = []): string[] {
  if (typeof outline === 'string') return [];
  const fields = fieldsOf(outline);
  const nameOf = ({ key }: Field): string => [...path, key].join('.');

  const missed = refusedKeys(schema, path, Array.isArray(outline) ? [] : {});
  const wronglyDemanded = fields
    .filter(({ key, isRequired }) => isRequired !== undefined && isRequired !== missed.has(key))
    .map((field) => `${nameOf(field)} should be ${field.isRequired ? 'required' : 'optional'}`);

  const wronglyTaken = PRIMITIVES.flatMap((value) => {
    const filled = Array.isArray(outline) ? [value] : Object.fromEntries(fields.map(({ key }) => [key, value]));
    const refused = refusedKeys(schema, path, filled);
    return fields
      .filter((field) => !takes(field.outline, value) && !refused.has(field.key))
      .map((field) => `${nameOf(field)} should refuse a ${typeof value}`);
  });

  const inner = fields.flatMap((field) => mismatches(schema, field.outline, [...path, field.key]));
  return [...wronglyDemanded, ...wronglyTaken, ...inner];
}

function fieldsOf(outline: Exclude<Outline, string>): Field[] {
  return Object.entries(outline).map(([name, inner]) =>
    Array.isArray(outline)
      ? { key: 0, outline: inner }
      : { key: name.replace(/\?$/, ''), outline: inner, isRequired: !name.endsWith('?') },
  );
}

function takes(outline: Outline, value: unknown): boolean {
  return typeof outline === 'string' && (outline === 'any' || outline.includes(typeof value));
}

/** The keys of a value that the validator objects to, where that value stands alone at a path. */
function refusedKeys(schema: z.ZodType, path: Key[], value: object): Set<unknown> {
  const whole = path.reduceRight<object>((inner, key) => (typeof key === 'number' ? [inner] : { [key]: inner }), value);
  const issues = schema.safeParse(whole).error?.issues ?? [];
  const inside = issues.filter((issue) => path.every((key, index) => issue.path[index] === key));
  return new Set(inside.map((issue) => issue.path[path.length]));
}
