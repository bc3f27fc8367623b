import * as z from 'zod';
import { memberOf } from '../values.js';
import { needsOutput } from './memo.js';

export type Check = z.core.$ZodCheck<unknown>;

/** A schema that applies to a value or, with a key, to one of its members. */
export interface Part {
  schema: z.ZodType;
  key?: string | number;
}

/** The parts of each delegating check. */
export const delegations = /* @__PURE__ */ new WeakMap<object, (value: unknown) => Part[]>();

/** A check that hands a value, or its members, to other schemas and reports their issues as its own. */
export function delegate(partsOf: (value: unknown) => Part[]): Check {
  const check = z.check<unknown>((payload) => {
    const count = payload.issues.length;
    for (const { schema, key } of partsOf(payload.value)) {
      const input = key === undefined ? payload.value : memberOf(payload.value, key);
      const result = schema.safeParse(input);
      if (result.success) {
        if (!needsOutput()) continue;
        if (key === undefined) payload.value = result.data;
        else if (result.data !== input) payload.value = withMember(payload.value, key, result.data);
        continue;
      }
      for (const issue of result.error.issues) {
        const path = key === undefined ? issue.path : [key, ...issue.path];
        payload.issues.push({ ...issue, path, input } as z.core.$ZodRawIssue);
      }
    }
    if (payload.issues.length > count) removeRepeats(payload.issues);
  });
  // Zod skips checks after some issues that tolerant validation lets pass, which would hide graver ones.
  check._zod.def.when = () => true;
  delegations.set(check, partsOf);
  return check;
}

/** Two schemas that lead to the same fault both report it, which would double the issues at each level. */
function removeRepeats(issues: z.core.$ZodRawIssue[]): void {
  const placesByFault = new Map<unknown, Set<string>>();
  for (const issue of issues.splice(0)) {
    // Only a part's issues have a message yet.
    const fault = issue.code === 'invalid_union' && issue.errors.length > 0 ? issue.errors : (issue.message ?? issue);
    const places = placesByFault.get(fault) ?? new Set<string>();
    const place = JSON.stringify(issue.path);
    if (!places.has(place)) issues.push(issue);
    placesByFault.set(fault, places.add(place));
  }
}

/** The schemas to which a schema's checks hand this value, or its members. */
export function delegatedParts(schema: z.core.$ZodType, value: unknown): Part[] {
  return schema._zod.def.checks?.flatMap((check) => delegations.get(check)?.(value) ?? []) ?? [];
}

/** Members are only delegated by object and array schemas, whose value is Zod's own copy by then. */
function withMember(container: unknown, key: string | number, value: unknown): unknown {
  return Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The settings of a `refine` for a JSON Schema keyword. A form tells it from the app's own by `params`. */
export function keyword(name: string, error: string): { error: string; params: { keyword: string } } {
  return { error, params: { keyword: name } };
}

export function matches(schema: z.ZodType, value: unknown): boolean {
  return schema.safeParse(value).success;
}
