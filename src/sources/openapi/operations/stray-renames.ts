import { sortedEntries } from '../../../base/order.js';
import { didYouMean } from '../../../base/suggest.js';
import { kebabCase } from '../../../model/names.js';
import type { Definitions } from '../../../model/shape.js';
import { recordOf } from '../node.js';
import type { Reader } from '../reader.js';
import { routeOf } from './endpoints.js';
import type { NamedEndpoint } from './naming.js';

/** Reports each entry of `rename` that has no effect, as when the spec has dropped what it names. */
export function reportStrayRenames(
  endpoints: readonly NamedEndpoint[],
  definitions: Definitions,
  { document, context: { config, source, warn } }: Reader,
): void {
  const summaries = endpoints.map(({ summary }) => summary);
  const keys = new Set([
    ...Object.keys(recordOf(document.schemas)),
    ...endpoints.map(routeOf),
    ...summaries.map(({ id }) => id),
  ]);
  const names = new Set([...definitions.keys(), ...summaries.map(({ name }) => name)]);
  const groups = new Set(summaries.map(({ group }) => group));
  for (const [key, name] of sortedEntries(source.rename)) {
    if (keys.has(key) || names.has(name) || groups.has(kebabCase(name))) continue;
    warn({
      ...config.placeOf('sources', source.name, 'rename', key),
      kind: 'stray-rename',
      cause: `Nothing that is generated is called ${JSON.stringify(key)}.`,
      remedy: didYouMean(key, [...keys, ...names, ...groups]) ?? 'Remove the entry.',
    });
  }
}
