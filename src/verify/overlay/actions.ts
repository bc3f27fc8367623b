import { isDeepStrictEqual } from 'node:util';
import { isContainer, isRecord } from '../../base/json.js';

/** An Action Object of the Overlay Specification. */
export type Action = { target: string; description?: string } & ({ update: object } | { remove: true });

export type Location = readonly (string | number)[];

/** The actions that turn one object of a document into another: first the removals, then one update. */
export function actionsBetween(
  before: Record<string, unknown>,
  after: Record<string, unknown>,
  location: Location,
): Action[] {
  const removals: string[] = [];
  const update = additionsOf(before, after, queryOf(location), removals);
  return [
    ...removals.map((target): Action => ({ target, remove: true })),
    ...(Object.keys(update).length > 0 ? [{ target: queryOf(location), update }] : []),
  ];
}

/** An update only adds, or replaces a plain value. For any other change, this lists what must be removed first. */
function additionsOf(
  before: Record<string, unknown>,
  after: Record<string, unknown>,
  query: string,
  removals: string[],
): object {
  const removed = Object.keys(before).filter((key) => !Object.hasOwn(after, key));
  const additions: [string, unknown][] = [];
  for (const [key, next] of Object.entries(after)) {
    const present = Object.hasOwn(before, key) ? before[key] : undefined;
    if (isDeepStrictEqual(present, next)) continue;
    if (isRecord(present) && isRecord(next)) {
      const inner = additionsOf(present, next, query + segmentOf(key), removals);
      if (Object.keys(inner).length > 0) additions.push([key, inner]);
    } else if (
      Array.isArray(present) &&
      Array.isArray(next) &&
      isDeepStrictEqual(next.slice(0, present.length), present)
    ) {
      additions.push([key, next.slice(present.length)]);
    } else if (isTextList(present) && isTextList(next) && next.every((item) => present.includes(item))) {
      // By value, since the next version of the spec may order the list differently.
      const tests = present.filter((item) => !next.includes(item)).map((item) => `@ == ${quoted(item)}`);
      removals.push(`${query}${segmentOf(key)}[?${tests.join(' || ')}]`);
    } else {
      if (present !== undefined && (isContainer(present) || isContainer(next))) removed.push(key);
      additions.push([key, next]);
    }
  }
  const [only] = removed;
  if (only !== undefined)
    removals.push(query + (removed.length > 1 ? `[${removed.map(quoted).join(',')}]` : segmentOf(only)));
  return Object.fromEntries(additions);
}

function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

function queryOf(location: Location): string {
  return `$${location.map(segmentOf).join('')}`;
}

function segmentOf(key: string | number): string {
  if (typeof key === 'number') return `[${key}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${quoted(key)}]`;
}

/** A string literal of RFC 9535, which has JSON's escapes. */
function quoted(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (token) => (token === '\\"' ? '"' : token.replace(/^'/, "\\'")))}'`;
}
