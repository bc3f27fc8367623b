import {
  getNamedType,
  Kind,
  OperationTypeNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';
import type { Place } from '../../base/diagnostic.js';
import { sortedBy } from '../../base/order.js';
import { groupName } from '../../model/group-name.js';
import type { SourceConfig } from '../../config/config.js';
import type { SourceContext } from '../../model/model.js';
import {
  camelCase,
  kebabCase,
  type NameClaim,
  NameScope,
  pascalCase,
  usableMethodName,
  wordsOf,
} from '../../model/names.js';
import type { OperationSummary } from '../../model/operation.js';
import { exactRename, renameByRules, reportRenamesWithoutEffect } from '../../model/renames.js';
import type { Documents, NamedOperation } from './documents/index.js';
import { patternFacetsOf } from './facets.js';
import { EntitySubjects } from './groups/entity-subjects.js';
import { Subjects } from './groups/subjects.js';
import { collectionsUnder, type Collection } from './namespaces.js';
import { placeOf } from './place.js';
import { isGatewayField, isInaccessible } from './schema/federation.js';
import type { Identities } from './schema/identity.js';
import type { LoadedSchema } from './schema/load.js';
import { byName, fieldOf, fieldsOf, type Field } from './schema/types.js';

const OPERATION_TYPES = [OperationTypeNode.QUERY, OperationTypeNode.MUTATION, OperationTypeNode.SUBSCRIPTION];

/** An operation that the user wrote, or one to derive from a root field. */
type Candidate = {
  id: string;
  operationType: OperationTypeNode;
  place: () => Place;
  /** Set where a derived operation is for a collection below its root field. */
  collection?: Collection;
} & ({ written: NamedOperation; rootFields: Field[] } | { written?: undefined; rootFields: [Field] });

export type ListedOperation = Candidate & { summary: OperationSummary; subject: GraphQLNamedType | undefined };

interface Listing extends LoadedSchema {
  documents: Documents;
  identities: Identities;
  omitted: ReadonlySet<Field>;
  context: SourceContext;
}

/** Every operation of a source with its name and group, sorted by name. */
export function listOperations(listing: Listing): ListedOperation[] {
  const { source, config } = listing.context;
  const written = writtenCandidates(listing);
  const derived = source.derive ? withoutReplaced(derivedCandidates(listing), written, source) : [];
  const candidates = [...written, ...derived];
  const names = methodNames(candidates, source);
  reportClashes(candidates, names, source, listing.context);

  const byResult = new Subjects(listing.schema, listing.identities);
  const subjects = config.conventions.entityGroups ? new EntitySubjects(listing.schema, listing.identities) : byResult;
  const ids = new Set(candidates.map(({ id }) => id));
  const operations = candidates.map((candidate) => {
    const isMutation = candidate.operationType === OperationTypeNode.MUTATION;
    // A collection stays with its namespace, and a pattern for the type of its rows finds it too.
    const fields = [...candidate.rootFields, ...(candidate.collection ? [candidate.collection.field] : [])];
    const fieldSubjects = fields.flatMap((field) => subjects.of(field, isMutation) ?? []);
    const subject = fieldSubjects[0]?.name ?? pascalCase(candidate.operationType);
    // A key or a pattern that names the operation's group by its result, as under version 1, still finds it.
    const results = fields.flatMap((field) => byResult.of(field, isMutation) ?? []);
    const byResultName = results[0]?.name ?? pascalCase(candidate.operationType);
    // Where a root field and a group are called the same, the key means the field; the type's name means the group.
    const keys = [byResultName, subject].flatMap((name) => [name, kebabCase(name)]).filter((key) => !ids.has(key));
    const renamed = exactRename(source, keys) ?? renameByRules(source, keys);
    const types = [...fieldSubjects, ...results, ...fields.map((field) => getNamedType(field.type))];
    const name = names.get(keyOf(candidate)) ?? candidate.id;
    const summary = {
      name,
      methodName: name,
      id: candidate.id,
      group: renamed ? kebabCase(renamed.name) : groupName(subject, config.conventions),
      facets: {
        type: [...new Set([subject, byResultName, ...types.map((type) => type.name)])],
        ...patternFacetsOf(fields, candidate.written),
      },
    };
    return { ...candidate, summary, subject: fieldSubjects.at(-1) };
  });
  reportStrayRenames(operations, listing);
  return sortedBy(operations, ({ summary }) => summary.name);
}

function reportStrayRenames(operations: readonly ListedOperation[], { schema, documents, context }: Listing): void {
  const keys = new Set([
    ...Object.keys(schema.getTypeMap()),
    ...documents.fragments.keys(),
    ...operations.flatMap(({ id, operationType }) => [id, `${pascalCase(operationType)}.${id}`]),
  ]);
  const taken = new Set(operations.flatMap(({ summary }) => [summary.name, summary.group]));
  reportRenamesWithoutEffect(context, {
    hasEffect: (key, name) => keys.has(key) || taken.has(name) || taken.has(kebabCase(name)),
    suggestions: keys,
    ruleSubjects: () => [...keys].flatMap((key) => [key, camelCase(key), kebabCase(key)]),
  });
}

function derivedCandidates(listing: Listing): Candidate[] {
  const { schema, place, context } = listing;
  return OPERATION_TYPES.flatMap((operationType) => {
    const root = schema.getRootType(operationType);
    const hasNamespaces = operationType === OperationTypeNode.QUERY && context.config.conventions.namespaceMethods;
    return (root ? fieldsOf(root) : [])
      .filter((field) => !isGatewayField(field, schema) && !isInaccessible(field))
      .flatMap((rootField) =>
        [undefined, ...(hasNamespaces ? collectionsUnder(rootField, listing) : [])].map((collection): Candidate => {
          const { namespace, field } = collection ?? { namespace: [], field: rootField };
          const id = [...namespace, field].map(({ name }) => name).join('.');
          return { id, operationType, rootFields: [rootField], collection, place: () => placeOf(field.astNode, place) };
        }),
      );
  });
}

function writtenCandidates({ schema, place, documents }: Listing): Candidate[] {
  return documents.operations.map((written) => ({
    id: written.name.value,
    operationType: written.operation,
    written,
    rootFields: rootFieldsOf(written, schema, documents),
    place: () => placeOf(written, place),
  }));
}

function rootFieldsOf(operation: NamedOperation, schema: GraphQLSchema, { fragments }: Documents): Field[] {
  const root = schema.getRootType(operation.operation);
  const sets = new Set<SelectionSetNode | undefined>([operation.selectionSet]);
  const fields = new Set<Field>();
  // The set grows during the loop.
  for (const set of sets) {
    for (const node of set?.selections ?? []) {
      if (node.kind === Kind.FRAGMENT_SPREAD) sets.add(fragments.get(node.name.value)?.selectionSet);
      else if (node.kind === Kind.INLINE_FRAGMENT) sets.add(node.selectionSet);
      const field = node.kind === Kind.FIELD && root ? fieldOf(root, node.name.value) : undefined;
      if (field) fields.add(field);
    }
  }
  return byName(fields);
}

/** An operation of the user's replaces the derived one whose name it has and whose root field it selects. */
function withoutReplaced(derived: Candidate[], written: Candidate[], source: SourceConfig): Candidate[] {
  const names = methodNames(derived, source);
  const writtenByName = Map.groupBy(written, (candidate) => claimOf(candidate, source).wanted);
  return derived.filter((candidate) => {
    const sameNamed = writtenByName.get(names.get(keyOf(candidate)) ?? '') ?? [];
    return !sameNamed.some(({ rootFields }) => rootFields.some((field) => field === candidate.rootFields[0]));
  });
}

function keyOf({ written, operationType, id }: Candidate): string {
  return `${written ? operationType : `${operationType} field`} "${id}"`;
}

function methodNames(candidates: readonly Candidate[], source: SourceConfig): Map<string, string> {
  return new NameScope().claimAll(candidates.map((candidate) => claimOf(candidate, source)));
}

function claimOf(candidate: Candidate, source: SourceConfig): NameClaim {
  const { id, operationType, written, collection } = candidate;
  const suffix = pascalCase(operationType);
  // A name of one word is left to the group that is called the same.
  const methodKey = wordsOf(id).length > 1 ? [camelCase(id)] : [];
  const renamed = exactRename(source, [`${suffix}.${id}`, id, ...methodKey])?.name;
  const wanted = usableMethodName(renamed ?? camelCase(renameByRules(source, [id, camelCase(id)])?.name ?? id));
  // The lower rank wins. Read as binary digits, each penalty outweighs all those after it.
  const penalties = [renamed === undefined, !written, collection !== undefined, wanted !== id];
  const penalty = penalties.reduce((sum, applies) => sum * 2 + Number(applies), 0);
  const rank = penalty * OPERATION_TYPES.length + OPERATION_TYPES.indexOf(operationType);
  return { key: keyOf(candidate), wanted, rank, fallback: wanted + suffix };
}

function reportClashes(
  candidates: readonly Candidate[],
  names: ReadonlyMap<string, string>,
  source: SourceConfig,
  { warn }: SourceContext,
): void {
  const owners = new Map([...names].map(([key, name]) => [name, key]));
  for (const candidate of candidates) {
    const { key, wanted } = claimOf(candidate, source);
    if (names.get(key) === wanted) continue;
    warn({
      kind: 'name-clash',
      ...candidate.place(),
      cause: `The ${key} and the ${owners.get(wanted)} would both be called ${wanted}.`,
      remedy: `This one is ${names.get(key)}; set "${pascalCase(candidate.operationType)}.${candidate.id}" under "rename" to choose another.`,
    });
  }
}
