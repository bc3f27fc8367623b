import type { Source } from '../model/model.js';

/** Makes one thing for each source, and gives the function that finds it by the source's name. */
export function bySource<T>(sources: readonly Source[], make: (source: Source) => T): (name: string) => T {
  const made = new Map(sources.map((source) => [source.name, make(source)]));
  return (name) => {
    const found = made.get(name);
    if (found === undefined) throw new Error(`The model has no source ${name}.`);
    return found;
  };
}
