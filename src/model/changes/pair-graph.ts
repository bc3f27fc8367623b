import type { Alternatives } from './alternatives.js';
import type { Direction, Finding } from './change.js';
import { ShapeComparison } from './compare-shapes.js';
import type { Outline } from './outline.js';

/** In a schema where every type reaches every other, all changes would otherwise be listed under all methods. */
export const MAX_FINDINGS = 50;
/** A message abridges a longer path. */
const MAX_PATH_STEPS = 12;

/** The path from a pair down to a finding, as a linked list, so that longer paths share their ends. */
interface LinkedPath {
  step: string;
  next?: LinkedPath;
  /** The last step, which a shortened path keeps. */
  last: string;
}

/** An earlier and a later shape at the same path. */
export interface Pair {
  before: Outline;
  after: Outline;
  usedBy: { pair: Pair; step: string }[];
  /** The nearest findings in and below it: one more than `MAX_FINDINGS` at most, of the breaking and of the safe. */
  reached?: Record<'breaking' | 'safe', Map<Finding, LinkedPath | undefined>>;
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
    const byAfter = this.byOutlines.get(before) ?? new Map<Outline, Pair>();
    this.byOutlines.set(before, byAfter);
    const pair = byAfter.get(after) ?? this.add(before, after);
    byAfter.set(after, pair);
    return pair;
  }

  /** Compares all pairs, then carries the findings upwards breadth first, so that each arrives by its shortest path. */
  compare(): void {
    const queue: { pair: Pair; finding: Finding; linkedPath?: LinkedPath }[] = [];
    const reach = (pair: Pair, finding: Finding, linkedPath?: LinkedPath): void => {
      pair.reached ??= { breaking: new Map(), safe: new Map() };
      const reached = finding.breaking ? pair.reached.breaking : pair.reached.safe;
      if (reached.size > MAX_FINDINGS || reached.has(finding)) return;
      reached.set(finding, linkedPath);
      queue.push({ pair, finding, linkedPath });
    };
    // Both lists grow during the loop.
    for (const pair of this.pairs) {
      const { findings, below } = new ShapeComparison(this.readers, this.direction, pair);
      for (const finding of findings) reach(pair, finding);
      for (const { step, before, after } of below) {
        // Two fields that both went from `integer` to `string` are two changes, so plain kinds get a pair of their own.
        const isPlain = [before, after].every((each) => typeof each === 'string' && !each.startsWith('#'));
        if (isPlain && before === after) continue;
        const child = isPlain ? this.add(before, after) : this.pair(before, after);
        child.usedBy.push({ pair, step });
      }
    }
    for (const { pair, finding, linkedPath } of queue) {
      for (const { pair: user, step } of pair.usedBy)
        reach(user, finding, { step, next: linkedPath, last: linkedPath?.last ?? step });
    }
  }

  private add(before: Outline, after: Outline): Pair {
    const pair = { before, after, usedBy: [] };
    this.pairs.push(pair);
    return pair;
  }
}

export function pathOf(start: string, linkedPath: LinkedPath | undefined, finding: Finding): string {
  let path = start;
  let rest = linkedPath;
  for (let steps = 0; rest && steps < MAX_PATH_STEPS; steps++) {
    path += rest.step;
    rest = rest.next;
  }
  if (rest) path += `…${rest.last}`;
  return path + (finding.step ?? '');
}
