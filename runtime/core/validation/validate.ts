import type * as z from 'zod';
import { memberOf } from '../values.js';
import { inPass, remembered } from './memo.js';

/**
 * - `strict`: any violation of the schema fails the call.
 * - `tolerant`: a wrong type or a missing field fails it; any other violation is reported as an event. In a REST reply,
 *   a null that the schema refuses is left out of an optional field, and is an empty list in a required one.
 * - `warn`: every violation is reported as an event.
 * - `off`: nothing is checked.
 */
export type ValidationMode = 'strict' | 'tolerant' | 'warn' | 'off';

export type Direction = 'request' | 'response';

/** One place where a value does not match its schema. */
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
  if (mode === 'off') return verdict;
  const findings = inPass(() => findingsOf(issuesOf(schema, value), { value, isWhole: true, direction }));
  for (const { harm, path, message } of findings) {
    const fails = mode === 'strict' || harm === 'loss' || (mode === 'tolerant' && harm === 'type');
    verdict[fails ? 'errors' : 'warnings'].push({ path, message });
  }
  return verdict;
}

/** Zod's issues with their whole paths. Of a union it keeps those of the member that the value was meant to be. */
export function closestIssues(issues: Issue[], value: unknown): Pick<Finding, 'issue' | 'path'>[] {
  return inPass(() => findingsOf(issues, { value, isWhole: true, direction: 'request' }));
}

/** The value that some issues are about. Their paths, and those of their findings, start at it. */
interface Subject {
  value: unknown;
  isWhole: boolean;
  direction: Direction;
}

function findingsOf(issues: Issue[], subject: Subject): Finding[] {
  const all = issues.flatMap((issue): Finding[] => {
    const path = issue.path as Finding['path'];
    const part = {
      ...subject,
      value: path.reduce(memberOf, subject.value),
      isWhole: subject.isWhole && path.length === 0,
    };
    if (issue.code === 'invalid_union' && issue.errors.length > 0) {
      // The members of an outer union share the issues of an inner one.
      const findings = remembered(findingsOf, issue.errors, subject.direction, () =>
        closest(issue.errors.map((member) => unionMember(member, part))),
      );
      return findings.map((finding) => ({ ...finding, path: [...path, ...finding.path] }));
    }
    if ('origin' in issue && issue.origin === 'int') {
      return [{ issue, path, message: 'Too large for a number: set "int64": "bigint" for this source', harm: 'loss' }];
    }
    return [{ issue, path, message: issue.message, harm: isWrongType(issue, part) ? 'type' : 'none' }];
  });
  if (issues.length < 2) return all;
  // Two unions in an intersection may end at the same fault.
  return [...new Map(all.map((finding) => [JSON.stringify([finding.path, finding.message]), finding])).values()];
}

function isWrongType(issue: Issue, { value, isWhole, direction }: Subject): boolean {
  // A bare object stands for any value, and as a whole reply also for none.
  if ('isBareObject' in issue) return value === undefined && !isWhole;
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

function unionMember(issues: Issue[], subject: Subject): Member {
  const findings = findingsOf(issues, subject);
  if (findings.some((finding) => finding.harm === 'type' && finding.path.length === 0)) {
    return { findings, mismatch: 'type' };
  }
  const tags = issues.filter(
    (issue) => issue.code === 'invalid_value' && issue.path.length === 1 && issue.values.length === 1,
  );
  return tags.length > 0 ? { findings: findingsOf(tags, subject), mismatch: 'tag' } : { findings };
}

/** The findings of the member that a value was most likely meant to be. If no tag fits, it is a new member. */
function closest(members: Member[]): Finding[] {
  return members.reduce((best, member) => (distance(member) < distance(best) ? member : best)).findings;
}

function distance({ findings, mismatch }: Member): number {
  // Each weight outweighs any likely number of the lighter ones.
  const wrongType = 2e9;
  const wrongTag = 1e9;
  const harmful = 1e4;
  return (
    (mismatch === 'type' ? wrongType : 0) +
    (mismatch === 'tag' ? wrongTag : 0) +
    findings.reduce((sum, { harm }) => sum + (harm === 'none' ? 1 : harmful), 0)
  );
}

/** Whether a value is of a type that the schema takes, whatever else may be wrong with it. */
export function hasTypeOf(schema: z.ZodType, value: unknown): boolean {
  return asMember(schema, value).mismatch !== 'type';
}

/** How far a reply is from a member of a union, for comparing members. It is 0 where the reply is valid. */
export function distanceTo(member: z.ZodType, value: unknown): number {
  return distance(asMember(member, value));
}

function asMember(schema: z.ZodType, value: unknown): Member {
  return inPass(() => unionMember(issuesOf(schema, value), { value, isWhole: true, direction: 'response' }));
}

function issuesOf(schema: z.ZodType, value: unknown): Issue[] {
  return schema.safeParse(value).error?.issues ?? [];
}
