import type { Shape } from '../shape.js';
import type { Search } from './candidates.js';
import { examplesOf } from './all-of.js';
import { isUsuallyAbsent, plausibleNumber, textMaker } from './plausible-values.js';

/** The value that the search would find first, for a shape that needs no search. Most properties have such a shape. */
export function simpleValue(shape: Shape, name: string, search: Search): unknown {
  if (shape.rules) return undefined;
  if (shape.examples || shape.default) {
    const example = examplesOf(shape).find((each) => search.fits(each, shape));
    if (example !== undefined) return example;
  }
  switch (shape.kind) {
    case 'enum':
      return shape.values[0];
    case 'boolean':
      return !isUsuallyAbsent(name);
    case 'string':
      return ifFitting(textMaker(name, shape.format)(0), shape, search);
    case 'number':
    case 'integer':
      return ifFitting(plausibleNumber(name), shape, search);
    case 'union': {
      const member = shape.members.find(({ kind }) => kind !== 'null');
      const isPlain = member && !shape.exclusive && !shape.discriminator && !isUsuallyAbsent(name);
      return isPlain ? simpleValue(member, name, search) : undefined;
    }
    default:
      return undefined;
  }
}

function ifFitting(value: unknown, shape: Shape, search: Search): unknown {
  return search.fits(value, shape) ? value : undefined;
}
