// Servers name a field as their own code does (`Lines[0].UnitPrice`); a form knows it as the caller wrote it.
import type { Call } from '../transport.js';
import { delegatedParts } from '../validation/delegate.js';
import { type Definition, definitionOf, type Schema } from '../validation/map-parts.js';
import { isRecord, memberOf, ownValue } from '../values.js';
import type { ReportedError } from './reader.js';

type Field = NonNullable<ReportedError['field']>;

/** A part of the arguments. The schemas know the fields that the caller left out. */
interface Part {
  readonly value: unknown;
  readonly schemas: readonly Schema[];
}

export interface FieldName {
  /** Dotted. Keys that the request does not have keep the server's spelling. */
  readonly name: string;
  readonly isKnown: boolean;
}

/** The keys in a JSON pointer, a JSONPath, or a path with dots and brackets. */
export function keysOfField(field: Field): string[] {
  if (typeof field !== 'string') return field.map(String);
  if (/^#?\//.test(field)) return keysOfPointer(field);
  const keys = field.replace(/^\$(?=[.[]|$)/, '').match(/\['[^']*'\]|\[[^\]]*\]|[^.[]+/g) ?? [];
  return keys.map((key) => key.replace(/^\['?|'?\]$/g, '')).filter(Boolean);
}

export function keysOfPointer(pointer: string): string[] {
  const [, ...keys] = pointer.split('/');
  return keys.map((key) => key.replace(/~1/g, '/').replace(/~0/g, '~'));
}

/** A field by its path in the body, or by the name of its parameter. */
export function fieldNameIn({ operation, args }: Call, field: Field): FieldName {
  const all: Part = { value: args, schemas: operation.args ? [operation.args] : [] };
  // A parameter's name may itself look like a path: `filter[status]`.
  if (typeof field === 'string' && field !== 'body' && namesIn(all).includes(field)) {
    return { name: field, isKnown: true };
  }
  const keys = keysOfField(field);
  const body = partAt(all, 'body');
  const inBody = follow(body, keys);
  const inParameters = keys[0] === 'body' ? [] : follow(all, keys);
  const known = inParameters.length > inBody.length ? inParameters : inBody;
  // Rails wraps a record in its name, `{ user: { email } }`, and reports errors without it.
  const [wrapper, ...others] = isRecord(body.value) ? Object.keys(body.value) : [];
  const wrapped = wrapper && others.length === 0 ? follow(partAt(body, wrapper), keys) : [];
  const isWrapped = known.length === 0 && wrapped.length > 0;
  const found = isWrapped ? wrapped : known;
  return {
    name: [...(isWrapped ? [wrapper] : []), ...found, ...keys.slice(found.length)].join('.'),
    isKnown: keys.length > 0 && found.length === keys.length,
  };
}

/** The request's own spelling of the keys, as far as it has them. */
function follow(part: Part, [key, ...rest]: readonly string[]): string[] {
  const name = key === undefined ? undefined : nameFor(part, key);
  return name === undefined ? [] : [name, ...follow(partAt(part, name), rest)];
}

function nameFor(part: Part, key: string): string | undefined {
  const types = definitionsOf(part).map(({ type }) => type);
  if (/^\d+$/.test(key) && (Array.isArray(part.value) || types.includes('array'))) return key;
  const names = namesIn(part);
  if (names.includes(key)) return key;
  const plain = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase();
  const spelledAs = (spelling: string): string | undefined => names.find((name) => plain(name) === spelling);
  // Rails names an association for `author_id` and `lines_attributes`.
  const name = spelledAs(plain(key)) ?? spelledAs(`${plain(key)}id`) ?? spelledAs(`${plain(key)}attributes`);
  return name ?? (types.includes('record') ? key : undefined);
}

function namesIn(part: Part): string[] {
  const declared = definitionsOf(part).flatMap((def) => (def.type === 'object' ? Object.keys(def.shape) : []));
  return [...(isRecord(part.value) ? Object.keys(part.value) : []), ...declared];
}

function partAt(part: Part, key: string): Part {
  const schemas = definitionsOf(part).flatMap((def) => {
    if (def.type === 'array') return [def.element];
    if (def.type === 'record') return [def.valueType];
    const property = def.type === 'object' && (ownValue(def.shape, key) ?? def.catchall);
    return property ? [property] : [];
  });
  return { value: memberOf(part.value, key), schemas };
}

/** The definitions of all schemas that may apply to the part's value, those inside wrappers and unions too. */
function definitionsOf({ value, schemas }: Part): Definition[] {
  const all = new Set(schemas);
  // Iterating a set also visits what is added to it on the way.
  for (const outer of all) {
    const def = definitionOf(outer);
    const inner = [
      ...delegatedParts(outer, value).flatMap(({ schema, key }) => (key === undefined ? [schema] : [])),
      ...('innerType' in def ? [def.innerType] : []),
      ...(def.type === 'lazy' ? [def.getter()] : []),
      ...(def.type === 'union' ? def.options : []),
    ];
    for (const schema of inner) all.add(schema);
  }
  return [...all].map(definitionOf);
}
