// The default limits of graphql-armor, and a selection's size as that package counts it.
import type { GraphQLArgument } from 'graphql';
import { TYPENAME, type DerivedFragment, type Selected } from './selected.js';

export const LIMITS = { levels: 6, tokens: 1000, aliases: 15, cost: 5000 };

/** Left free for the error fields that `payloadErrors` adds. */
const SPARE = { tokens: 30, cost: 100 };

/** How many tokens each piece of syntax has. */
const TOKENS = {
  /** `query Name ( ) { ( ) }` */
  operation: 8,
  /** `$name:` before the variable's type, and `name: $name` */
  argument: 7,
  /** `fragment Name on Type` */
  fragmentDefinition: 4,
  /** `...Name` */
  fragmentSpread: 2,
  /** `... on Type` */
  inlineFragment: 3,
  /** `alias:` */
  alias: 2,
  /** `{ }` */
  braces: 2,
};

/** A fragment spread counts as one level, and the fragment as another. */
const SPREAD_LEVELS = 2;
const OBJECT_COST = 2;
const COST_FACTOR = 1.5;

type Size = typeof LIMITS;

const LEAF: Size = { levels: 1, tokens: 1, aliases: 0, cost: 1 };

/**
 * Whether an operation keeps to the limits as it is sent.
 * @param root Its root field, with all that is inside.
 * @param args Each is a variable too.
 */
export function fitsLimits(root: Selected, args: readonly GraphQLArgument[]): boolean {
  const { levels, tokens, aliases, cost } = sizeOfSelection(root);
  const definitions = [...fragmentsIn([root])].map(
    ({ selections }) => TOKENS.fragmentDefinition + sizeOfSet(selections).tokens,
  );
  const heading = [
    TOKENS.operation,
    ...args.map(({ type }) => TOKENS.argument + (String(type).match(/\w+|\W/g)?.length ?? 0)),
  ];
  return (
    levels <= LIMITS.levels &&
    aliases <= LIMITS.aliases &&
    cost + SPARE.cost <= LIMITS.cost &&
    sum([tokens, ...definitions, ...heading, SPARE.tokens]) <= LIMITS.tokens
  );
}

/** Selections are shared, so each is measured once. */
const sizes = new WeakMap<readonly Selected[], Size>();

/** Of `{ ... }`, with the `__typename` that Apollo adds. */
function sizeOfSet(selections: readonly Selected[]): Size {
  let size = sizes.get(selections);
  if (size) return size;
  const parts = [...selections.filter((selected) => selected !== TYPENAME).map(sizeOfSelection), LEAF];
  size = {
    levels: Math.max(...parts.map(({ levels }) => levels)),
    tokens: TOKENS.braces + sum(parts.map(({ tokens }) => tokens)),
    aliases: sum(parts.map(({ aliases }) => aliases)),
    cost: OBJECT_COST + COST_FACTOR * sum(parts.map(({ cost }) => cost)),
  };
  sizes.set(selections, size);
  return size;
}

function sizeOfSelection(selected: Selected): Size {
  if ('fragment' in selected) {
    const { levels, aliases, cost } = sizeOfSet(selected.fragment.selections);
    return {
      levels: levels + SPREAD_LEVELS,
      tokens: TOKENS.fragmentSpread,
      aliases,
      cost: LEAF.cost + COST_FACTOR * cost,
    };
  }
  const aliases = Number('field' in selected && selected.alias !== undefined);
  const tokens = 'on' in selected ? TOKENS.inlineFragment : LEAF.tokens + TOKENS.alias * aliases;
  if (!selected.selections) return { ...LEAF, tokens, aliases };
  const inner = sizeOfSet(selected.selections);
  return { ...inner, levels: inner.levels + 1, tokens: inner.tokens + tokens, aliases: inner.aliases + aliases };
}

function fragmentsIn(selections: readonly Selected[], found = new Set<DerivedFragment>()): Set<DerivedFragment> {
  for (const selected of selections) {
    if (!('fragment' in selected)) {
      fragmentsIn(selected.selections ?? [], found);
    } else if (!found.has(selected.fragment)) {
      found.add(selected.fragment);
      fragmentsIn(selected.fragment.selections, found);
    }
  }
  return found;
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
