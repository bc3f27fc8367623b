import { getNullableType, type GraphQLArgument, type OperationTypeNode } from 'graphql';
import { byName, type Field } from '../schema/types.js';
import { printSelections, type DerivedFragment, type Selected } from './selected.js';

const WIDEST_LIST = 70;

interface DerivedOperation {
  operationType: OperationTypeNode;
  operationName: string;
  field: Field;
  selections: Selected[] | undefined;
}

/** One root field, with a variable for each of its arguments. */
export function printOperation({ operationType, operationName, field, selections }: DerivedOperation): string {
  const args = byName(field.args);
  const variables = printList(args.map(printVariable), '');
  const given = printList(
    args.map(({ name }) => `${name}: $${name}`),
    '  ',
  );
  return `${operationType} ${operationName}${variables} {\n  ${field.name}${given}${printSelections(selections, '  ')}\n}`;
}

export function printFragment({ name, on, selections }: DerivedFragment): string {
  return `fragment ${name} on ${on.name}${printSelections(selections)}`;
}

/** An argument's default stays with the server: its variable is nullable, so that it can be left out. */
function printVariable({ name, type, defaultValue }: GraphQLArgument): string {
  return `$${name}: ${String(defaultValue === undefined ? type : getNullableType(type))}`;
}

function printList(items: readonly string[], margin: string): string {
  if (items.length === 0) return '';
  const line = items.join(', ');
  if (line.length <= WIDEST_LIST) return `(${line})`;
  return `(\n${items.map((item) => `${margin}  ${item}\n`).join('')}${margin})`;
}
