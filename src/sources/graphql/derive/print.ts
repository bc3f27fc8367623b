import { getNullableType, type GraphQLArgument, type OperationTypeNode } from 'graphql';
import { byName, type Field } from '../schema/types.js';
import { printLines, printSelections, type DerivedFragment, type SelectedField } from './selected.js';

/** A longer list of arguments or variables gets a line for each. */
const WIDEST_LIST = 70;

interface DerivedOperation {
  operationType: OperationTypeNode;
  operationName: string;
  /** The root field, with all that is inside it. */
  root: SelectedField;
  /** The one that takes the variables. */
  field: Field;
}

/** One root field, with a variable for each argument of the field that is asked for. */
export function printOperation({ operationType, operationName, root, field }: DerivedOperation): string {
  const variables = printList(byName(field.args).map(printVariable), '');
  return `${operationType} ${operationName}${variables} {\n${printTowards(field, root, '  ')}\n}`;
}

/** Within a namespace the way to the field is the last selection, after the identity. */
function printTowards(target: Field, { field, selections = [] }: SelectedField, indent: string): string {
  const next = selections.at(-1);
  if (field === target || !next || !('field' in next)) {
    const given = printList(
      byName(field.args).map(({ name }) => `${name}: $${name}`),
      indent,
    );
    return `${indent}${field.name}${given}${next ? printSelections(selections, indent) : ''}`;
  }
  const lines = [...printLines(selections.slice(0, -1), `${indent}  `), printTowards(target, next, `${indent}  `)];
  return `${indent}${field.name} {\n${lines.join('\n')}\n${indent}}`;
}

export function printFragment({ name, on, selections }: DerivedFragment): string {
  return `fragment ${name} on ${on.name}${printSelections(selections)}`;
}

/** An argument's default stays with the server: its variable is nullable, so that it can be left out. */
function printVariable({ name, type, defaultValue }: GraphQLArgument): string {
  return `$${name}: ${String(defaultValue === undefined ? type : getNullableType(type))}`;
}

function printList(items: readonly string[], indent: string): string {
  if (items.length === 0) return '';
  const line = items.join(', ');
  if (line.length <= WIDEST_LIST) return `(${line})`;
  return `(\n${items.map((item) => `${indent}  ${item}\n`).join('')}${indent})`;
}
