// Fields that look like a key, but that two objects of a type can share.
import { getNamedType, isObjectType, isRequiredArgument, type GraphQLNamedType, type GraphQLSchema } from 'graphql';
import { wordsOf } from '../../../model/names.js';
import { fieldsOf, type Field } from './types.js';

const AGGREGATE_FUNCTION =
  /^(avg|average|count|distinctcount|max|mean|min|sum|stddev\w*|variance\w*|var(pop|samp))(distinct)?$/;
const AGGREGATION = /^(aggregates?|aggregated|aggregation|aggregator|group|groupby)$/;

/** Names of ids that count within a parent, as GitLab's `iid` does within a project. */
const SCOPED_IDS = new Set(['iid', 'localid', 'number', 'index', 'position']);

/**
 * The types that hold an aggregate of each column of a table, so that their `id` is the highest id or the sum of ids:
 * Hasura's `users_max_fields`, PostGraphile's `UserSumAggregates`, Prisma's `UserMinAggregate`.
 */
export function aggregateTypes(schema: GraphQLSchema): Set<GraphQLNamedType> {
  const objects = Object.values(schema.getTypeMap()).filter(isObjectType);
  const aggregates = new Set<GraphQLNamedType>();
  const ordinary = new Set<GraphQLNamedType>();
  for (const holder of objects) {
    const isAggregation = lowerWords(holder.name).some((word) => AGGREGATION.test(word));
    for (const field of fieldsOf(holder)) {
      const type = getNamedType(field.type);
      if (isAggregateField(field, isAggregation)) aggregates.add(type);
      else ordinary.add(type);
    }
  }
  // The `max` of a price range may well be an entity, which other fields then give too.
  return new Set([...aggregates].filter((type) => !ordinary.has(type)));
}

/** Whether an id counts within a parent: by its name, or because every query that takes it needs another argument. */
export function isScopedId(type: GraphQLNamedType, name: string, schema: GraphQLSchema): boolean {
  if (name === 'id' || name === '_id') return false;
  const query = schema.getQueryType();
  const lookups = (query ? fieldsOf(query) : []).filter(
    (field) => getNamedType(field.type) === type && field.args.some((argument) => argument.name === name),
  );
  if (lookups.length === 0) return SCOPED_IDS.has(lowerWords(name).join(''));
  return lookups.every(({ args }) => args.some((argument) => argument.name !== name && isScope(argument)));
}

/** An enum, such as a language, chooses a view of an object and not its parent. */
function isScope(argument: Field['args'][number]): boolean {
  return isRequiredArgument(argument) && ['ID', 'String', 'Int'].includes(getNamedType(argument.type).name);
}

function isAggregateField({ name, type }: Field, isInAggregation: boolean): boolean {
  const words = lowerWords(getNamedType(type).name);
  const field = lowerWords(name).join('');
  if (!AGGREGATE_FUNCTION.test(field)) return isInAggregation && field === 'groupby';
  return isInAggregation || words.some((word) => AGGREGATION.test(word) || AGGREGATE_FUNCTION.test(word));
}

function lowerWords(name: string): string[] {
  return wordsOf(name).map((word) => word.toLowerCase());
}
