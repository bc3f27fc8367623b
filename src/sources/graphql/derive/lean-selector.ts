import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isLeafType,
  type GraphQLAbstractType,
  type GraphQLCompositeType,
  type GraphQLNamedType,
} from 'graphql';
import {
  type Field,
  fieldOf,
  fieldsOf,
  isConnection,
  isDeprecated,
  isList,
  isRootType,
  possibleTypesOf,
} from '../schema/types.js';
import { withMembers } from './conflicts.js';
import { identityFields, labelAmong, sharedIdentity } from './identity-fields.js';
import { MOST_MEMBERS, type PlannerOptions } from './planner.js';
import { isQueryable, isPagedCollection, isDeprecatedType, isSelectable, takesPaging } from './selectable.js';
import { levelsOf, TYPENAME, type Selected, type SelectedField } from './selected.js';

/** Levels below an entity: enough for `cost { total { amount } }`, and what the limits leave of a connection's row. */
export const ENTITY_LEVELS = 3;

/** Levels from the requested field down to its entities. */
const WRAPPER_LEVELS = 5;

/** Beyond this many entity types in an interface or a union, each member selects only its identity and label. */
const MOST_ENTITY_MEMBERS = 8;

/** How much is selected. An operation that would be too large is planned again with less. */
export interface Detail {
  /** Levels below an entity. */
  entityLevels: number;
  /** Whether the members of an interface or a union get selections of their own. */
  members: boolean;
  /** How many leaves one object may have, beside its identity. */
  leaves: number;
  /** Whether an entity of the result gives its own fields, or only its identity and label. */
  selectsAllFields(type: GraphQLNamedType): boolean;
}

/** How much further a selection may nest. */
interface Position {
  /** The levels that the limits leave. */
  levels: number;
  /** The levels that are left within the entity, or the result, that it belongs to. */
  nesting: number;
  /** Levels of entities that are left; the last gives only identities and labels. Absent before the first entity. */
  entities?: number;
}

/** Gives an entity's selection another form, such as a fragment. */
export type EntityWrapper = (type: GraphQLCompositeType, entities: number, selections: Selected[]) => Selected[];

/** Selects an entity's own scalars and value objects, and the identity and label of the entities that it refers to. */
export class LeanSelector {
  private readonly planned = new Map<string, Selected[]>();

  constructor(
    private readonly options: PlannerOptions,
    private readonly detail: Detail,
    private readonly wrapEntity: EntityWrapper = (_type, _entities, selections) => selections,
  ) {}

  /** @param levels How many the limits leave below the field. */
  ofResult(field: Field, type: GraphQLCompositeType, levels: number): Selected[] {
    const { schema, identities } = this.options;
    if (isRootType(type, schema)) return this.ofFields(type, { levels: 1, nesting: 1 });
    const position = { levels, nesting: WRAPPER_LEVELS };
    if (isAbstractType(type) || identities.keyOf(type) || !takesPaging(field)) return this.ofType(type, position);
    // In `search(first: 10) { results { edges } }` the connection is the result, and these arguments page it.
    return this.ofFields(type, position, (inner) => inner.args.length === 0 && !isConnection(type));
  }

  /** An entity's own fields, before they are wrapped. */
  ofEntity(type: GraphQLCompositeType, entities: number, levels: number): Selected[] {
    return this.ofFields(type, { levels, nesting: this.detail.entityLevels, entities: entities - 1 });
  }

  private ofType(type: GraphQLCompositeType, position: Position): Selected[] {
    const { levels, nesting, entities } = position;
    if (isRootType(type, this.options.schema) || Math.min(levels, nesting) < 1) return [];
    const key = `${type.name} ${levels} ${nesting} ${entities}`;
    const selections = this.planned.get(key) ?? this.plan(type, position);
    this.planned.set(key, selections);
    return selections;
  }

  private plan(type: GraphQLCompositeType, position: Position): Selected[] {
    const { identities, depth } = this.options;
    if (position.entities === 0 && identities.isEntity(type)) return [];
    if (isAbstractType(type)) return this.ofMembers(type, position);
    if (!identities.keyOf(type)) return this.ofFields(type, position);

    const identity = identityFields(type, identities);
    if (identity.some(({ field }) => isDeprecated(field)) && isDeprecatedType(type)) return [];
    // Without its whole identity an object would take the entity's place in the cache.
    if (levelsOf(identity) > position.levels) return [];
    const selectsAllFields =
      position.entities === undefined ? this.detail.selectsAllFields(type) : position.entities > 1;
    if (!selectsAllFields) return this.summaryOf(type);
    const entities = position.entities ?? depth;
    return this.wrapEntity(type, entities, this.ofEntity(type, entities, position.levels));
  }

