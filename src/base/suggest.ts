import { compareText } from './order.js';

const MOST_LISTED = 60;

/** `Did you mean "Order"?` for the closest candidate, or undefined where none is close. */
export function didYouMean(given: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  // A typo changes two characters at most, or a third of a long name.
  const mostEdits = Math.max(2, Math.floor(given.length / 3));
  let bestDistance = mostEdits + 1;
  for (const candidate of [...candidates].sort()) {
    if (Math.abs(candidate.length - given.length) >= bestDistance) continue;
    const distance = editDistance(given.toLowerCase(), candidate.toLowerCase());
    if (distance >= bestDistance) continue;
    best = candidate;
    bestDistance = distance;
  }
  return best === undefined ? undefined : `Did you mean ${JSON.stringify(best)}?`;
}

/** The Levenshtein distance. */
function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let row = 0; row < a.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < b.length; column++) {
      const substitution = (previous[column] ?? 0) + (a[row] === b[column] ? 0 : 1);
      current.push(Math.min(substitution, (previous[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1));
    }
    previous = current;
  }
  return previous[b.length] ?? 0;
}

/** The closest of the values, then a list of them. */
export function choices(given: string, label: string, values: Iterable<string>): string {
  const all = [...new Set(values)].sort(compareText);
  const rest = all.length > MOST_LISTED ? ` and ${all.length - MOST_LISTED} more` : '';
  const list = `${label}: ${all.slice(0, MOST_LISTED).join(', ') || 'none'}${rest}.`;
  const closest = didYouMean(given, all);
  return closest ? `${closest} ${list}` : list;
}
