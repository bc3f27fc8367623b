import { isAbstractType, isIntrospectionType, type GraphQLNamedType, type GraphQLSchema } from 'graphql';
import { InputError, type Diagnostic } from '../../../base/diagnostic.js';
import { didYouMean } from '../../../base/suggest.js';
import type { SourceContext } from '../../../model/model.js';
import type { Identities } from '../schema/identity.js';
import { fieldOf, fieldsOf, isRootType, type Field } from '../schema/types.js';

type Problem = Pick<Diagnostic, 'cause' | 'remedy'>;

/** The fields that `derive.omit` names. Throws where an entry matches none, or one that the cache needs. */
export function omittedFields(
  schema: GraphQLSchema,
  identities: Identities,
  { config, source }: SourceContext,
): ReadonlySet<Field> {
  const omitted = new Set<Field>();
  const errors: Diagnostic[] = [];
  for (const [index, entry] of (source.derive ? source.derive.omit : []).entries()) {
    const [typeName = '', fieldName = '', ...rest] = entry.split('.');
    const owners = rest.length > 0 ? [] : typesNamed(typeName, schema).filter((type) => fieldOf(type, fieldName));
    const problem =
      owners.length > 0 ? forbiddenOmission(entry, owners, fieldName, schema, identities) : noMatch(entry, schema);
    if (problem) errors.push({ ...config.placeOf('sources', source.name, 'derive', 'omit', index), ...problem });
    // Selected on an interface, the field would be asked of this type too.
    const interfaces = owners.flatMap((type) => ('getInterfaces' in type ? type.getInterfaces() : []));
    for (const field of [...owners, ...interfaces].flatMap((type) => fieldOf(type, fieldName) ?? []))
      omitted.add(field);
  }
  if (errors.length > 0) throw new InputError(...errors);
  return omitted;
}

/** An interface or a union stands for its members too. */
function typesNamed(name: string, schema: GraphQLSchema): GraphQLNamedType[] {
  if (name === '*') {
    return Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type) && !isRootType(type, schema));
  }
  const type = schema.getType(name);
  if (!type) return [];
  return isAbstractType(type) ? [type, ...schema.getPossibleTypes(type)] : [type];
}

function forbiddenOmission(
  entry: string,
  owners: readonly GraphQLNamedType[],
  fieldName: string,
  schema: GraphQLSchema,
  identities: Identities,
): Problem | undefined {
  if (owners.some((type) => isRootType(type, schema))) {
    const remedy = `To generate no method for it, add "operation:${fieldName}" to "exclude".`;
    return { cause: `${JSON.stringify(entry)} is a root field.`, remedy };
  }
  const identified = owners.find((type) => identities.keyOf(type)?.some(([name]) => name === fieldName));
  if (!identified) return undefined;
  return {
    cause: `${JSON.stringify(entry)} names a field that identifies ${identified.name}, which the cache cannot do without.`,
    remedy: entry.startsWith('*') ? 'Name the other types one by one.' : 'Remove the entry.',
  };
}

function noMatch(entry: string, schema: GraphQLSchema): Problem {
  const known = typesNamed('*', schema).flatMap((type) =>
    fieldsOf(type).map(({ name }) => `${entry.startsWith('*') ? '*' : type.name}.${name}`),
  );
  return {
    cause: `${JSON.stringify(entry)} matches no field of the schema.`,
    remedy: didYouMean(entry, new Set(known)) ?? 'Write "Type.field", or "*.field" for every type that has it.',
  };
}
