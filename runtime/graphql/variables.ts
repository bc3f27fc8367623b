import type { DocumentNode } from '@apollo/client';
import { getMainDefinition } from '@apollo/client/utilities';
import { ownValue } from '../core/values.js';
import type { GraphqlCall } from './operation.js';
import { literalValue } from './syntax.js';

/** The arguments that the operation declares. The cache needs their defaults too; a server applies them itself. */
export function variablesOf(
  document: DocumentNode,
  args: GraphqlCall['args'],
  withDefaults = false,
): Record<string, unknown> {
  const operation = getMainDefinition(document);
  const declared = operation.kind === 'OperationDefinition' ? (operation.variableDefinitions ?? []) : [];
  const entries = declared.map(({ variable, defaultValue }) => {
    const given = ownValue(args, variable.name.value);
    const value = given === undefined && withDefaults && defaultValue ? literalValue(defaultValue) : given;
    return [variable.name.value, value] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
