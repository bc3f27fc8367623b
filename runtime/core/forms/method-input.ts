import * as z from 'zod';
import { DataError } from '../errors.js';
import type { Binding } from '../repository/binding.js';
import type { Path } from '../repository/paths.js';
import { type AnyRepository, chooseBinding } from '../repository/repository.js';
import { definitionOf, fieldsOf, type Schema } from '../validation/map-parts.js';
import { ownValue } from '../values.js';
import { INPUT_ARGUMENTS } from './input-arguments.js';

/** The schema of a method's `body` or `input`, or else of all its arguments. */
export function inputSchemaOf(repository: AnyRepository, method: string): z.ZodType {
  const [binding] = chooseBinding(repository, method);
  const args = argumentsSchemaOf(binding);
  if (!args) throw new DataError('INVALID_REQUEST', `${method} takes no arguments, so there is no form for it.`);
  return (INPUT_ARGUMENTS.map((name) => memberSchema(args, name)).find(Boolean) ?? args) as z.ZodType;
}

/** A method's arguments differ from its operation's where a template builds the one from the other. */
function argumentsSchemaOf({ operation: { args }, argsTemplate }: Binding): Schema | undefined {
  if (!args || !argsTemplate) return args;
  const parts = argsTemplate.flatMap(({ from, to }) => {
    const schema = to.reduce<Schema | undefined>((parent, key) => parent && memberSchema(parent, key), args);
    return from ? [{ path: from, schema: schema ?? z.unknown().optional() }] : [];
  });
  return parts.length > 0 ? joined(parts) : undefined;
}

function joined(parts: readonly { path: Path; schema: Schema }[]): Schema {
  const whole = parts.find(({ path }) => path.length === 0);
  if (whole) return whole.schema;
  const below = (key: Path[number] | undefined): Schema =>
    joined(parts.filter(({ path }) => path[0] === key).map(({ path, schema }) => ({ path: path.slice(1), schema })));
  return z.looseObject(Object.fromEntries(parts.map(({ path: [key] }) => [key, below(key)])));
}

function memberSchema(schema: Schema, key: Path[number]): Schema | undefined {
  const def = definitionOf(schema);
  if (def.type === 'lazy') return memberSchema(def.getter(), key);
  if (def.type === 'array') return def.element;
  return 'innerType' in def ? memberSchema(def.innerType, key) : ownValue(fieldsOf(schema), String(key));
}
