import type { Place } from '../base/diagnostic.js';
import { isRecord } from '../base/json.js';
import { sortedBy } from '../base/order.js';

export type FindingKind =
  | 'wrong-type'
  | 'null'
  | 'missing-field'
  | 'undeclared-field'
  | 'new-enum-value'
  | 'constraint'
  | 'undeclared-status'
  | 'undeclared-body'
  | 'unreadable-body'
  | 'undeclared-route';

/** One way in which one reply differs from the schema. It holds no recorded value but a new member of an enum. */
export interface Difference {
  operation: string;
  kind: FindingKind;
  /** Into the body. `[]` stands for any item of a list, and `*` for any key of a map. */
  path: readonly string[];
  message: string;
  /** The part of the schema that it contradicts. */
  place: () => Place;
}

export interface Finding {
  operation: string;
  status: number;
  /** As in `items[].id`. Empty for the reply as a whole. */
  path: string;
  message: string;
  /** The number of replies that show it. */
  count: number;
  kind: FindingKind;
  place: Place;
}

/** Counts equal differences as one finding. */
export class Findings {
  private readonly byKey = new Map<string, Finding>();

  addReply(status: number, differences: readonly Difference[]): void {
    const counted = new Set<string>();
    for (const { operation, kind, path, message, place } of differences) {
      const key = JSON.stringify([operation, status, withoutRecursion(path), message]);
      if (counted.has(key)) continue;
      counted.add(key);
      const known = this.byKey.get(key);
      if (known) known.count++;
      else this.byKey.set(key, { operation, status, path: printPath(path), message, count: 1, kind, place: place() });
    }
  }

  list(): Finding[] {
    return sortedBy(this.byKey.values(), ({ operation, status, path, message }) =>
      [operation, status, path, message].join('\n'),
    );
  }
}

/** A tree has the same difference at every depth: `children[].children[].name` counts as `children[].name`. */
function withoutRecursion(path: readonly string[]): string[] {
  const kept: string[] = [];
  for (const key of path.slice(0, -1)) {
    const earlier = key === '[]' || key === '*' ? -1 : kept.indexOf(key);
    if (earlier !== -1) kept.length = earlier;
    kept.push(key);
  }
  return [...kept, ...path.slice(-1)];
}

function printPath(path: readonly string[]): string {
  return path.map((key, index) => (index === 0 || key === '[]' ? key : `.${key}`)).join('');
}

export function typeNameOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return isRecord(value) ? 'object' : typeof value;
}

/** The same words for both protocols. */
export function wrongType(expected: string, value: unknown): Pick<Difference, 'kind' | 'message'> {
  const isFraction = typeof value === 'number' && !Number.isInteger(value) && /\bint/i.test(expected);
  const received = isFraction ? 'a number with a fraction' : typeNameOf(value);
  return { kind: value === null ? 'null' : 'wrong-type', message: `Expected ${expected}, received ${received}.` };
}

export const MISSING_FIELD = { kind: 'missing-field', message: 'The required field is missing.' } as const;

export function newEnumValue(value: unknown): Pick<Difference, 'kind' | 'message'> {
  const member = typeof value === 'object' ? `this ${typeNameOf(value)}` : JSON.stringify(value);
  return { kind: 'new-enum-value', message: `The enum does not list ${member}.` };
}
