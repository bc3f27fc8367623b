import { sortedEntries } from '../base/order.js';
import { didYouMean } from '../base/suggest.js';
import type { SourceContext } from './model.js';

/** Reports each entry of `rename` that has no effect, as when the schema has dropped what it names. */
export function reportRenamesWithoutEffect(
  { config, source, warn }: SourceContext,
  hasEffect: (key: string, name: string) => boolean,
  suggestions: Iterable<string>,
): void {
  for (const [key, name] of sortedEntries(source.rename)) {
    if (hasEffect(key, name)) continue;
    warn({
      ...config.placeOf('sources', source.name, 'rename', key),
      kind: 'stray-rename',
      cause: `Nothing that is generated is called ${JSON.stringify(key)}.`,
      remedy: didYouMean(key, suggestions) ?? 'Remove the entry.',
    });
  }
}