  private summaryOf(type: GraphQLCompositeType): SelectedField[] {
    const identity = identityFields(type, this.options.identities);
    const label = labelAmong(this.selectableOf(type), type);
    return label && !identity.some(({ field }) => field === label) ? [...identity, { field: label }] : identity;
  }

  private ofMembers(type: GraphQLAbstractType, position: Position): Selected[] {
    const { schema, identities } = this.options;
    const members = possibleTypesOf(type, schema).filter((member) => !isRootType(member, schema));
    const isEntity = identities.isEntity(type);
    const isRelated = isEntity && position.entities === 1;
    const hasIdentity = identityFields(type, identities).length > 0;
    if (isRelated && hasIdentity) return [TYPENAME, ...this.summaryOf(type)];
    // A member's fields are one level down, and only there can its identity be selected.
    if (position.levels < 2 && isEntity && !hasIdentity) return [];

    const hasManyEntityTypes = members.filter((member) => identities.keyOf(member)).length > MOST_ENTITY_MEMBERS;
    const hasBranches = this.detail.members && members.length <= MOST_MEMBERS && !(isRelated && hasManyEntityTypes);
    if (hasBranches && position.levels >= 2) {
      const inside = { ...position, levels: position.levels - 1, entities: hasManyEntityTypes ? 1 : position.entities };
      const branches = members.map((on) => ({ on, selections: this.ofType(on, inside) }));
      const shared = isRelated ? this.summaryOf(type) : this.ofFields(type, { ...position, nesting: 1 });
      return withMembers(shared, branches);
    }

    const identity = hasIdentity || !isEntity ? [] : sharedIdentity(type, schema, identities);
    if (isRelated) return identity.length > 0 ? [TYPENAME, ...this.summaryOf(type), ...identity] : [];
    const entities = isEntity ? (position.entities ?? this.options.depth) - 1 : position.entities;
    const nesting = Math.min(position.nesting, this.detail.entityLevels);
    return [TYPENAME, ...this.ofFields(type, { ...position, nesting, entities }), ...identity];
  }

  /** The identity first, then the other leaves, then the objects. */
  private ofFields(
    type: GraphQLCompositeType,
    position: Position,
    isResult: (field: Field) => boolean = () => false,
  ): SelectedField[] {
    const identity = identityFields(type, this.options.identities);
    const fields = withoutDuplicateNodes(this.selectableOf(type, isResult), type).filter(
      (field) => !identity.some((selected) => selected.field === field),
    );
    const leaves = fields.filter((field) => isLeafType(getNamedType(field.type))).slice(0, this.detail.leaves);
    const inside = { ...position, levels: position.levels - 1, nesting: position.nesting - 1 };
    const objects = fields.flatMap((field) => {
      const inner = getNamedType(field.type);
      const selections = isCompositeType(inner) ? this.ofType(inner, inside) : [];
      return selections.length > 0 ? [{ field, selections }] : [];
    });
    return [...identity, ...leaves.map((field) => ({ field })), ...objects];
  }

  private selectableOf(type: GraphQLNamedType, isResult?: (field: Field) => boolean): Field[] {
    return fieldsOf(type).filter(
      (field) =>
        isQueryable(field) && !this.options.omitted.has(field) && (!isPagedCollection(field) || isResult?.(field)),
    );
  }
}

/** A connection offers its rows as `edges` and as `nodes`, and a payload its entity and an edge with it. */
function withoutDuplicateNodes(fields: Field[], type: GraphQLNamedType): Field[] {
  const rowOf = (field: Field): GraphQLNamedType | undefined => {
    const node = fieldOf(getNamedType(field.type), 'node');
    return node && getNamedType(node.type);
  };
  const repeats = new Set<Field>();
  for (const edges of fields.filter(rowOf)) {
    const rows = fields.find(
      (field) => getNamedType(field.type) === rowOf(edges) && isList(field.type) === isList(edges.type),
    );
    if (rows) repeats.add(isConnection(type) && hasOwnEdgeFields(edges) ? rows : edges);
  }
  return fields.filter((field) => !repeats.has(field));
}

/** Whether an edge has more than its row and its cursor, such as a member's role. */
function hasOwnEdgeFields(edges: Field): boolean {
  return fieldsOf(getNamedType(edges.type)).some(
    (field) => field.name !== 'node' && field.name !== 'cursor' && isSelectable(field),
  );
}
