import {
  getNamedType,
  isAbstractType,
  isLeafType,
  isNonNullType,
  isRequiredArgument,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import type { Conventions } from '../../../config/conventions.js';
import { wordsOf } from '../../../model/names.js';
import { aggregateTypes, isScopedId } from './non-unique-ids.js';
import { declaredKey } from './federation.js';
import { type Field, fieldOf, fieldsOf, isList, isRootType, plainName } from './types.js';

/** The paths to the fields that together tell one object of a type from another. */
export type Key = string[][];

/** Types that carry another thing's id without being that thing. */
const ENVELOPE = /(Result|Response|Error|Edge|Connection)$/;

/** Knows which types are entities, and by what fields. */
export class Identities {
  private readonly keys = new Map<GraphQLNamedType, Key | undefined>();
  private aggregates: ReadonlySet<GraphQLNamedType> | undefined;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly conventions: Pick<Conventions, 'strictIdentities'>,
  ) {}

  keyOf(type: GraphQLNamedType): Key | undefined {
    if (!this.keys.has(type)) this.keys.set(type, isRootType(type, this.schema) ? undefined : this.findKey(type));
    return this.keys.get(type);
  }

  /** An interface or a union counts where any of its members does. */
  isEntity(type: GraphQLNamedType): boolean {
    const members = isAbstractType(type) ? this.schema.getPossibleTypes(type) : [type];
    return members.some((member) => this.keyOf(member));
  }

  private findKey(type: GraphQLNamedType): Key | undefined {
    const declared = declaredKey(type);
    if (declared?.length && declared.every((path) => leadsToLeaf(type, path))) return declared;
    const name = guessKeyField(type);
    if (name === undefined) return undefined;
    if (!this.conventions.strictIdentities) return [[name]];
    this.aggregates ??= aggregateTypes(this.schema);
    return this.aggregates.has(type) || isScopedId(type, name, this.schema) ? undefined : [[name]];
  }
}

function guessKeyField(type: GraphQLNamedType): string | undefined {
  // A payload's `id` is that of what the mutation changed.
  if (type.name.endsWith('Payload')) return undefined;
  const conventional = ['id', '_id'].find((name) => isSingleValue(fieldOf(type, name)));
  if (conventional) return conventional;

  const ownId = `${plainName(type.name)}id`;
  const named = fieldsOf(type).find((field) => plainName(field.name) === ownId && isNonNullType(field.type));
  if (named && isSingleValue(named)) return named.name;

  const [only, ...others] = fieldsOf(type).filter((field) => String(field.type) === 'ID!' && isSingleValue(field));
  if (!only || others.length > 0 || ENVELOPE.test(type.name)) return undefined;
  return namesItsOwner(only.name, type.name) ? only.name : undefined;
}

function leadsToLeaf(type: GraphQLNamedType, [name, ...rest]: string[]): boolean {
  if (name === undefined) return isLeafType(type);
  const field = fieldOf(type, name);
  return field !== undefined && !field.args.some(isRequiredArgument) && leadsToLeaf(getNamedType(field.type), rest);
}

function isSingleValue(field: Field | undefined): boolean {
  if (!field) return false;
  return isLeafType(getNamedType(field.type)) && !isList(field.type) && !field.args.some(isRequiredArgument);
}

/** `code` and `branchCode` identify a `Branch`. `productId` is a foreign key, which many an `OrderLine` shares. */
function namesItsOwner(fieldName: string, typeName: string): boolean {
  const owner = wordsOf(fieldName).slice(0, -1).join('').toLowerCase();
  return plainName(typeName).endsWith(owner);
}
