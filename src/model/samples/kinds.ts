import type { NumberShape, Rule, Shape } from '../shape.js';
import { arrays } from './arrays.js';
import type { Candidates, Search, Spot } from './candidates.js';
import { copyOf } from './conjunction.js';
import { ObjectBuilder } from './objects.js';
import { numbers, strings } from './scalars.js';
import { SampleFile } from './value.js';
import { isUsuallyAbsent, momentAt } from './words.js';

const VARIATIONS = 100;

/** Candidates for parts that hold no union. Where their kinds differ, none of the candidates will fit. */
export function valuesOfKind(parts: Shape[], rules: Rule[], spot: Spot, search: Search): Iterable<unknown> {
  const listed = parts.find((part) => part.kind === 'enum');
  if (listed) return listed.values.values().map(copyOf);
  if (parts.every((part) => part.kind === 'object')) return new ObjectBuilder(parts, rules, spot, search).candidates();
  if (parts.every((part) => part.kind === 'array')) return arrays(parts, rules, spot, search);
  if (parts.every((part) => part.kind === 'string')) return strings(parts, spot.name);
  if (parts.every(isNumeric)) {
    const isBig = parts.some((part) => part.kind === 'bigint');
    return numbers(parts, spot.name).map((value) => (isBig ? BigInt(Math.trunc(value)) : value));
  }
  switch (parts[0]?.kind) {
    case 'boolean':
      return isUsuallyAbsent(spot.name) ? [false, true] : [true, false];
    case 'null':
      return [null];
    case 'date':
      return series(momentAt);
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
