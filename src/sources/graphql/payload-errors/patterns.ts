import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isListType,
  isNonNullType,
  isRequiredArgument,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import type { SourceContext } from '../../../model/model.js';
import { fieldsOf, isList, possibleTypesOf, type Field } from '../schema/types.js';

const TYPE_PREFIX = 'type:';

/** What `payloadErrors` names: fields of a mutation's payload, and members of its result union. */
export class PayloadErrorPatterns {
  constructor(
    private readonly patterns: readonly string[],
    private readonly schema: GraphQLSchema,
  ) {}

  /** The members of a mutation's result that mean failure. A result that can be nothing else has none. */
  membersOf(mutation: Field): GraphQLObjectType[] {
    const members = resultTypesOf(mutation, this.schema);
    const failures = members.filter((member) => this.patterns.some((pattern) => this.namesType(pattern, member)));
    return failures.length < members.length ? failures : [];
  }

  /** The fields of a payload that mean failure where they hold anything. */
  fieldsOf(payload: GraphQLObjectType): Field[] {
    return fieldsOf(payload).filter(
      (field) => canBeEmpty(field) && this.patterns.some((pattern) => namesField(pattern, payload, field)),
    );
  }

  /** Warns of each entry that no mutation's result has. */
  reportUnused({ config, source, warn }: SourceContext): void {
    const root = this.schema.getMutationType();
    for (const pattern of this.patterns) {
      const alone = new PayloadErrorPatterns([pattern], this.schema);
      const isUsed = (mutation: Field): boolean =>
        alone.membersOf(mutation).length > 0 ||
        resultTypesOf(mutation, this.schema).some((payload) => alone.fieldsOf(payload).length > 0);
      if (root && fieldsOf(root).some(isUsed)) continue;
      warn({
        ...config.placeOf('sources', source.name, 'payloadErrors'),
        kind: 'stray-pattern',
        cause: `"${pattern}" is neither an error field nor a union member of any mutation's result.`,
        remedy:
          'Name a list or a nullable field, such as "userErrors", or a type or its interface, such as "type:ErrorResult".',
      });
    }
  }

  private namesType(pattern: string, type: GraphQLObjectType): boolean {
    if (!pattern.startsWith(TYPE_PREFIX)) return false;
    const name = pattern.slice(TYPE_PREFIX.length);
    const named = this.schema.getType(name);
    if (isAbstractType(named)) return this.schema.isSubType(named, type);
    return [type, ...type.getInterfaces()].some((each) => matches(name, each.name));
  }
}

/** The object types that a mutation may give. A list has none, since some of its items may have succeeded. */
export function resultTypesOf({ type }: Field, schema: GraphQLSchema): readonly GraphQLObjectType[] {
  const named = getNamedType(type);
  return isCompositeType(named) && !isList(type) ? possibleTypesOf(named, schema) : [];
}

function canBeEmpty({ type, args }: Field): boolean {
  return !args.some(isRequiredArgument) && (!isNonNullType(type) || isListType(getNullableType(type)));
}

function namesField(pattern: string, payload: GraphQLObjectType, { name }: Field): boolean {
  return matches(pattern, pattern.includes('.') ? `${payload.name}.${name}` : name);
}

function matches(pattern: string, name: string): boolean {
  const parts = pattern.split('*').map((part) => part.replace(/\W/g, '\\$&'));
  return new RegExp(`^${parts.join('\\w*')}$`).test(name);
}
