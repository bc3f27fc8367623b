import {
  getNamedType,
  isObjectType,
  isUnionType,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLUnionType,
} from 'graphql';
import { wordsOf } from '../../../model/names.js';
import { isFailure } from '../schema/failures.js';
import type { Identities } from '../schema/identity.js';
import { byName, fieldOf, fieldsOf, type Field } from '../schema/types.js';
import { stemsOf, Subjects } from './subjects.js';

const RESULT_UNION = /(Result|Response|Payload|Outcome|Or[A-Z]\w*)s?$/;
const ROWS = new Set(['edges', 'nodes', 'items', 'node']);
const AGGREGATE_WORDS = new Set(['aggregate', 'aggregated', 'aggregates', 'aggregation']);

/** Also looks through payloads that are named after their mutation, aggregates, and every result union. */
export class EntitySubjects extends Subjects {
  /** The types that only a mutation's root field returns. */
  private readonly mutationResults: Set<GraphQLNamedType>;
  /** What a page lists is a row, even where it is called `SearchResult`. */
  private readonly rowTypes = new Set<GraphQLNamedType>();
  private readonly objectsByWords = new Map<string, GraphQLNamedType>();

  constructor(schema: GraphQLSchema, identities: Identities) {
    super(schema, identities);
    const mutation = schema.getMutationType();
    const mutations = mutation ? fieldsOf(mutation) : [];
    this.mutationResults = new Set(mutations.filter((field) => this.mayGivePayload(field)).map(resultOf));
    for (const type of byName(Object.values(schema.getTypeMap())).reverse()) {
      if (isObjectType(type)) this.objectsByWords.set(stemsOf(type.name).join(' '), type);
      const rows = fieldOf(type, 'items') ?? fieldOf(type, 'nodes');
      if (rows) this.rowTypes.add(resultOf(rows));
      if (type !== mutation) for (const field of fieldsOf(type)) this.mutationResults.delete(resultOf(field));
    }
  }

  override of(field: Field, isMutation: boolean): GraphQLNamedType | undefined {
    return this.aggregated(field) ?? this.soleSuccess(field) ?? super.of(field, isMutation);
  }

  protected override isWrapper(type: GraphQLNamedType): boolean {
    return this.mutationResults.has(type) || (super.isWrapper(type) && !this.rowTypes.has(type));
  }

  /** Beside its rows a connection may list other things, such as the filters that apply. */
  protected override contentsOf(type: GraphQLNamedType): Field[] {
    const all = super.contentsOf(type);
    const rows = all.filter(({ name }) => ROWS.has(name));
    return rows.length > 0 ? rows : all;
  }

  protected override isFailure(type: GraphQLNamedType): boolean {
    return super.isFailure(type) || (isFailure(type) && !this.identities.keyOf(type));
  }

  /** `Pet = Cat | Dog` is a subject of its own, whereas `LoginResult = User | Challenge | LoginError` only wraps one. */
  protected override ofUnion(union: GraphQLUnionType, members: GraphQLNamedType[]): GraphQLNamedType[] {
    return RESULT_UNION.test(union.name) || union.getTypes().some(isFailure) ? members : super.ofUnion(union, members);
  }

  /** The stems of `keys` and `key` differ. */
  protected override namedIn(fieldName: string): GraphQLNamedType | undefined {
    return super.namedIn(fieldName.replace(/(?<=[aeou]y)s(?![a-z])/g, '')) ?? super.namedIn(fieldName);
  }

  /** `Order | StockError` is about the order, as a plain `Order` would be. */
  private soleSuccess(field: Field): GraphQLNamedType | undefined {
    const result = resultOf(field);
    const [only, ...others] = isUnionType(result) ? result.getTypes().filter((member) => !isFailure(member)) : [];
    return only && others.length === 0 && this.identities.keyOf(only) ? only : undefined;
  }

  /** The rows that `users_aggregate` or `aggregateUser` sums up. */
  private aggregated(field: Field): GraphQLNamedType | undefined {
    const isMark = (word: string): boolean => AGGREGATE_WORDS.has(word.toLowerCase());
    const result = resultOf(field);
    const words = wordsOf(field.name);
    if (this.identities.keyOf(result) || ![...words, ...wordsOf(result.name)].some(isMark)) return undefined;
    const nodes = fieldOf(result, 'nodes');
    if (nodes) return resultOf(nodes);
    const rest = words.filter((word) => !isMark(word)).join(' ');
    return this.objectsByWords.get(stemsOf(rest).join(' ')) ?? this.namedIn(field.name);
  }

  /** A payload may hold the `id` of what was changed, and is then known by its name. */
  private mayGivePayload(field: Field): boolean {
    const result = resultOf(field);
    if (!isObjectType(result)) return false;
    if (!this.identities.keyOf(result)) return true;
    const sorted = (name: string): string => stemsOf(name).sort().join();
    return wordsOf(field.name).length > 1 && sorted(field.name) === sorted(result.name.replace(/Mutation$/, ''));
  }
}

function resultOf(field: Field): GraphQLNamedType {
  return getNamedType(field.type);
}
