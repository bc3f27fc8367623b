import { isRecord, recordOrEmpty } from '../../base/json.js';
import type { Node } from '../../sources/openapi/document.js';
import { childOf, entriesOf, recordOf } from '../../sources/openapi/node.js';
import { MISSING_FIELD } from '../findings.js';
import type { JsonBody } from '../har/body.js';
import { looksLikeData, looksLikeMap } from '../inference/data-keys.js';
import { matchesPattern } from './constraints.js';
import type { Mismatch } from './mismatch.js';
import type { Schemas } from './schemas.js';

type Fields = Record<string, unknown>;

/** The schemas that a schema gives for the value under a key, and how the key may be printed. */
export function schemasOfKey(schema: Node, key: string, applied: readonly Node[]): { schemas: Node[]; label: string } {
  const property = propertyOf(schema, key);
  if (property.value !== undefined) return { schemas: [property], label: key };
  const patterns = entriesOf(childOf(schema, 'patternProperties'));
  const matching = patterns.filter(([pattern]) => matchesPattern(pattern, key)).map(([, each]) => each);
  if (matching.length > 0) return { schemas: matching, label: '*' };
  const additional = childOf(schema, 'additionalProperties');
  return { schemas: isRecord(additional.value) && !declares(applied, key) ? [additional] : [], label: '*' };
}

/** @param applied All the schemas that the object is being compared with, this one included. */
export function missingFields(
  schema: Node,
  object: Fields,
  path: readonly string[],
  applied: readonly Node[],
  schemas: Schemas,
): Mismatch[] {
  const { required, properties } = recordOf(schema);
  const isMissing = (name: string): boolean =>
    !Object.hasOwn(object, name) &&
    !applied.some((part) =>
      schemas.graph.partsOf(propertyOf(part, name)).some((each) => recordOf(each)['writeOnly'] === true),
    );
  const listed = Array.isArray(required) ? required.map(String) : [];
  // Some specs write `required: true` on the property itself.
  const flagged = Object.entries(recordOrEmpty(properties))
    .filter(([, property]) => isRecord(property) && property['required'] === true)
    .map(([name]) => name);
  return [...new Set([...listed, ...flagged])]
    .filter(isMissing)
    .map((name) => ({ ...MISSING_FIELD, path: [...path, name], schema, fix: { to: 'make-optional', name } }));
}

/** For a schema that is meant to list every field. */
export function undeclaredFields(
  schema: Node,
  object: Fields,
  path: readonly string[],
  applied: readonly Node[],
  body: JsonBody,
): Mismatch[] {
  const isUndeclared = (key: string): boolean =>
    !declares(applied, key) && schemasOfKey(schema, key, applied).schemas.length === 0;
  const value = Object.fromEntries(Object.entries(object).filter(([key]) => isUndeclared(key)));
  const isMap = looksLikeMap(value, body);
  const labels = new Set(Object.keys(value).map((key) => (isMap || looksLikeData(key) ? '*' : key)));
  const fix = { to: 'declare-fields', value } as const;
  const message = 'The field is not declared.';
  return [...labels].map((label) => ({ kind: 'undeclared-field', message, path: [...path, label], schema, fix }));
}

function propertyOf(schema: Node, name: string): Node {
  return childOf(childOf(schema, 'properties'), name);
}

function declares(schemas: readonly Node[], name: string): boolean {
  return schemas.some((schema) => propertyOf(schema, name).value !== undefined);
}
