import type { Definitions } from './shape.js';
import { referencesOfDefinition } from './shapes.js';

const known = new WeakMap<Definitions, ReadonlyMap<string, number>>();

/**
 * For each definition, a number that it shares with exactly those it forms a cycle with. A cycle has a lower number
 * than those that it refers to.
 */
export function cyclesOf(definitions: Definitions): ReadonlyMap<string, number> {
  const cycles = known.get(definitions) ?? findCycles(definitions);
  known.set(definitions, cycles);
  return cycles;
}

/** Strongly connected components by Kosaraju's algorithm, without recursion, since a chain of references can be long. */
function findCycles(definitions: Definitions): Map<string, number> {
  const references = new Map([...definitions].map(([name, definition]) => [name, referencesOfDefinition(definition)]));
  const referrers = new Map([...definitions.keys()].map((name): [string, string[]] => [name, []]));
  for (const [name, targets] of references) for (const target of targets) referrers.get(target)?.push(name);

  const cycles = new Map<string, number>();
  for (const [number, leader] of finishingOrder(references).reverse().entries()) {
    const pending = [leader];
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      if (cycles.has(name)) continue;
      cycles.set(name, number);
      for (const referrer of referrers.get(name) ?? []) pending.push(referrer);
    }
  }
  return cycles;
}

/** Depth first, each name after all that it leads to. */
function finishingOrder(references: ReadonlyMap<string, readonly string[]>): string[] {
  const finished: string[] = [];
  const entered = new Set<string>();
  const steps = [...references.keys()].map((name) => ({ name, leaving: false }));
  for (let step = steps.pop(); step; step = steps.pop()) {
    if (step.leaving) finished.push(step.name);
    if (entered.has(step.name)) continue;
    entered.add(step.name);
    steps.push({ name: step.name, leaving: true });
    for (const name of references.get(step.name) ?? []) steps.push({ name, leaving: false });
  }
  return finished;
}
