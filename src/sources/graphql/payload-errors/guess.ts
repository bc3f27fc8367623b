import { getNamedType, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import type { Place } from '../../../base/diagnostic.js';
import type { Inputs } from '../../../base/inputs.js';
import { compareText } from '../../../base/order.js';
import { isFailure } from '../schema/failures.js';
import { loadSchema } from '../schema/load.js';
import { fieldOf, fieldsOf, isList, type Field } from '../schema/types.js';
import { resultTypesOf } from './patterns.js';

const ERROR_FIELD = /^(errors|(\w*U|u)ser_?[eE]rrors)$/;

/** The `payloadErrors` that a schema's mutations suggest. */
export function guessPayloadErrors(patterns: readonly string[], inputs: Inputs, namedAt: Place): string[] {
  const { schema } = loadSchema(patterns, inputs, namedAt);
  const root = schema.getMutationType();
  const mutations = root ? fieldsOf(root) : [];
  const results = mutations.map((mutation) => resultTypesOf(mutation, schema));
  const successes = results.flat().filter((type) => !isFailure(type));
  const fields = new Set(successes.flatMap(errorFieldsOf));
  // An entity may have `errors` of its own, as an import job does, which do not mean that the mutation failed.
  const isEntityField = (name: string): boolean =>
    successes.some((type) => fieldOf(type, 'id') && fieldOf(type, name) && !isPayload(type));
  const fieldEntries = [...fields].flatMap((name) =>
    isEntityField(name)
      ? successes.filter((type) => errorFieldsOf(type).includes(name)).map((type) => `${type.name}.${name}`)
      : name,
  );
  const failures = results
    .filter((members) => !members.every(isFailure))
    .flatMap((members) => members.filter(isFailure));
  const typeEntries = failures.map((type) => `type:${nameFor(type, schema)}`);
  return [fieldEntries, typeEntries].flatMap((entries) => [...new Set(entries)].sort(compareText));
}

function isPayload(type: GraphQLObjectType): boolean {
  return !fieldOf(type, 'id') || /(Payload|Result|Response)$/.test(type.name);
}

function errorFieldsOf(type: GraphQLObjectType): string[] {
  const holdsErrors = ({ name, type: given, deprecationReason }: Field): boolean =>
    ERROR_FIELD.test(name) && isList(given) && !deprecationReason && getNamedType(given).name !== 'JSON';
  return isPayload(type)
    ? fieldsOf(type)
        .filter(holdsErrors)
        .map(({ name }) => name)
    : [];
}

/** An interface that only failures have stands for them all, also for those that the schema gains later. */
function nameFor(failure: GraphQLObjectType, schema: GraphQLSchema): string {
  const shared = failure.getInterfaces().find((each) => isFailure(each) || /Error/.test(each.name));
  return shared && schema.getPossibleTypes(shared).every(isFailure) ? shared.name : failure.name;
}
