import { isScalarType, isSpecifiedScalarType, type GraphQLSchema } from 'graphql';
import type { Place } from '../../base/diagnostic.js';
import type { Inputs } from '../../base/inputs.js';
import { didYouMean } from '../../base/suggest.js';
import type { ScalarMapping } from '../../config/config.js';
import type { SourceContext } from '../../model/model.js';
import type { Shape } from '../../model/shape.js';
import { loadSchema } from './schema/load.js';
import { byName } from './schema/types.js';

const BUILT_IN = new Map<string, Shape>([
  ['Boolean', { kind: 'boolean' }],
  ['Float', { kind: 'number' }],
  ['ID', { kind: 'string' }],
  ['Int', { kind: 'integer', format: 'int32' }],
  ['String', { kind: 'string' }],
]);

const MAPPED: Record<ScalarMapping, Shape> = {
  string: { kind: 'string' },
  number: { kind: 'number' },
  boolean: { kind: 'boolean' },
  unknown: { kind: 'unknown' },
  Date: { kind: 'date' },
  bigint: { kind: 'bigint', format: 'string' },
  File: { kind: 'binary' },
};

/** Only names whose wire form every common server agrees on: `Timestamp`, `BigInt` and `Decimal` are left to the user. */
const WELL_KNOWN: [RegExp, ScalarMapping][] = [
  [/^(aws|iso8601|local|offset|zoned|naive|precise)?(date|time|datetime)(iso|utc)?$/, 'string'],
  [/^(aws)?(url|uri|email(address)?|phone(number)?|ip(v4|v6|address))$/, 'string'],
  [/^(uuid|guid|ulid|cuid|objectid|cursor|html|markdown|jwt|base64(string)?|instant|timestamptz)$/, 'string'],
  [/^(nonemptystring|locale|timezone|countrycode|hexcolorcode|git(objectid|refname|sshremote|timestamp))$/, 'string'],
  [/^((non)?(positive|negative)|unsigned|safe)(int|float)$|^(port|short)$/, 'number'],
  [/^(aws)?json(b|object)?$/, 'unknown'],
  [/^(upload|fileupload)$/, 'File'],
];

function customScalars(schema: GraphQLSchema): string[] {
  const scalars = Object.values(schema.getTypeMap()).filter(
    (type) => isScalarType(type) && !isSpecifiedScalarType(type),
  );
  return byName(scalars).map(({ name }) => name);
}

/** A mapping for each well-known custom scalar in a schema's files, for the user to see in `data-layer.json`. */
export function guessScalars(
  patterns: readonly string[],
  inputs: Inputs,
  namedAt: Place,
): Record<string, ScalarMapping> {
  const guesses = customScalars(loadSchema(patterns, inputs, namedAt).schema).flatMap((name) => {
    const known = WELL_KNOWN.find(([pattern]) => pattern.test(name.toLowerCase()));
    return known ? [[name, known[1]] as const] : [];
  });
  return Object.fromEntries(guesses);
}

/** Every custom scalar of the schema with its mapping. */
export type Scalars = ReadonlyMap<string, ScalarMapping>;

export function mapScalars(schema: GraphQLSchema, { config, source, warn }: SourceContext): Scalars {
  const scalars = new Map<string, ScalarMapping>(customScalars(schema).map((name) => [name, 'unknown']));
  for (const [name, mapping] of Object.entries(source.scalars)) {
    if (scalars.has(name)) {
      scalars.set(name, mapping);
      continue;
    }
    warn({
      kind: 'stray-scalar',
      ...config.placeOf('sources', source.name, 'scalars', name),
      cause: `The schema has no custom scalar ${JSON.stringify(name)}.`,
      remedy: didYouMean(name, scalars.keys()) ?? 'Remove the entry.',
    });
  }
  return scalars;
}

export function scalarShape(name: string, scalars: Scalars, direction: 'request' | 'response'): Shape {
  if (name === 'ID' && direction === 'request') {
    return { kind: 'union', members: [{ kind: 'string' }, { kind: 'integer' }] };
  }
  const shape = BUILT_IN.get(name) ?? MAPPED[scalars.get(name) ?? 'unknown'];
  const mayBeNumber = direction === 'response' && (shape.kind === 'number' || shape.kind === 'unknown');
  return mayBeNumber && /decimal|^(numeric|bigfloat|money)$/i.test(name) ? { ...shape, decimal: true } : shape;
}
