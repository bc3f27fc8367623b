// Checks data-layer.json against the JSON Schema that editors use, so that the two cannot disagree.
// Ajv takes 100 ms to load and compile this schema, in every check and every computation of the project graph, and
// most of this file would still be needed to turn its errors for an `anyOf` into one remedy.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Diagnostic } from '../base/diagnostic.js';
import type { JsonDocument, JsonPath } from '../base/json-document.js';
import { isRecord } from '../base/json.js';
import { packageRoot } from '../base/package-root.js';
import { didYouMean } from '../base/suggest.js';

/** The keywords that data-layer.schema.json uses. */
interface Schema {
  $ref?: string;
  definitions?: Record<string, Schema>;
  description?: string;
  anyOf?: Schema[];
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  type?: keyof typeof TYPE_NAMES;
  minimum?: number;
  minLength?: number;
  pattern?: string;
  examples?: unknown[];
  items?: Schema;
  required?: string[];
  minProperties?: number;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
}

const TYPE_NAMES = {
  string: 'a string',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

let rootSchema: Schema | undefined;

export function checkAgainstSchema(document: JsonDocument): Diagnostic[] {
  rootSchema ??= JSON.parse(readFileSync(join(packageRoot, 'data-layer.schema.json'), 'utf8')) as Schema;
  return check(document.value, rootSchema, [], document);
}

function resolve(schema: Schema): Schema {
  return schema.$ref ? (rootSchema?.definitions?.[schema.$ref.replace('#/definitions/', '')] ?? schema) : schema;
}

function check(value: unknown, given: Schema, path: JsonPath, document: JsonDocument): Diagnostic[] {
  const errorHere = (cause: string, remedy: string): Diagnostic[] => [{ ...document.placeOf(path), cause, remedy }];
  const alternatives = (resolve(given).anyOf ?? [given]).map(resolve);
  const candidates = alternatives.filter((alternative) => hasTypeOf(value, alternative));
  const schema = isRecord(value) ? closestObject(value, candidates) : candidates[0];
  if (!schema) return errorHere(`${describe(value)} is not allowed here.`, expectation(value, alternatives));

  if (isRecord(value)) return checkObject(value, schema, path, document);
  if (Array.isArray(value)) {
    return value.flatMap((item, index) => check(item, schema.items ?? {}, [...path, index], document));
  }
  if (value === '' && schema.minLength) return errorHere('The string is empty.', 'Fill it in, or remove it.');
  if (typeof value === 'number' && value < (schema.minimum ?? -Infinity)) {
    return errorHere(`${value} is too small.`, `Use ${schema.minimum} or more.`);
  }
  return [];
}

function checkObject(
  value: Record<string, unknown>,
  schema: Schema,
  path: JsonPath,
  document: JsonDocument,
): Diagnostic[] {
  const properties = new Map(Object.entries(schema.properties ?? {}));
  const errors: Diagnostic[] = [];
  const suggestions = new Set<string | undefined>();
  for (const [key, child] of Object.entries(value)) {
    const childSchema = properties.get(key) ?? schema.additionalProperties ?? {};
    if (childSchema) {
      errors.push(...check(child, childSchema, [...path, key], document));
      continue;
    }
    const suggestion = didYouMean(key, properties.keys());
    suggestions.add(suggestion);
    const remedy = suggestion ?? `Remove it. The keys here are ${[...properties.keys()].join(', ')}.`;
    errors.push({
      ...document.placeOf([...path, key], 'key'),
      cause: `${JSON.stringify(key)} is not a known key.`,
      remedy,
    });
  }
  for (const key of schema.required ?? []) {
    // A misspelt key is already reported, with this one as its suggestion.
    if (key in value || suggestions.has(didYouMean(key, [key]))) continue;
    const wanted = properties.get(key) ?? {};
    const usual = wanted.const ?? wanted.default;
    const remedy = usual === undefined ? 'Add it.' : `Add "${key}": ${JSON.stringify(usual)}.`;
    const hint = wanted.description ?? resolve(wanted).description ?? '';
    errors.push({ ...document.placeOf(path), cause: `"${key}" is missing.`, remedy: `${remedy} ${hint}`.trim() });
  }
  if (Object.keys(value).length < (schema.minProperties ?? 0)) {
    errors.push({ ...document.placeOf(path), cause: 'The object is empty.', remedy: 'Add at least one entry.' });
  }
  return errors;
}

/** Objects are told apart by their `style` where they have one, else by the keys they know. */
function closestObject(value: Record<string, unknown>, schemas: Schema[]): Schema | undefined {
  const styles = schemas.flatMap((schema) => schema.properties?.['style']?.const ?? []);
  if (styles.length > 0) {
    const style = { enum: styles, description: `One of ${styles.join(', ')}.` };
    const unknownStyle = { required: ['style'], properties: { style } };
    return schemas.find((schema) => schema.properties?.['style']?.const === value['style']) ?? unknownStyle;
  }
  const knownKeys = (schema: Schema): number =>
    Object.keys(schema.properties ?? {}).filter((key) => key in value).length;
  return schemas.toSorted((a, b) => knownKeys(b) - knownKeys(a))[0];
}

function valuesOf(schema: Schema): unknown[] | undefined {
  return 'const' in schema ? [schema.const] : schema.enum;
}

function hasTypeOf(value: unknown, schema: Schema): boolean {
  switch (schema.type) {
    case undefined:
      return valuesOf(schema)?.includes(value) ?? true;
    case 'integer':
      return Number.isInteger(value);
    case 'array':
      return Array.isArray(value);
    case 'object':
      return isRecord(value);
    case 'string':
      return typeof value === 'string' && new RegExp(schema.pattern ?? '').test(value);
    default:
      return typeof value === schema.type;
  }
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return 'A list';
  return isRecord(value) ? 'An object' : JSON.stringify(value);
}

function typeName(type: keyof typeof TYPE_NAMES, [example]: unknown[] = []): string {
  return example === undefined ? TYPE_NAMES[type] : `${TYPE_NAMES[type]} such as ${JSON.stringify(example)}`;
}

function expectation(value: unknown, alternatives: Schema[]): string {
  const values = alternatives.flatMap((schema) => valuesOf(schema) ?? []);
  const types = alternatives.flatMap((schema) => (schema.type ? typeName(schema.type, schema.examples) : []));
  const choices = [...new Set([...values.map((each) => JSON.stringify(each)), ...types])];
  const words = values.filter((each) => typeof each === 'string');
  const suggestion = typeof value === 'string' ? didYouMean(value, words) : undefined;
  return suggestion ?? `Use ${joinWithOr(choices)}.`;
}

function joinWithOr(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`;
}
