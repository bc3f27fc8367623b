import { getNamedType, isLeafType, type GraphQLObjectType } from 'graphql';
import { camelCase, NameScope } from '../../../model/names.js';
import { fieldsIn, responseKeyOf, TYPENAME, type Selected, type SelectedField } from './selected.js';

/** What is selected for one member of a union or an interface. */
export interface Branch {
  on: GraphQLObjectType;
  selections: Selected[];
}

/** The selection of an interface or a union: what is common to its members, then what each adds. */
export function withMembers(common: readonly SelectedField[], branches: readonly Branch[]): Selected[] {
  const narrowed = withoutConflicts(branches, common).flatMap(({ on, selections }): Selected[] => {
    const own = selections.filter((selected) => !isRepeatedLeaf(selected, common));
    return own.every((selected) => 'fragment' in selected) ? own : [{ on, selections: own }];
  });
  return [TYPENAME, ...common, ...narrowed];
}

function isRepeatedLeaf(selected: Selected, common: readonly SelectedField[]): boolean {
  if (!('field' in selected) || selected.selections) return false;
  return common.some(({ field }) => field.name === selected.field.name);
}

/**
 * GraphQL demands that a key has one shape in all branches. A branch that breaks this is written out in full, with an
 * alias for each such field, so that the fragment it shares with other operations keeps its plain names.
 *
 * @param common Selected for every member, outside the branches.
 */
function withoutConflicts(branches: readonly Branch[], common: readonly SelectedField[]): Branch[] {
  const commonByKey = new Map(common.map((selected) => [responseKeyOf(selected), selected]));
  const usesByKey = Map.groupBy(
    branches.flatMap(({ selections }) => fieldsIn(selections)),
    responseKeyOf,
  );
  const conflicting = new Set(
    [...usesByKey].filter(([key, uses]) => !commonByKey.has(key) && anyDiffer(uses, uses)).map(([key]) => key),
  );
  const aliases = new NameScope([...commonByKey.keys(), ...usesByKey.keys()]);

  return branches.map((branch) => {
    const fields = fieldsIn(branch.selections);
    // A member may narrow the type of its interface's field, which is then selected on the interface alone.
    const kept = fields.filter((selected) => {
      const shared = commonByKey.get(responseKeyOf(selected));
      return !shared || !differ(shared, selected);
    });
    if (kept.length === fields.length && !kept.some((selected) => conflicting.has(responseKeyOf(selected))))
      return branch;
    const selections = kept.map((selected) => {
      if (!conflicting.has(responseKeyOf(selected))) return selected;
      return { ...selected, alias: aliases.claim(camelCase(`${branch.on.name} ${selected.field.name}`)) };
    });
    return { on: branch.on, selections };
  });
}

function anyDiffer(these: readonly SelectedField[], those: readonly SelectedField[]): boolean {
  return these.some((a) => those.some((b) => differ(a, b)));
}

/** The specification's SameResponseShape, negated. */
function differ(a: SelectedField, b: SelectedField): boolean {
  if (a === b) return false;
  if (responseShapeOf(a) !== responseShapeOf(b)) return true;
  if (!a.selections || !b.selections || a.selections === b.selections) return false;
  return subselectionsDiffer(a.selections, b.selections);
}

/** Selections are shared, so without this the same two would be compared once for every way that leads to them. */
const comparisons = new WeakMap<Selected[], WeakMap<Selected[], boolean>>();

function subselectionsDiffer(a: Selected[], b: Selected[]): boolean {
  const known = comparisons.get(a) ?? new WeakMap<Selected[], boolean>();
  comparisons.set(a, known);
  let isDifferent = known.get(b);
  if (isDifferent === undefined) {
    const inB = Map.groupBy(fieldsIn(b), responseKeyOf);
    isDifferent = fieldsIn(a).some((inner) => anyDiffer([inner], inB.get(responseKeyOf(inner)) ?? []));
    known.set(b, isDifferent);
  }
  return isDifferent;
}

/** A leaf's type, or only the lists and non-nulls around an object. */
function responseShapeOf({ field }: SelectedField): string {
  return isLeafType(getNamedType(field.type)) ? String(field.type) : String(field.type).replace(/\w+/, '{}');
}
