import { InputError, type Place } from '../base/diagnostic.js';
import type { OperationSummary } from './operation.js';

/** The ways in which `data-layer.json` names an operation, the least ambiguous first. */
const KEY_FORMS: readonly ((operation: OperationSummary) => string | undefined)[] = [
  ({ name }) => name,
  ({ id }) => id,
  ({ route }) => route,
  ({ methodName }) => methodName,
];

/** `get  /orders` is `GET /orders`. */
export function normalKey(key: string): string {
  return key.replace(/^([a-z]+)\s+(?=\/)/i, (_, method: string) => `${method.toUpperCase()} `);
}

/**
 * The operations that a key names by its id, its method's name or its route. Only an id that the schema repeats names
 * more than one. Throws an `InputError` for a method name that several groups have, unless `group` is among them.
 */
export function operationsNamed(
  operations: readonly OperationSummary[],
  key: string,
  place: () => Place,
  group?: string,
): OperationSummary[] {
  const wanted = [key, normalKey(key)];
  const matches = KEY_FORMS.map((form) => operations.filter((each) => wanted.some((text) => form(each) === text)));
  const ownMethod = matches.at(-1)?.filter((each) => each.group === group) ?? [];
  const found = ownMethod.length > 0 ? ownMethod : (matches.find(({ length }) => length > 0) ?? []);
  if (found.length < 2 || found !== matches.at(-1)) return found;
  throw new InputError({
    ...place(),
    cause: `More than one group has a method ${key}.`,
    remedy: `Name one of ${found.map(({ id }) => JSON.stringify(id)).join(', ')}.`,
  });
}
