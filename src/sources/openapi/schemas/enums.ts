import { isDeepStrictEqual } from 'node:util';
import { isJson, type Json } from '../../../base/json.js';
import { testPattern } from '../../../model/regex/match.js';
import type { Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, recordOf } from '../node.js';
import { ANY, ARRAY, BOOLEAN, NUMBER, STRING, typeOfValue, type Types } from './json-types.js';
import { type SchemaGraph } from './schema-graph.js';

/** The values that `enum` and `const` allow among the given types, or undefined where they say nothing. */
export function readValues(node: Node, types: Types, graph: SchemaGraph): Json[] | undefined {
  const keywords = recordOf(node);
  const listed = Array.isArray(keywords['enum'])
    ? correctedValues(node, keywords['enum'].filter(isJson), types, graph)
    : undefined;
  const constant = 'const' in keywords ? [keywords['const']].filter(isJson) : undefined;
  const values =
    constant?.filter((value) => !listed || listed.some((each) => isDeepStrictEqual(each, value))) ?? listed;
  return values && [...new Set(values)].filter((value) => typeOfValue(value) & types);
}

/** Handles the ways in which real specs contradict their own `type`. */
function correctedValues(node: Node, values: Json[], types: Types, graph: SchemaGraph): Json[] | undefined {
  const mismatches = values.filter((value) => value !== null && !(typeOfValue(value) & types));
  const allMismatch = mismatches.length === values.filter((value) => value !== null).length;
  const warn = (cause: string, remedy: string): void => graph.warn(childOf(node, 'enum'), 'enum', cause, remedy);
  if (values.length === 0 && graph.isLegacy) {
    warn('The enum lists no value.', 'It is ignored.');
    return undefined;
  }
  const { type } = recordOf(node);
  if (mismatches.length === 0 || typeof type !== 'string' || !(graph.isLegacy || allMismatch)) return values;
  if (type === 'array' && allMismatch && graph.isLegacy && types & ARRAY) {
    warn('The enum of an array lists no arrays.', 'It is ignored: move it under "items".');
    return undefined;
  }
  warn(`${JSON.stringify(mismatches[0])} is not of type ${type}.`, 'Such values are converted where they can be.');
  return values.map((value) => (mismatches.includes(value) ? converted(value, types) : value));
}

function converted(value: Json, types: Types): Json {
  if (types === ANY || typeof value === 'object') return value;
  if (types & STRING) return String(value);
  if (types & NUMBER && typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value)) return Number(value);
  if (types & BOOLEAN && (value === 'true' || value === 'false')) return value === 'true';
  return value;
}

/** Whether a listed value meets the bounds beside the list, or undefined where only the validator can tell. */
export function meetsBounds(value: Json, shape: Shape): boolean | undefined {
  if (shape.kind === 'string' && typeof value === 'string') {
    const { minLength = 0, maxLength = Infinity, pattern } = shape;
    const { length } = [...value];
    return length >= minLength && length <= maxLength && (!pattern || testPattern(pattern, value));
  }
  if ((shape.kind === 'number' || shape.kind === 'integer' || shape.kind === 'bigint') && typeof value === 'number') {
    const {
      minimum = -Infinity,
      maximum = Infinity,
      exclusiveMinimum = -Infinity,
      exclusiveMaximum = Infinity,
    } = shape;
    if (shape.multipleOf !== undefined) return undefined;
    return value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
  }
  return typeof value === 'object' && value !== null ? undefined : true;
}
