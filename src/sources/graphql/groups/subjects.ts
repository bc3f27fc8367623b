import {
  getNamedType,
  isCompositeType,
  isObjectType,
  isUnionType,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLUnionType,
} from 'graphql';
import { wordsOf } from '../../../model/names.js';
import type { Identities } from '../schema/identity.js';
import { byName, fieldOf, fieldsOf, isConnection, isList, isRootType, type Field } from '../schema/types.js';

const WRAPPER = /(Payload|Result|Response|Output|Success|Page|List|Collection|Event|Edge|_mutation_response)s?$/;
const FAILURE = /(Error|Problem|Failure|PageInfo)s?$/;

/** Finds the type that a root field is about, which gives its operation's group. */
export class Subjects {
  private readonly entitiesByWords = new Map<string, GraphQLNamedType>();

  constructor(
    private readonly schema: GraphQLSchema,
    protected readonly identities: Identities,
  ) {
    for (const type of byName(Object.values(schema.getTypeMap())).reverse()) {
      if (!isUnionType(type) && identities.keyOf(type)) this.entitiesByWords.set(stemsOf(type.name).join(' '), type);
    }
  }

  /** Undefined where neither the field's result nor its name speaks of any type. */
  of(field: Field, isMutation: boolean): GraphQLNamedType | undefined {
    const type = getNamedType(field.type);
    const named = this.namedIn(field.name);
    const all = this.unwrap(type, new Set());
    if (all[0] === type && !isUnionType(type)) return type;
    const entities = all.filter((candidate) => this.identities.isEntity(candidate));
    const inside = entities.length > 0 ? entities : all;

    const stems = ` ${stemsOf(field.name).join(' ')} `;
    const mentioned = inside.filter(({ name }) => stems.includes(` ${stemsOf(name).join(' ')} `));
    // What a mutation returns is often only what is left: `deleteIssue` gives the repository.
    if (isMutation && named) mentioned.push(named);
    const [fullest] = mentioned.sort((a, b) => wordsOf(b.name).length - wordsOf(a.name).length);
    if (fullest) return fullest;
    return inside.length === 1 ? inside[0] : (named ?? inside.find(isObjectType) ?? inside[0]);
  }

  /** The types inside pages, payloads and result unions. */
  private unwrap(type: GraphQLNamedType, seen: Set<GraphQLNamedType>): GraphQLNamedType[] {
    if (seen.has(type) || !isCompositeType(type) || isRootType(type, this.schema)) return [];
    const isNested = seen.size > 0;
    seen.add(type);
    if (isNested && this.isFailure(type)) return [];
    if (isUnionType(type)) {
      const members = byName(type.getTypes()).flatMap((member) => this.unwrap(member, seen));
      return this.ofUnion(type, members);
    }
    if (!this.isWrapper(type)) return [type];
    return this.contentsOf(type).flatMap((field) => this.unwrap(getNamedType(field.type), seen));
  }

  /** The fields of a wrapper that hold what it wraps. */
  protected contentsOf(type: GraphQLNamedType): Field[] {
    return fieldsOf(type).filter((field) => !isConnection(type) || isList(field.type));
  }

  protected isFailure(type: GraphQLNamedType): boolean {
    return FAILURE.test(type.name);
  }

  /** What a union is about, given what its members are about. */
  protected ofUnion(union: GraphQLUnionType, members: GraphQLNamedType[]): GraphQLNamedType[] {
    return members.length === 1 ? members : [union];
  }

  protected isWrapper(type: GraphQLNamedType): boolean {
    if (!isObjectType(type) || this.identities.keyOf(type)) return false;
    return isConnection(type) || WRAPPER.test(type.name) || Boolean(fieldOf(type, 'items') ?? fieldOf(type, 'node'));
  }

  /** `deleteOrderLine` names `OrderLine`: the longest run of words wins, then the first. */
  protected namedIn(fieldName: string): GraphQLNamedType | undefined {
    const stems = stemsOf(fieldName);
    for (let length = stems.length; length > 0; length--) {
      for (let start = 0; start + length <= stems.length; start++) {
        const type = this.entitiesByWords.get(stems.slice(start, start + length).join(' '));
        if (type) return type;
      }
    }
    return undefined;
  }
}

/** Words cut down to what their singular and plural share. */
export function stemsOf(name: string): string[] {
  return wordsOf(name).map((word) => word.toLowerCase().replace(/(?<=..)(ies|y|s*e?s?)$/, ''));
}
