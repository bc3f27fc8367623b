import type { GraphQLNamedType } from 'graphql';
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

export function keyOf({ alias, field }: SelectedField): string {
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

/** ` { ... }` with one selection to a line, or nothing for a leaf. */
export function printSelections(selections: readonly Selected[] | undefined, margin = ''): string {
  if (!selections) return '';
  const inner = `${margin}  `;
  const lines = selections.map((selected) => {
    if ('fragment' in selected) return `${inner}...${selected.fragment.name}`;
    if ('on' in selected) return `${inner}... on ${selected.on.name}${printSelections(selected.selections, inner)}`;
    const alias = selected.alias ? `${selected.alias}: ` : '';
    return `${inner}${alias}${selected.field.name}${printSelections(selected.selections, inner)}`;
  });
  return ` {\n${lines.join('\n')}\n${margin}}`;
}
