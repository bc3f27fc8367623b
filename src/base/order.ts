/** Orders by code unit, so that no machine's locale changes the output. */
export function compareText(a: string, b: string): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

export function sortedBy<T>(items: Iterable<T>, key: (item: T) => string): T[] {
  const list = Array.from(items);
  // Most lists are in order already, and this asks for each key once.
  let previous = '';
  for (const item of list) {
    const current = key(item);
    if (current < previous) return list.sort((a, b) => compareText(key(a), key(b)));
    previous = current;
  }
  return list;
}

export function sortedEntries<T>(record: Readonly<Record<string, T>>): [string, T][] {
  return sortedBy(Object.entries(record), ([key]) => key);
}
