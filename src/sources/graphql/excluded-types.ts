import { getNamedType, isAbstractType, isInputObjectType, type GraphQLNamedType, type GraphQLSchema } from 'graphql';
import type { ListedOperation } from './operations.js';
import { fieldsOf, isRootType, type Field } from './schema/types.js';

/** The types that no operation but the excluded ones can reach. */
export function typesOnlyFor(
  excluded: ReadonlySet<string>,
  operations: readonly ListedOperation[],
  schema: GraphQLSchema,
): Set<GraphQLNamedType> {
  if (excluded.size === 0) return new Set();
  const reachedBy = (isExcluded: boolean): Set<GraphQLNamedType> => {
    const own = operations.filter(({ summary }) => excluded.has(summary.name) === isExcluded);
    return reachedFrom(
      own.flatMap(({ rootFields }) => rootFields),
      schema,
    );
  };
  const kept = reachedBy(false);
  return new Set([...reachedBy(true)].filter((type) => !kept.has(type)));
}

function reachedFrom(rootFields: readonly Field[], schema: GraphQLSchema): Set<GraphQLNamedType> {
  const typesOf = (field: Field): GraphQLNamedType[] => [field, ...field.args].map(({ type }) => getNamedType(type));
  const reached = new Set(rootFields.flatMap(typesOf));
  // The set grows during the loop.
  for (const type of reached) {
    // A payload's `query` field leads back to every operation, the excluded ones too.
    if (isRootType(type, schema)) continue;
    const inputs = isInputObjectType(type)
      ? Object.values(type.getFields()).map((each) => getNamedType(each.type))
      : [];
    const members = isAbstractType(type) ? schema.getPossibleTypes(type) : [];
    for (const next of [...fieldsOf(type).flatMap(typesOf), ...inputs, ...members]) reached.add(next);
  }
  return reached;
}
