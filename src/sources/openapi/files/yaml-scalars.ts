// YAML infers the type of an unquoted scalar from its text. In a spec the key knows better: `version: 1.10` is a string.
import type { YamlNode, YamlScalar } from './yaml-tree.js';

/** What surrounds a scalar. The items of a list have the context of the list. */
export interface ScalarContext {
  key: string;
  /** Its mapping describes a string: a schema of type string, or a server variable. */
  inStringSchema?: boolean;
  /** It is part of an example or another literal value, whose keys are no keywords. */
  inData?: boolean;
  inList?: boolean;
}

const DATA_KEYS = new Set(['const', 'default', 'enum', 'example', 'examples']);
/** Under these, keys are names that the author chose. */
const NAMING_KEYS = new Set(['properties', 'responses', 'schemas', 'definitions', '$defs', 'parameters', 'variables']);
const TEXT_KEYS = new Set(
  'openapi swagger version operationId name tags required title summary description pattern basePath'.split(' '),
);
const FLAG_KEYS = new Set(
  'required nullable x-nullable deprecated readOnly writeOnly explode uniqueItems additionalProperties'.split(' '),
);

export function isDataKey(key: string, parentKey: string): boolean {
  return DATA_KEYS.has(key) && !NAMING_KEYS.has(parentKey);
}

/** @param path The keys that lead to the mapping with these keys and values. */
export function isStringSchema(items: readonly YamlNode[], path: readonly string[]): boolean {
  const says = (node: YamlNode | undefined, text: string): boolean => node?.kind === 'scalar' && node.text === text;
  const isString = items.some(
    (node, index) => index % 2 === 0 && says(node, 'type') && says(items[index + 1], 'string'),
  );
  return isString || (path.at(-2) === 'variables' && path.at(-4) === 'servers');
}

export function intendedValueOf(
  { value, text, plain }: YamlScalar,
  { key, inStringSchema, inData, inList }: ScalarContext,
): unknown {
  if (!plain) return value;
  if (inStringSchema && DATA_KEYS.has(key) && value !== null) return text;
  if (inData) return value;
  if (typeof value === 'number' && TEXT_KEYS.has(key)) return text;
  if (key === 'type' && text === 'null') return text;
  // YAML 1.1's booleans, which many tools still write.
  if (FLAG_KEYS.has(key) && !inList && /^(yes|no)$/i.test(text)) return /^y/i.test(text);
  return value;
}
