/** Orders by code unit, so that no machine's locale changes the output. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function sortedBy<T>(items: Iterable<T>, key: (item: T) => string): T[] {
  const list = [...items];
  // Most lists are in order already, and this asks for each key once.
  const keys = list.map((item) => key(item));
  const isSorted = keys.every((each, index) => (keys[index - 1] ?? '') <= each);
  return isSorted ? list : list.sort((a, b) => compareText(key(a), key(b)));
}

export function sortedEntries<T>(record: Readonly<Record<string, T>>): [string, T][] {
  return sortedBy(Object.entries(record), ([key]) => key);
}
