import type * as z from 'zod';
import { memberOf } from '../values.js';

/**
 * - `strict`: any breach of the schema fails the call.
 * - `tolerant`: a wrong type or a missing field fails it; any other breach is reported as an event. In a REST reply,
 *   a null that the schema refuses is left out of an optional field, and is an empty list in a required one.
 * - `warn`: every breach is reported as an event.
 * - `off`: nothing is checked.
 */
export type ValidationMode = 'strict' | 'tolerant' | 'warn' | 'off';

export type Direction = 'request' | 'response';

export interface ValidationIssue {
  path: (string | number)[];
  message: string;
}

export interface Verdict {
  errors: ValidationIssue[];
  warnings: ValidationIssue[];
}

interface Finding extends ValidationIssue {
  issue: Issue;
  /** `type`: code written against the type could crash. `loss`: a number was rounded when it was read. */
  harm: 'none' | 'type' | 'loss';
}

type Issue = z.core.$ZodIssue;

/** Checks a value, which it leaves as it is, and sorts the issues into those that fail a call and those that do not. */
export function validate(schema: z.ZodType, value: unknown, mode: ValidationMode, direction: Direction): Verdict {
  const verdict: Verdict = { errors: [], warnings: [] };
  const issues = mode === 'off' ? undefined : schema.safeParse(value).error?.issues;
  for (const { harm, path, message } of issues ? findingsOf(issues, value, [], direction) : []) {
    const fails = mode === 'strict' || harm === 'loss' || (mode === 'tolerant' && harm === 'type');
    verdict[fails ? 'errors' : 'warnings'].push({ path, message });
  }
  return verdict;
}

/** Zod's issues with their whole paths. Of a union it keeps those of the member that the value was meant to be. */
export function closestIssues(issues: Issue[], value: unknown): Pick<Finding, 'issue' | 'path'>[] {
  return findingsOf(issues, value, [], 'request');
}

function findingsOf(issues: Issue[], root: unknown, base: Finding['path'], direction: Direction): Finding[] {
  return issues.flatMap((issue): Finding[] => {
    const path = [...base, ...(issue.path as Finding['path'])];
    if (issue.code === 'invalid_union' && issue.errors.length > 0) {
      return closest(issue.errors.map((member) => unionMember(member, root, path, direction)));
    }
    if ('origin' in issue && issue.origin === 'int') {
      return [{ issue, path, message: 'Too large for a number: set "int64": "bigint" for this source', harm: 'loss' }];
    }
    const isHarmful = isWrongType(issue, root, path, direction);
    return [{ issue, path, message: issue.message, harm: isHarmful ? 'type' : 'none' }];
  });
}

function isWrongType(issue: Issue, root: unknown, path: Finding['path'], direction: Direction): boolean {
  const value = path.reduce(memberOf, root);
  // A bare object stands for any value, and as a whole reply also for none.
  if ('isBareObject' in issue) return value === undefined && path.length > 0;
  // Where nothing is allowed, whatever stands there is an extra key or item.
  if (issue.code === 'invalid_type') return issue.expected !== 'never' || value === undefined;
  if (issue.code !== 'invalid_value') return false;
  // A server may add a value to an enum; a caller may not.
  return direction === 'request' || !issue.values.some((allowed) => typeof allowed === typeof value);
}

interface Member {
  findings: Finding[];
  /** The value is of another type, or one of its properties is not this member's constant. */
  mismatch?: 'type' | 'tag' | undefined;
}

function unionMember(issues: Issue[], root: unknown, path: Finding['path'], direction: Direction): Member {
  const findings = findingsOf(issues, root, path, direction);
  if (findings.some((finding) => finding.harm === 'type' && finding.path.length === path.length)) {
    return { findings, mismatch: 'type' };
  }
  const tags = issues.filter(
    (issue) => issue.code === 'invalid_value' && issue.path.length === 1 && issue.values.length === 1,
  );
  return tags.length > 0 ? { findings: findingsOf(tags, root, path, direction), mismatch: 'tag' } : { findings };
}

/** The findings of the member that a value was most likely meant to be. If no tag fits, it is a new member. */
function closest(members: Member[]): Finding[] {
  return members.reduce((best, member) => (distance(member) < distance(best) ? member : best)).findings;
}

function distance({ findings, mismatch }: Member): number {
  return (
    (mismatch === 'type' ? 2e9 : 0) +
    (mismatch === 'tag' ? 1e9 : 0) +
    findings.reduce((sum, { harm }) => sum + (harm === 'none' ? 1 : 1e4), 0)
  );
}

/** Whether a value is of a type that the schema takes, whatever else may be wrong with it. */
export function hasTypeOf(schema: z.ZodType, value: unknown): boolean {
  return unionMember(schema.safeParse(value).error?.issues ?? [], value, [], 'response').mismatch !== 'type';
}

/** How far a reply is from a member of a union, for comparing members. It is 0 where the reply is valid. */
export function distanceTo(member: z.ZodType, value: unknown): number {
  return distance(unionMember(member.safeParse(value).error?.issues ?? [], value, [], 'response'));
}
