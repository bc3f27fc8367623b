// URLs, headers and forms carry only text. What each piece was is inferred from the validator's issues.
import type * as z from 'zod';
import { valueAt } from '../core/repository/paths.js';
import { parsedOrText } from '../core/values.js';
import { isPlainObject, placedAt } from './complete.js';

/** Each round reaches one level further down. */
const MOST_ROUNDS = 12;

interface Repair {
  readonly path: string[];
  readonly value: unknown;
}

/** Cuts a text into the items of a list. */
export type Split = (text: string, path: readonly string[]) => string[];

export function restoreTypes(schema: z.ZodType, texts: unknown, split: Split): unknown {
  let value = texts;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const repairs = repairsFor(schema.safeParse(value).error?.issues ?? [], value, [], split);
    if (repairs.length === 0) break;
    value = repairs.reduce((built, repair) => placedAt(built, repair.path, repair.value), value);
  }
  return value;
}

function repairsFor(issues: readonly z.core.$ZodIssue[], root: unknown, base: string[], split: Split): Repair[] {
  return issues.flatMap((issue): Repair[] => {
    const path = [...base, ...issue.path.map(String)];
    if (issue.code === 'invalid_union') {
      const members = issue.errors.map((member) => ({ member, repairs: repairsFor(member, root, path, split) }));
      const repairable = members.filter(({ member, repairs }) => repairs.length >= member.length);
      // Anything can be wrapped in a list, so that comes last.
      const isWrapped = ({ repairs }: { repairs: Repair[] }): boolean =>
        repairs.some(({ value }) => Array.isArray(value));
      return (repairable.find((each) => !isWrapped(each)) ?? repairable[0])?.repairs ?? [];
    }
    const value = fixed(issue, valueAt(root, path), (text) => split(text, path));
    return value === undefined ? [] : [{ path, value }];
  });
}

function fixed(issue: z.core.$ZodIssue, sent: unknown, split: (text: string) => string[]): unknown {
  if (issue.code === 'invalid_value') return issue.values.find((allowed) => String(allowed) === sent);
  if (issue.code !== 'invalid_type') return undefined;
  const { expected } = issue;
  const isList = expected === 'array' || expected === 'tuple';
  if (typeof sent !== 'string') {
    if (!isList || sent === undefined || sent === null) return undefined;
    return isPlainObject(sent) && '0' in sent ? Object.values(sent) : [sent];
  }
  const parsed = parsedOrText(sent);
  if (isList) return Array.isArray(parsed) ? parsed : split(sent);
  if (expected === 'object' || expected === 'record') return isPlainObject(parsed) ? parsed : objectOf(split(sent));
  if (expected === 'bigint') return /^-?\d+$/.test(sent) ? BigInt(sent) : undefined;
  return typeof parsed === (expected === 'int' ? 'number' : expected) ? parsed : undefined;
}

/** From `a=1`, `b=2`, or from `a`, `1`, `b`, `2`. */
function objectOf(pieces: string[]): Record<string, unknown> | undefined {
  const flat = pieces.every((piece) => piece.includes('='))
    ? pieces.flatMap((piece) => piece.split(/=(.*)/, 2))
    : pieces;
  if (flat.length % 2 === 1) return undefined;
  return Object.fromEntries(flat.flatMap((key, index) => (index % 2 === 0 ? [[key, flat[index + 1]]] : [])));
}
