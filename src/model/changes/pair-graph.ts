import type { Alternatives } from './alternatives.js';
import type { Direction, Finding } from './change.js';
import { ShapeComparison } from './compare-shapes.js';
import type { Outline } from './outline.js';

/** In a schema where every type reaches every other, all changes would otherwise be listed under all methods. */
export const MOST_FINDINGS = 50;
const LONGEST_PATH = 12;

/** The way from a pair down to a finding. */
interface Trail {
  step: string;
  next?: Trail;
  /** The last step, which a shortened path keeps. */
  last: string;
}

/** An earlier and a later shape that stand in the same place. */
export interface Pair {
  before: Outline;
  after: Outline;
  usedBy: { pair: Pair; step: string }[];
  /** The nearest findings in and below it: one more than `MOST_FINDINGS` at most, of the breaking and of the safe. */
  reached?: Record<'breaking' | 'safe', Map<Finding, Trail | undefined>>;
}

/** Compares each pair of shapes once, however many methods and cycles lead to it. */
export class PairGraph {
  private readonly byOutlines = new Map<Outline, Map<Outline, Pair>>();
  private readonly pairs: Pair[] = [];

  constructor(
    private readonly readers: { before: Alternatives; after: Alternatives },
    private readonly direction: Direction,
  ) {}

  pair(before: Outline, after: Outline): Pair {
    let withBefore = this.byOutlines.get(before);
    if (!withBefore) this.byOutlines.set(before, (withBefore = new Map()));
    let pair = withBefore.get(after);
    if (!pair) withBefore.set(after, (pair = this.add(before, after)));
    return pair;
  }

  /** Compares all pairs, then carries the findings upwards breadth first, so that each arrives by its shortest path. */
  compare(): void {
    const queue: { pair: Pair; finding: Finding; trail?: Trail }[] = [];
    const reach = (pair: Pair, finding: Finding, trail?: Trail): void => {
      pair.reached ??= { breaking: new Map(), safe: new Map() };
      const reached = finding.breaking ? pair.reached.breaking : pair.reached.safe;
      if (reached.size > MOST_FINDINGS || reached.has(finding)) return;
      reached.set(finding, trail);
      queue.push({ pair, finding, trail });
    };
    // Both lists grow during the loop.
    for (const pair of this.pairs) {
      const { findings, below } = new ShapeComparison(this.readers, this.direction, pair);
      for (const finding of findings) reach(pair, finding);
      for (const { step, before, after } of below) {
        // Two fields that both went from `integer` to `string` are two changes, so plain kinds get a pair of their own.
        const isPlain = [before, after].every((each) => typeof each === 'string' && !each.startsWith('#'));
        if (isPlain && before === after) continue;
        (isPlain ? this.add(before, after) : this.pair(before, after)).usedBy.push({ pair, step });
      }
    }
    for (const { pair, finding, trail } of queue) {
      for (const { pair: user, step } of pair.usedBy)
        reach(user, finding, { step, next: trail, last: trail?.last ?? step });
    }
  }

  private add(before: Outline, after: Outline): Pair {
    const pair = { before, after, usedBy: [] };
    this.pairs.push(pair);
    return pair;
  }
}

export function pathOf(start: string, trail: Trail | undefined, finding: Finding): string {
  let path = start;
  for (let length = 0; trail && length < LONGEST_PATH; length++, trail = trail.next) path += trail.step;
  return `${path}${trail ? `…${trail.last}` : ''}${finding.step ?? ''}`;
}
