// Answers that come in parts, for `@defer`: in the format of Apollo Router and Yoga, or in the later one with `pending`.
import { Defer20220824Handler } from '@apollo/client/incremental';
import { callError } from '../core/call.js';
import type { Call } from '../core/transport.js';
import { isRecord, memberOf, parsedOrText } from '../core/values.js';
import { errorsOf, type GraphqlResult } from './errors.js';
import type { IncrementalDelivery } from './operation.js';

type Path = readonly (string | number)[];

/** What a source with `@defer` needs. */
export const incrementalDelivery: IncrementalDelivery = {
  accept: 'multipart/mixed;deferSpec=20220824',
  apolloHandler: () => new Defer20220824Handler(),
  partsIn,
  join,
  whole(call, parts) {
    if (memberOf(parts[parts.length - 1], 'hasNext') !== true) return join(parts);
    throw callError(call, 'NETWORK', `The answer to ${call.operation.name} ended before its last part.`);
  },
};

/** The parts that are whole in as much of a multipart body as has come. Undefined for any other body. */
function partsIn({ operation }: Call, text: string): unknown[] | undefined {
  // JSON has no line that begins with two hyphens, so the first such line names the boundary.
  const [, delimiter] = /^(--[^\r\n]+?)[ \t]*\r?\n/m.exec(text) ?? [];
  if (delimiter === undefined) return undefined;
  const [, ...parts] = `\n${text}`.split(`\n${delimiter}`);
  return parts
    .map((part) => parsedOrText(part.replace(/^[^]*?\r?\n\r?\n/, ''), operation.source.conversions))
    .filter((part) => isRecord(part) && Object.keys(part).length > 0);
}

function join(parts: readonly unknown[]): GraphqlResult {
  const [first] = parts;
  const pathById = new Map<unknown, Path>();
  const errors: unknown[] = [];
  let data = memberOf(first, 'data');
  for (const part of parts) {
    for (const pending of listAt(part, 'pending')) pathById.set(memberOf(pending, 'id'), pathAt(pending, 'path'));
    // The earliest servers send one patch as the part itself.
    const patches = memberOf(part, 'path') ? [part] : listAt(part, 'incremental');
    for (const patch of patches) {
      const start = pathById.get(memberOf(patch, 'id')) ?? pathAt(patch, 'path');
      data = mergedAt(data, [...start, ...pathAt(patch, 'subPath')], memberOf(patch, 'data'));
    }
    errors.push(...[...new Set([part, ...patches, ...listAt(part, 'completed')])].flatMap(errorsOf));
  }
  return { data, ...(errors.length > 0 && { errors }) };
}

/** A copy with the patch merged in. A patch for something that has failed is dropped. */
function mergedAt(value: unknown, [key, ...rest]: Path, patch: unknown): unknown {
  if (key === undefined) return isRecord(patch) ? merged(value, patch) : value;
  if (Array.isArray(value)) return value.map((item, index) => (index === key ? mergedAt(item, rest, patch) : item));
  return isRecord(value) ? { ...value, [key]: mergedAt(memberOf(value, key), rest, patch) } : value;
}

function merged(value: unknown, patch: unknown): unknown {
  if (Array.isArray(value) && Array.isArray(patch)) return patch.map((item, index) => merged(value[index], item));
  if (!isRecord(value) || !isRecord(patch)) return patch;
  const entries = Object.entries(patch).map(([key, each]) => [key, merged(memberOf(value, key), each)]);
  return { ...value, ...Object.fromEntries(entries) };
}

function listAt(holder: unknown, key: string): unknown[] {
  const list = memberOf(holder, key);
  return Array.isArray(list) ? list : [];
}

function pathAt(holder: unknown, key: string): Path {
  return listAt(holder, key) as Path;
}
