import { isRecord } from '../../base/json.js';
import { sortedEntries } from '../../base/order.js';
import type { Conventions } from '../../config/conventions.js';
import type { Node } from '../openapi/document.js';
import { SpecFile } from '../openapi/files/spec-file.js';
import { isDataKey } from '../openapi/files/yaml-scalars.js';
import { itemsOf } from '../openapi/node.js';
import { entriesAsWritten, isIntegerKey } from '../openapi/written-order.js';
import { isWebPage, notASchema } from '../protocol-of.js';

export type SnapshotConventions = Pick<Conventions, 'declaredPropertyOrder'>;

/** Reads a spec, or a part of one, as a sync would. Its objects list their keys as they are written. */
export function parseSpec(text: string, file: string): unknown {
  if (isWebPage(text)) throw notASchema(text, file);
  const spec = new SpecFile(file, text, () => undefined);
  const asWritten = (node: Node): unknown => {
    if (Array.isArray(node.value)) return itemsOf(node).map(asWritten);
    if (!isRecord(node.value)) return node.value;
    const entries = entriesAsWritten(node, ({ pointer }) => spec.placeOf(pointer));
    return orderedObject(entries.map(([key, child]) => [key, asWritten(child)]));
  };
  return asWritten(spec.root);
}

/** `Object.fromEntries`, except that a key such as `404` keeps its place, also in `JSON.stringify`. */
export function orderedObject(entries: [string, unknown][]): Record<string, unknown> {
  const object = Object.fromEntries(entries);
  const keys = entries.map(([key]) => key);
  if (!keys.some(isIntegerKey)) return object;
  return new Proxy(object, { ownKeys: (target) => [...new Set([...keys, ...Reflect.ownKeys(target)])] });
}

/**
 * With sorted keys, so that a server that shuffles them changes nothing, except where their order shows in the
 * generated code. YAML where the file's name asks for it.
 */
export async function printSpec(spec: unknown, file: string, conventions?: SnapshotConventions): Promise<string> {
  const sorted = withSortedKeys(spec, conventions?.declaredPropertyOrder ? 'keywords' : 'any', '');
  if (!/\.ya?ml$/i.test(file)) return `${JSON.stringify(sorted, null, 2)}\n`;
  return (await import('yaml')).stringify(sorted, { lineWidth: 0, aliasDuplicateObjects: false, compat: 'yaml-1.1' });
}

/** What an object's keys are. The names of `properties` keep their order, and `any` is for sorting all the way down. */
type Keys = 'keywords' | 'properties' | 'any';

function withSortedKeys(value: unknown, keys: Keys, ownKey: string): unknown {
  if (Array.isArray(value)) return value.map((item) => withSortedKeys(item, keys === 'any' ? keys : 'keywords', ''));
  if (!isRecord(value)) return value;
  if (keys === 'properties') {
    return orderedObject(Object.entries(value).map(([name, schema]) => [name, withSortedKeys(schema, 'keywords', '')]));
  }
  const sortChild = (key: string, child: unknown): unknown => {
    if (keys === 'any') return withSortedKeys(child, keys, key);
    // A schema's example becomes its mock.
    if (isDataKey(key, ownKey)) return child;
    return withSortedKeys(child, key === 'properties' ? 'properties' : 'keywords', key);
  };
  return Object.fromEntries(sortedEntries(value).map(([key, child]) => [key, sortChild(key, child)]));
}
