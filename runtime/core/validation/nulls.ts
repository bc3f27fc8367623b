// Many servers write null for "nothing" where their spec allows none: Jackson for an unset field, Go for an empty list.
import type * as z from 'zod';
import { ownValue } from '../values.js';
import { delegatedParts } from './delegate.js';
import { fieldsOf, mapParts, mayRepeatWork, type Schema, unionMembersOf } from './map-parts.js';
import { inPass, remembered } from './memo.js';
import { distanceTo, validate, type ValidationIssue } from './validate.js';

export interface Replaced {
  value: unknown;
  /** One for each null that was replaced. */
  issues: ValidationIssue[];
}

/**
 * A copy of a value without the nulls that its schema refuses and that plainly mean "nothing": an optional field or an
 * entry of a map is left out, and a list or a map that has to be there is empty. Any other null stays.
 */
export function replaceNulls(schema: Schema, value: unknown): Replaced {
  return value === null ? replaceNull(schema, 'required') : inPass(() => replaceWithin(schema, value, []));
}

/** @param around The schemas that apply to the same value and hold this one, such as an intersection. */
function replaceWithin(schema: Schema, input: unknown, around: Schema[]): Replaced {
  if (typeof input !== 'object' || input === null) return { value: input, issues: [] };
  const work = (): Replaced => replaceInObject(schema, input, around);
  return mayRepeatWork(schema) ? remembered(replaceWithin, schema, input, work) : work();
}

function replaceInObject(schema: Schema, input: object, around: Schema[]): Replaced {
  const applying = [...around, schema];
  const own = unionMembersOf(schema) ? replaceInUnion(schema, input, applying) : { value: input, issues: [] };
  const issues = [...own.issues];
  const value = mapParts(schema, own.value, (part, member, key) => {
    const replaced =
      member === null
        ? replaceNull(part, presenceOf(key, schema, around, input))
        : replaceWithin(part, member, key === undefined ? applying : []);
    for (const issue of replaced.issues) {
      issues.push(key === undefined ? issue : { ...issue, path: [key, ...issue.path] });
    }
    return replaced.value;
  });
  return { value, issues };
}

/** By the member that the value fits best afterwards, and among equals by the one that changes least. */
function replaceInUnion(union: Schema, value: object, around: Schema[]): Replaced {
  const candidates = (unionMembersOf(union) ?? []).map((member) => {
    const replaced = replaceWithin(member, value, around);
    return { ...replaced, distance: distanceTo(member, replaced.value) };
  });
  candidates.sort((a, b) => a.distance - b.distance || a.issues.length - b.issues.length);
  return candidates[0] ?? { value, issues: [] };
}

/** An `entry` is one of a map. */
type Presence = 'required' | 'optional' | 'entry';

function presenceOf(key: string | number | undefined, parent: Schema, around: Schema[], value: object): Presence {
  if (typeof key !== 'string' || isRequiredField(parent, key)) return 'required';
  if (around.some((schema) => isRequiredByPart(schema, value, key))) return 'required';
  return ownValue(fieldsOf(parent), key) ? 'optional' : 'entry';
}

function isRequiredField(schema: Schema, key: string): boolean {
  const field = ownValue(fieldsOf(schema), key);
  return field !== undefined && field._zod.def.type !== 'optional';
}

/** One part of an intersection may require what another declares as optional. */
function isRequiredByPart(schema: Schema, value: object, key: string): boolean {
  const applying = new Set([schema]);
  // The set grows while it is iterated.
  for (const each of applying) {
    if (isRequiredField(each, key)) return true;
    for (const part of delegatedParts(each, value)) if (part.key === undefined) applying.add(part.schema);
  }
  return false;
}

function replaceNull(schema: Schema, presence: Presence): Replaced {
  const expected = expectationOf(schema as z.ZodType);
  const isCollection = expected === 'list' || expected === 'map';
  if (expected === 'null' || (presence === 'required' && !isCollection)) return { value: null, issues: [] };
  if (presence === 'optional' || !isCollection) {
    return { value: undefined, issues: [{ path: [], message: 'Null is not allowed here, and was left out' }] };
  }
  const message = `Null is not allowed here, and was read as an empty ${expected}`;
  return { value: expected === 'list' ? [] : {}, issues: [{ path: [], message }] };
}

/** What a schema asks for when it is given null. */
type Expectation = 'null' | 'list' | 'map' | 'other';

const expectations = /* @__PURE__ */ new WeakMap<Schema, Expectation>();

function expectationOf(schema: z.ZodType): Expectation {
  const expectation = expectations.get(schema) ?? findExpectation(schema);
  expectations.set(schema, expectation);
  return expectation;
}

function findExpectation(schema: z.ZodType): Expectation {
  if (validate(schema, null, 'tolerant', 'response').errors.length === 0) return 'null';
  const issues = schema.safeParse(null).error?.issues ?? [];
  if (expectsType('array', issues)) return 'list';
  const fields = fieldsOf(schema);
  return expectsType('record', issues) || (fields && Object.keys(fields).length === 0) ? 'map' : 'other';
}

function expectsType(type: string, issues: z.core.$ZodIssue[]): boolean {
  return issues.some((issue) =>
    issue.code === 'invalid_union'
      ? issue.errors.length > 0 && issue.errors.every((member) => expectsType(type, member))
      : issue.code === 'invalid_type' && issue.expected === type,
  );
}
