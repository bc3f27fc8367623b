import { isRecord } from '../../base/json.js';
import { sortedEntries } from '../../base/order.js';
import { SpecFile } from '../openapi/files/spec-file.js';
import { isWebPage, notASchema } from '../protocol-of.js';

/** Reads a spec, or a part of one, as a sync would. */
export function parseSpec(text: string, file: string): unknown {
  if (isWebPage(text)) throw notASchema(text, file);
  return new SpecFile(file, text, () => undefined).root.value;
}

/** With sorted keys, so that a server that shuffles them changes nothing. YAML where the file's name asks for it. */
export async function printSpec(spec: unknown, file: string): Promise<string> {
  const sorted = withSortedKeys(spec);
  if (!/\.ya?ml$/i.test(file)) return `${JSON.stringify(sorted, null, 2)}\n`;
  return (await import('yaml')).stringify(sorted, { lineWidth: 0, aliasDuplicateObjects: false, compat: 'yaml-1.1' });
}

function withSortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isRecord(value)) return value;
  return Object.fromEntries(sortedEntries(value).map(([key, child]) => [key, withSortedKeys(child)]));
}
