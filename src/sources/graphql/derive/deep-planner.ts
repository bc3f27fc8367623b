import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isLeafType,
  isUnionType,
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
  isRootType,
  possibleTypesOf,
} from '../schema/types.js';
import { withMembers } from './conflicts.js';
import { identityFields, sharedIdentity } from './identity-fields.js';
import {
  MOST_MEMBERS,
  type PlannerOptions,
  type Request,
  type SelectionPlan,
  type SelectionPlanner,
} from './planner.js';
import { isPaged, isDeprecatedType, isSelectable } from './selectable.js';
import { lineCount, TYPENAME, type DerivedFragment, type Selected, type SelectedField } from './selected.js';

/** A longer selection of an object without identity gets a fragment too, so that no document grows exponentially. */
const MOST_INLINE = 100;

/** `edges` and `node`. */
const CONNECTION_LEVELS = 2;

/** How much further a selection may go. It depends on the path alone, so no field ever pushes another out. */
interface RemainingDepth {
  /** Levels of entities. */
  entities: number;
  /** Levels of objects without identity, in a row. */
  values: number;
}

/** Selects every field down to the configured depth, of related entities too. */
export class DeepPlanner implements SelectionPlanner {
  readonly fragments = new Map<string, DerivedFragment>();
  private readonly planned = new Map<string, Selected[]>();

  constructor(private readonly options: PlannerOptions) {}

  plan({ field }: Request): SelectionPlan {
    const { schema, depth } = this.options;
    const type = getNamedType(field.type);
    if (!isCompositeType(type)) return { selections: undefined };
    // A payload or a page only wraps what was asked for, so it uses up none of the depth.
    const wrappers = isConnection(type) ? CONNECTION_LEVELS : 0;
    const selections = isRootType(type, schema)
      ? this.fieldsOf(type, { entities: 0, values: 0 })
      : this.ofType(type, { entities: depth, values: depth + 1 + wrappers });
    return { selections: selections.length > 0 ? selections : [TYPENAME] };
  }

  private ofType(type: GraphQLCompositeType, { entities, values }: RemainingDepth): Selected[] {
    if (isRootType(type, this.options.schema)) return [];
    if (this.options.identities.isEntity(type)) {
      return entities > 0 ? this.memoized(`${type.name} ${entities}`, () => this.ofEntity(type, entities)) : [];
    }
    if (values === 0) return [];
    return this.memoized(`${type.name} ${entities} ${values}`, () => {
      const selections = this.inside(type, { entities, values: values - 1 });
      return lineCount(selections) > MOST_INLINE
        ? this.spread(type, `Part${entities}_${values}`, selections)
        : selections;
    });
  }

  private ofEntity(type: GraphQLCompositeType, levels: number): Selected[] {
    const nestedSuffix = levels === 1 ? 'Summary' : `Depth${levels}`;
    const selections = this.inside(type, { entities: levels - 1, values: levels });
    if (selections.length === 0) return [];
    return this.spread(type, levels === this.options.depth ? 'Fields' : nestedSuffix, selections);
  }

  private inside(type: GraphQLCompositeType, remaining: RemainingDepth): Selected[] {
    return isAbstractType(type) ? this.ofMembers(type, remaining) : this.fieldsOf(type, remaining);
  }

  private spread(on: GraphQLCompositeType, suffix: string, selections: Selected[]): Selected[] {
    const fragment = { name: this.options.fragmentName(on, suffix), on, selections };
    this.fragments.set(fragment.name, fragment);
    return [{ fragment }];
  }

  private ofMembers(type: GraphQLAbstractType, remaining: RemainingDepth): Selected[] {
    const { schema, identities } = this.options;
    const members = possibleTypesOf(type, schema).filter((member) => !isRootType(member, schema));
    const shared = this.fieldsOf(type, remaining);
    if (members.length > MOST_MEMBERS)
      return [TYPENAME, ...(isUnionType(type) ? sharedIdentity(type, schema, identities) : shared)];

    const isNarrowed = ({ name, type: declared }: Field): boolean =>
      members.some((member) => String(fieldOf(member, name)?.type) !== String(declared));
    const common = shared.filter(({ field, selections }) => !selections || isNarrowed(field));
    const branches = members.map((on) => ({
      on,
      selections: identities.keyOf(on)
        ? this.ofType(on, { ...remaining, entities: remaining.entities + 1 })
        : this.fieldsOf(on, remaining),
    }));
    return withMembers(common, branches);
  }

  /** The identity first, then the other leaves, then the objects. */
  private fieldsOf(type: GraphQLNamedType, remaining: RemainingDepth): SelectedField[] {
    const key = identityFields(type, this.options.identities);
    if (key.some(({ field }) => isDeprecated(field)) && isDeprecatedType(type)) return [];
    const leaves: SelectedField[] = [];
    const objects: SelectedField[] = [];
    for (const field of fieldsOf(type).filter((each) => isSelectable(each) && !this.options.omitted.has(each))) {
      const inner = getNamedType(field.type);
      const keyField = key.find((selected) => selected.field === field);
      if (isLeafType(inner)) {
        if (!keyField) leaves.push({ field });
      } else if (isCompositeType(inner) && (remaining.entities > 0 || !isPaged(field))) {
        const selections = this.ofType(inner, remaining);
        if (selections.length === 0) continue;
        if (keyField) keyField.selections = selections;
        else objects.push({ field, selections });
      }
    }
    return [...key, ...leaves, ...objects];
  }

  private memoized(key: string, plan: () => Selected[]): Selected[] {
    const selections = this.planned.get(key) ?? plan();
    this.planned.set(key, selections);
    return selections;
  }
}
