import type { NumberShape, Rule, Shape } from '../shape.js';
import { arrays } from './arrays.js';
import type { Candidates, Search, Position } from './candidates.js';
import { copyOf } from './all-of.js';
import { ObjectBuilder } from './objects.js';
import { numbers, strings } from './scalars.js';
import { SampleFile } from './sample.js';
import { isUsuallyAbsent, dateAt } from './plausible-values.js';

/** How many different dates or files an array of unique items can have. */
const VARIATIONS = 100;

/** Candidates for parts that hold no union. Where their kinds differ, none of the candidates will fit. */
export function valuesOfKind(parts: Shape[], rules: Rule[], position: Position, search: Search): Iterable<unknown> {
  const enumPart = parts.find((part) => part.kind === 'enum');
  if (enumPart) return enumPart.values.values().map(copyOf);
  if (parts.every((part) => part.kind === 'object'))
    return new ObjectBuilder(parts, rules, position, search).candidates();
  if (parts.every((part) => part.kind === 'array')) return arrays(parts, rules, position, search);
  if (parts.every((part) => part.kind === 'string')) return strings(parts, position.name);
  if (parts.every(isNumeric)) {
    const isBig = parts.some((part) => part.kind === 'bigint');
    return numbers(parts, position.name).map((value) => (isBig ? BigInt(Math.trunc(value)) : value));
  }
  switch (parts[0]?.kind) {
    case 'boolean':
      return isUsuallyAbsent(position.name) ? [false, true] : [true, false];
    case 'null':
      return [null];
    case 'date':
      return series(dateAt);
    case 'binary': {
      const { named } = parts[0];
      return series((index) => new SampleFile(`file ${index + 1}`, named && `file-${index + 1}`));
    }
    default:
      return [];
  }
}

function isNumeric(shape: Shape): shape is NumberShape {
  return shape.kind === 'number' || shape.kind === 'integer' || shape.kind === 'bigint';
}

function* series(make: (index: number) => unknown): Candidates {
  for (let index = 0; index < VARIATIONS; index++) yield make(index);
}
