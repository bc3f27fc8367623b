import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isLeafType,
  isUnionType,
  TypeNameMetaFieldDef,
  type GraphQLAbstractType,
  type GraphQLCompositeType,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLUnionType,
} from 'graphql';
import type { Identities } from '../schema/identity.js';
import { byName, fieldOf, fieldsOf, isConnection, isRootType, possibleTypesOf, type Field } from '../schema/types.js';
import { withoutConflicts } from './conflicts.js';
import { isDeprecated, isPaged, isRetired, isSelectable } from './selectable.js';
import { lineCount, type DerivedFragment, type Selected, type SelectedField } from './selected.js';

/** Beyond this, an interface or a union gives only what its members share. GitHub's `Node` has hundreds. */
const MOST_MEMBERS = 30;

/** A longer selection of an object without identity gets a fragment too, so that no document grows exponentially. */
const MOST_INLINE = 100;

const TYPENAME: SelectedField = { field: TypeNameMetaFieldDef };

/** How much further a selection may go. It depends on the path alone, so no field ever pushes another out. */
interface Reach {
  /** Levels of entities. */
  entities: number;
  /** Levels of objects without identity, in a row. */
  values: number;
}

export interface PlannerOptions {
  schema: GraphQLSchema;
  identities: Identities;
  depth: number;
  fragmentName(type: GraphQLNamedType, ending: string): string;
}

/** Decides what a derived operation selects. */
export class SelectionPlanner {
  /** Those planned so far, by name. */
  readonly fragments = new Map<string, DerivedFragment>();
  private readonly planned = new Map<string, Selected[]>();

  constructor(private readonly options: PlannerOptions) {}

  /** What to select of a root field's value; nothing for a leaf. */
  ofRootField(field: Field): Selected[] | undefined {
    const { schema, depth } = this.options;
    const type = getNamedType(field.type);
    if (!isCompositeType(type)) return undefined;
    // A payload or a page only wraps what was asked for, so it uses up none of the depth.
    const wrappers = isConnection(type) ? 2 : 0;
    const selections = isRootType(type, schema)
      ? this.fieldsOf(type, { entities: 0, values: 0 })
      : this.ofType(type, { entities: depth, values: depth + 1 + wrappers });
    return selections.length > 0 ? selections : [TYPENAME];
  }

  private ofType(type: GraphQLCompositeType, { entities, values }: Reach): Selected[] {
    if (isRootType(type, this.options.schema)) return [];
    if (this.options.identities.isEntity(type)) {
      return entities > 0 ? this.once(`${type.name} ${entities}`, () => this.ofEntity(type, entities)) : [];
    }
    if (values === 0) return [];
    return this.once(`${type.name} ${entities} ${values}`, () => {
      const selections = this.inside(type, { entities, values: values - 1 });
      return lineCount(selections) > MOST_INLINE
        ? this.spread(type, `Part${entities}_${values}`, selections)
        : selections;
    });
  }

  private ofEntity(type: GraphQLCompositeType, levels: number): Selected[] {
    const lesser = levels === 1 ? 'Summary' : `Depth${levels}`;
    const selections = this.inside(type, { entities: levels - 1, values: levels });
    if (selections.length === 0) return [];
    return this.spread(type, levels === this.options.depth ? 'Fields' : lesser, selections);
  }

  private inside(type: GraphQLCompositeType, reach: Reach): Selected[] {
    return isAbstractType(type) ? this.ofMembers(type, reach) : this.fieldsOf(type, reach);
  }

  private spread(on: GraphQLCompositeType, ending: string, selections: Selected[]): Selected[] {
    const fragment = { name: this.options.fragmentName(on, ending), on, selections };
    this.fragments.set(fragment.name, fragment);
    return [{ fragment }];
  }

  private ofMembers(type: GraphQLAbstractType, reach: Reach): Selected[] {
    const { schema, identities } = this.options;
    const members = possibleTypesOf(type, schema).filter((member) => !isRootType(member, schema));
    const shared = this.fieldsOf(type, reach);
    if (members.length > MOST_MEMBERS) return [TYPENAME, ...(isUnionType(type) ? this.sharedId(type) : shared)];

    const isNarrowed = ({ name, type: declared }: Field): boolean =>
      members.some((member) => String(fieldOf(member, name)?.type) !== String(declared));
    const common = shared.filter(({ field, selections }) => !selections || isNarrowed(field));
    const branches = members.map((on) => ({
      on,
      selections: identities.keyOf(on)
        ? this.ofType(on, { ...reach, entities: reach.entities + 1 })
        : this.fieldsOf(on, reach),
    }));

    const narrowed = withoutConflicts(branches, common).flatMap(({ on, selections }): Selected[] => {
      const own = selections.filter((selected) => !isRepeatedLeaf(selected, common));
      return own.every((selected) => 'fragment' in selected) ? own : [{ on, selections: own }];
    });
    return [TYPENAME, ...common, ...narrowed];
  }

  /** A union has no fields, but its members may have an interface with an `id`. */
  private sharedId(union: GraphQLUnionType): Selected[] {
    const interfaces = new Set(union.getTypes().flatMap((member) => member.getInterfaces()));
    const memberCount = (on: GraphQLAbstractType): number =>
      union.getTypes().filter((member) => this.options.schema.isSubType(on, member)).length;
    const candidates = byName(interfaces).filter((on) => this.options.identities.keyOf(on));
    const [on] = candidates.sort((a, b) => memberCount(b) - memberCount(a));
    return on ? [{ on, selections: this.keyFields(on, this.options.identities.keyOf(on) ?? []) }] : [];
  }

  /** The identity first, then the other leaves, then the objects. */
  private fieldsOf(type: GraphQLNamedType, reach: Reach): SelectedField[] {
    // An interface leaves a deprecated key to its members.
    const key = this.keyFields(type, this.options.identities.keyOf(type) ?? []).filter(
      ({ field }) => !isAbstractType(type) || !isDeprecated(field),
    );
    if (key.some(({ field }) => isDeprecated(field)) && isRetired(type)) return [];
    const leaves: SelectedField[] = [];
    const objects: SelectedField[] = [];
    for (const field of fieldsOf(type).filter(isSelectable)) {
      const inner = getNamedType(field.type);
      const keyField = key.find((selected) => selected.field === field);
      if (isLeafType(inner)) {
        if (!keyField) leaves.push({ field });
      } else if (isCompositeType(inner) && (reach.entities > 0 || !isPaged(field))) {
        const selections = this.ofType(inner, reach);
        if (selections.length === 0) continue;
        if (keyField) keyField.selections = selections;
        else objects.push({ field, selections });
      }
    }
    return [...key, ...leaves, ...objects];
  }

  /** Selected whatever the depth, and even where deprecated: the cache cannot do without them. */
  private keyFields(type: GraphQLNamedType, paths: string[][]): SelectedField[] {
    return [...Map.groupBy(paths, ([name = '']) => name)].flatMap(([name, group]) => {
      const field = fieldOf(type, name);
      if (!field) return [];
      const rests = group.map((path) => path.slice(1)).filter((rest) => rest.length > 0);
      return [rests.length > 0 ? { field, selections: this.keyFields(getNamedType(field.type), rests) } : { field }];
    });
  }

  private once(key: string, plan: () => Selected[]): Selected[] {
    const selections = this.planned.get(key) ?? plan();
    this.planned.set(key, selections);
    return selections;
  }
}

function isRepeatedLeaf(selected: Selected, common: readonly SelectedField[]): boolean {
  if (!('field' in selected) || selected.selections) return false;
  return common.some(({ field }) => field.name === selected.field.name);
}
