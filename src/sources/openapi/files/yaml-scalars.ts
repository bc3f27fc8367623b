// YAML types an unquoted value by its looks. In a spec, its key says what was meant.
import type { YamlNode, YamlScalar } from './yaml-tree.js';

/** Where a scalar stands. The items of a list stand where the list does. */
export interface Setting {
  key: string;
  /** Its mapping describes a text: a schema of type string, or a server variable. */
  ofText?: boolean;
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

/** @param trail The keys that lead to the mapping with these keys and values. */
export function describesText(items: readonly YamlNode[], trail: readonly string[]): boolean {
  const says = (node: YamlNode | undefined, text: string): boolean => node?.kind === 'scalar' && node.text === text;
  const isString = items.some(
    (node, index) => index % 2 === 0 && says(node, 'type') && says(items[index + 1], 'string'),
  );
  return isString || (trail.at(-2) === 'variables' && trail.at(-4) === 'servers');
}

export function meantScalar({ value, text, plain }: YamlScalar, { key, ofText, inData, inList }: Setting): unknown {
  if (!plain) return value;
  if (ofText && DATA_KEYS.has(key) && value !== null) return text;
  if (inData) return value;
  if (typeof value === 'number' && TEXT_KEYS.has(key)) return text;
  if (key === 'type' && text === 'null') return text;
  // YAML 1.1's booleans, which many tools still write.
  if (FLAG_KEYS.has(key) && !inList && /^(yes|no)$/i.test(text)) return /^y/i.test(text);
  return value;
}
