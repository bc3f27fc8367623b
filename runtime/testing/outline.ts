// What the generated tests try validators with.
import type * as z from 'zod';

/**
 * A schema's fields, where a `?` ends the name of an optional one. A list holds the outline of its items, and `$anyOf`
 * those of a union's members. Anything else is what `typeof` may give for it, as in `string | number`, or `any`.
 */
export type Outline = string | readonly Outline[] | { readonly [field: string]: Outline };

type Key = string | number;

/** Into a value, or to one member of a union. */
type Step = Key | { index: number; memberCount: number };

interface Field {
  key: Key;
  outline: Outline;
  /** Absent for the items of a list. */
  isRequired?: boolean;
}

const PRIMITIVES = ['wrong', 42, false];

/** Where a validator demands other fields than an outline does, or takes a value of a type that the outline lacks. */
export function mismatches(schema: z.ZodType, outline: Outline, steps: Step[] = []): string[] {
  if (typeof outline === 'string') return [];
  const members = membersOf(outline);
  if (members) {
    const memberCount = members.length;
    return members.flatMap((member, index) => mismatches(schema, member, [...steps, { index, memberCount }]));
  }
  const fields = fieldsOf(outline);
  const nameOf = ({ key }: Field): string => [...steps.filter(isKey), key].join('.');

  const missed = refusedKeys(schema, steps, Array.isArray(outline) ? [] : {});
  const wronglyDemanded = fields
    .filter(({ key, isRequired }) => missed && isRequired !== undefined && isRequired !== missed.has(key))
    .map((field) => `${nameOf(field)} should be ${field.isRequired ? 'required' : 'optional'}`);

  const wronglyTaken = PRIMITIVES.flatMap((value) => {
    const filled = Array.isArray(outline) ? [value] : Object.fromEntries(fields.map(({ key }) => [key, value]));
    const refused = refusedKeys(schema, steps, filled);
    return fields
      .filter((field) => refused && !takes(field.outline, value) && !refused.has(field.key))
      .map((field) => `${nameOf(field)} should refuse a ${typeof value}`);
  });

  const inner = fields.flatMap((field) => mismatches(schema, field.outline, [...steps, field.key]));
  return [...wronglyDemanded, ...wronglyTaken, ...inner];
}

function membersOf(outline: Exclude<Outline, string>): readonly Outline[] | undefined {
  return (outline as { $anyOf?: readonly Outline[] }).$anyOf;
}

function fieldsOf(outline: Exclude<Outline, string>): Field[] {
  return Object.entries(outline).map(([name, inner]) =>
    Array.isArray(outline)
      ? { key: 0, outline: inner }
      : { key: name.replace(/\?$/, ''), outline: inner, isRequired: !name.endsWith('?') },
  );
}

function takes(outline: Outline, value: unknown): boolean {
  if (typeof outline === 'string') return outline === 'any' || outline.includes(typeof value);
  return membersOf(outline)?.some((member) => takes(member, value)) ?? false;
}

function isKey(step: Step): step is Key {
  return typeof step !== 'object';
}

/**
 * The keys of a value that the validator objects to, where that value stands alone at a place. Undefined where a union
 * on the way does not tell of its member, as when another member takes the value.
 */
function refusedKeys(schema: z.ZodType, steps: Step[], value: object): Set<unknown> | undefined {
  const whole = steps
    .filter(isKey)
    .reduceRight<object>((inner, key) => (typeof key === 'number' ? [inner] : { [key]: inner }), value);
  let issues: z.core.$ZodIssue[] | undefined = schema.safeParse(whole).error?.issues ?? [];
  for (const step of steps) issues = issues && issuesBehind(step, issues);
  return issues && new Set(issues.map(({ path }) => path[0]));
}

function issuesBehind(step: Step, issues: z.core.$ZodIssue[]): z.core.$ZodIssue[] | undefined {
  if (isKey(step)) {
    return issues.filter(({ path }) => path[0] === step).map((issue) => ({ ...issue, path: issue.path.slice(1) }));
  }
  const byMember = issues.map((issue) =>
    issue.code === 'invalid_union' && issue.path.length === 0 ? issue.errors : [],
  );
  return byMember.find(({ length }) => length === step.memberCount)?.[step.index];
}
