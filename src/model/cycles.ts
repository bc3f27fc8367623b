import type { Definitions } from './shape.js';
import { referencesOfDefinition } from './shapes.js';

/**
 * For each definition, a name that it shares with exactly those it forms a cycle with (Kosaraju, without recursion).
 * A cycle comes before those that it refers to.
 */
export function cyclesOf(definitions: Definitions): Map<string, string> {
  const references = new Map([...definitions].map(([name, definition]) => [name, referencesOfDefinition(definition)]));
  const referrers = new Map([...definitions.keys()].map((name): [string, string[]] => [name, []]));
  for (const [name, targets] of references) for (const target of targets) referrers.get(target)?.push(name);

  const cycles = new Map<string, string>();
  for (const leader of finishingOrder(references).reverse()) {
    const pending = [leader];
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      if (cycles.has(name)) continue;
      cycles.set(name, leader);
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
