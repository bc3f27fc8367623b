// YAML types an unquoted value by its looks. In a spec, its key says what was meant.
import type { Scalar } from 'yaml';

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

export function meantScalar(
  { value, source = '', type, tag }: Scalar,
  { key, ofText, inData, inList }: Setting,
): unknown {
  // A tag such as !!timestamp or !!binary gives a value that JSON does not have.
  if (typeof value === 'object' && value !== null) return source;
  if (type !== 'PLAIN' || tag !== undefined) return value;
  if (ofText && DATA_KEYS.has(key) && value !== null) return source;
  if (inData) return value;
  if (typeof value === 'number' && TEXT_KEYS.has(key)) return source;
  if (key === 'type' && source === 'null') return source;
  // YAML 1.1's booleans, which many tools still write.
  if (FLAG_KEYS.has(key) && !inList && /^(yes|no)$/i.test(source)) return /^y/i.test(source);
  return value;
}
