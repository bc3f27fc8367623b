import {
  getNamedType,
  isAbstractType,
  isLeafType,
  isNonNullType,
  type GraphQLAbstractType,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import type { Identities, Key } from '../schema/identity.js';
import { byName, type Field, fieldOf, isDeprecated, isList, plainName } from '../schema/types.js';
import type { Selected, SelectedField } from './selected.js';

/** Fields that label an entity, the best first: names, then codes, then the URL of an image. */
const LABELS = [
  ['name', 'displayname', 'fullname', 'lastname', 'title', 'label', 'login', 'username'],
  ['code', 'number', 'sku', 'slug', 'handle', 'subject', 'headline'],
  ['url'],
];

/** Selected whatever the depth, and even where deprecated: the cache cannot do without them. */
export function identityFields(type: GraphQLNamedType, identities: Identities): SelectedField[] {
  // An interface leaves a deprecated key to its members.
  return keyFields(type, identities.keyOf(type) ?? []).filter(
    ({ field }) => !isAbstractType(type) || !isDeprecated(field),
  );
}

/** The identity of an abstract type's members, through the interface with an `id` that most of them have. */
export function sharedIdentity(type: GraphQLAbstractType, schema: GraphQLSchema, identities: Identities): Selected[] {
  const members = schema.getPossibleTypes(type);
  const interfaces = new Set(members.flatMap((member) => member.getInterfaces()));
  const memberCount = (on: GraphQLAbstractType): number =>
    members.filter((member) => schema.isSubType(on, member)).length;
  const candidates = byName(interfaces).filter((on) => identities.keyOf(on));
  const [on] = candidates.sort((a, b) => memberCount(b) - memberCount(a));
  return on ? [{ on, selections: keyFields(on, identities.keyOf(on) ?? []) }] : [];
}

/** The one field, among those of a type, by which a person tells its objects apart. */
export function labelAmong(fields: readonly Field[], type: GraphQLNamedType): Field | undefined {
  const values = fields.filter((field) => isLeafType(getNamedType(field.type)) && !isList(field.type));
  for (const words of LABELS) {
    const found = words.flatMap((word) =>
      values.filter(({ name }) => [word, plainName(type.name) + word].includes(plainName(name))),
    );
    if (found.length > 0) return found.find((field) => isNonNullType(field.type)) ?? found[0];
  }
  return undefined;
}

function keyFields(type: GraphQLNamedType, paths: Key): SelectedField[] {
  return [...Map.groupBy(paths, ([name = '']) => name)].flatMap(([name, group]) => {
    const field = fieldOf(type, name);
    if (!field) return [];
    const rests = group.map((path) => path.slice(1)).filter((rest) => rest.length > 0);
    return [rests.length > 0 ? { field, selections: keyFields(getNamedType(field.type), rests) } : { field }];
  });
}
