import { without } from '../../base/json.js';
import { isNullable } from '../../sources/openapi/schemas/json-types.js';
import type { Keywords } from '../../sources/openapi/schemas/schema-graph.js';
import { alternativesOf, INFERRED } from '../inference/inferred-schema.js';
import {
  annotationsOf,
  type Dialect,
  isBareObject,
  isPlain,
  typeNamesOf,
  withAlternatives,
  withNull,
} from '../inference/keywords.js';
import type { ObservedValues } from '../inference/observed-values.js';

/**
 * Lets a schema allow values of other types as well. It goes on allowing its own, since a recording shows what the
 * server can send, not what it never sends. Only a bare object, which stands for an unknown type, is replaced.
 */
export function widen(schema: Keywords, seen: ObservedValues, dialect: Dialect, isConfirmedObject: boolean): Keywords {
  const others = alternativesOf(seen, dialect).map((other) =>
    other['type'] === 'object' || other['type'] === 'array' ? { [INFERRED]: true, ...other } : other,
  );
  const [first, ...rest] = others;
  const allowsNull = isNullable(schema) || typeNamesOf(schema).includes('null');
  if (first && isBareObject(schema) && !isConfirmedObject) {
    const replaced = { ...annotationsOf(schema), ...(rest.length > 0 ? { anyOf: others } : first) };
    return allowsNull || seen.types.has('null') ? withNull(replaced, dialect) : replaced;
  }

  let widened = schema;
  const addsFractions = seen.types.has('number') && isPlain(schema) && typeNamesOf(schema).includes('integer');
  if (addsFractions) {
    const names = typeNamesOf(schema).map((name) => (name === 'integer' ? 'number' : name));
    widened = { ...without(schema, 'format'), type: names.length > 1 ? names : 'number' };
  }
  const added = others.filter(({ type }) => !(addsFractions && type === 'number'));
  if (added.length > 0) widened = withAlternatives(widened, added);
  return seen.types.has('null') ? withNull(widened, dialect) : widened;
}
