import { getNamedType, TypeNameMetaFieldDef, type GraphQLNamedType } from 'graphql';
import type { Field } from '../schema/types.js';

/** One line of a derived selection, with what is inside it. */
export type Selected = SelectedField | { fragment: DerivedFragment } | { on: GraphQLNamedType; selections: Selected[] };

export interface SelectedField {
  field: Field;
  alias?: string;
  selections?: Selected[];
}

export interface DerivedFragment {
  name: string;
  on: GraphQLNamedType;
  selections: Selected[];
}

export const TYPENAME: SelectedField = { field: TypeNameMetaFieldDef };

export function responseKeyOf({ alias, field }: SelectedField): string {
  return alias ?? field.name;
}

/** The fields at the top of a selection, through all its fragments. */
export function fieldsIn(selections: readonly Selected[]): SelectedField[] {
  return selections.flatMap((selected) => {
    if ('field' in selected) return [selected];
    return fieldsIn('fragment' in selected ? selected.fragment.selections : selected.selections);
  });
}

/** How many selections would be written out. */
export function lineCount(selections: readonly Selected[] = []): number {
  return selections.reduce(
    (sum, selected) => sum + 1 + ('fragment' in selected ? 0 : lineCount(selected.selections)),
    0,
  );
}

/** How deeply fields are nested. */
export function levelsOf(fields: readonly SelectedField[]): number {
  return Math.max(0, ...fields.map(({ selections = [] }) => 1 + levelsOf(fieldsIn(selections))));
}

/** A field with every fragment inside it written out. */
export function inlined(selected: SelectedField): SelectedField {
  const { field, selections } = selected;
  return selections ? { ...selected, selections: inlinedOn(getNamedType(field.type), selections) } : selected;
}

function inlinedOn(type: GraphQLNamedType, selections: readonly Selected[]): Selected[] {
  return selections.flatMap((selected): Selected[] => {
    if ('field' in selected) return [inlined(selected)];
    const { on, selections: inside } = 'fragment' in selected ? selected.fragment : selected;
    return on === type ? inlinedOn(on, inside) : [{ on, selections: inlinedOn(on, inside) }];
  });
}

/** ` { ... }` with one selection to a line, or nothing for a leaf. */
export function printSelections(selections: readonly Selected[] | undefined, indent = ''): string {
  return selections ? ` {\n${printLines(selections, `${indent}  `).join('\n')}\n${indent}}` : '';
}

export function printLines(selections: readonly Selected[], indent: string): string[] {
  return selections.map((selected) => {
    if ('fragment' in selected) return `${indent}...${selected.fragment.name}`;
    if ('on' in selected) return `${indent}... on ${selected.on.name}${printSelections(selected.selections, indent)}`;
    const alias = selected.alias ? `${selected.alias}: ` : '';
    return `${indent}${alias}${selected.field.name}${printSelections(selected.selections, indent)}`;
  });
}
