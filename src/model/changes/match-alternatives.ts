import { baseKindOf, type Alternative, type Alternatives } from './alternatives.js';

export interface Matching {
  pairs: [before: Alternative, after: Alternative][];
  gone: Alternative[];
  added: Alternative[];
}

type Key = (alternative: Alternative, reader: Alternatives) => string | undefined;

/** The fields with a single possible value, such as `__typename`, which say what an object is. */
export function tagOf({ fields }: Alternative, reader: Alternatives): string | undefined {
  const tags = [...(fields ?? [])].flatMap(([name, { outline }]) => {
    const [only, other] = reader.of(outline);
    return !other && only?.values?.length === 1 ? [`${name}: ${JSON.stringify(only.values[0])}`] : [];
  });
  return tags.length > 0 ? `{ ${tags.sort().join(', ')} }` : undefined;
}

/** From the surest sign that two alternatives are the same thing to the weakest. */
const KEYS: Key[] = [
  (each) => JSON.stringify([each.kind, each.limits, each.rest, each.prefix, [...(each.fields ?? [])]]),
  tagOf,
  (each) => each.name && `${baseKindOf(each)} ${each.name}`,
  (each, reader) => (each.fields && !tagOf(each, reader) ? [...each.fields.keys()].sort().join() : undefined),
  (each, reader) => (tagOf(each, reader) ? undefined : baseKindOf(each)),
];

/** Works out which member of a union became which, whatever their order. */
export function matchAlternatives(
  before: Alternative[],
  after: Alternative[],
  readers: { before: Alternatives; after: Alternatives },
): Matching {
  const [onlyBefore] = before;
  const [onlyAfter] = after;
  if (
    onlyBefore &&
    onlyAfter &&
    before.length + after.length === 2 &&
    baseKindOf(onlyBefore) === baseKindOf(onlyAfter)
  ) {
    return { pairs: [[onlyBefore, onlyAfter]], gone: [], added: [] };
  }
  const pairs: Matching['pairs'] = [];
  const gone = new Set(before);
  const added = new Set(after);
  for (const keyOf of KEYS) {
    const candidates = Map.groupBy(added, (each) => keyOf(each, readers.after));
    candidates.delete(undefined);
    for (const earlier of gone) {
      const later = candidates.get(keyOf(earlier, readers.before))?.shift();
      if (!later) continue;
      pairs.push([earlier, later]);
      gone.delete(earlier);
      added.delete(later);
    }
  }
  return { pairs, gone: [...gone], added: [...added] };
}
