import type * as z from 'zod';
import type { Schema } from '../core/validation/map-parts.js';
import type { GraphqlOperation } from './operation.js';
import { fieldsOf } from './syntax.js';

/**
 * For a derived operation that was refused some of its fields: the setting that leaves them out, as a sentence to follow
 * the server's message. Empty where leaving fields out would not help.
 * @param paths Those of the errors.
 */
export function omitAdvice(operation: GraphqlOperation, paths: readonly unknown[]): string {
  if (!operation.derived) return '';
  const entries = new Set(paths.map((path) => omitEntry(operation, path)));
  if (entries.has(undefined)) return '';
  const setting = `"derive": { "omit": ${JSON.stringify([...entries])} }`;
  return ` To leave ${entries.size > 1 ? 'these fields' : 'this field'} out, set ${setting} for the source "${operation.source.name}" in data-layer.json.`;
}

function omitEntry({ document, data }: GraphqlOperation, path: unknown): string | undefined {
  const keys = Array.isArray(path) ? path.filter((key) => typeof key === 'string') : [];
  const key = keys.pop();
  const field = fieldsOf(document).find(({ alias, name }) => (alias ?? name).value === key);
  // A root field, or one with arguments, is what the call asks for.
  if (!key || !field || keys.length === 0 || field.arguments?.length || key === 'id') return undefined;

  // The reply may be null all the way up, so it is the validator that knows the type.
  const holders = keys.reduce((objects, each) => objects.flatMap((shape) => objectsIn(shape[each])), objectsIn(data));
  const types = new Set(holders.filter((shape) => key in shape).flatMap((shape) => valuesOf(shape['__typename'])));
  return `${types.size === 1 ? [...types].join() : '*'}.${field.name.value}`;
}

/** The fields of each object that a value, or each of its items, may be. */
function objectsIn(schema: Schema | undefined): Readonly<Record<string, Schema>>[] {
  const def = (schema as z.core.$ZodTypes | undefined)?._zod.def;
  if (def?.type === 'object') return [def.shape];
  if (def?.type === 'array') return objectsIn(def.element);
  if (def?.type === 'optional' || def?.type === 'nullable') return objectsIn(def.innerType);
  return def?.type === 'union' ? def.options.flatMap(objectsIn) : [];
}

function valuesOf(schema: Schema | undefined): unknown[] {
  return [...(schema?._zod.values ?? [])].filter((value) => value !== undefined);
}
