import { InputError } from '../base/diagnostic.js';
import { sortedEntries } from '../base/order.js';
import { didYouMean } from '../base/suggest.js';
import type { Config } from '../config/config.js';
import type { Source, SourceContext } from './model.js';
import { isIdentifier, pascalCase, RESERVED_TYPE_NAMES } from './names.js';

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

/** Throws an `InputError` where `rename` has given a definition a name that a type cannot have. */
export function checkRenamedTypes({ name: source, definitions }: Source, config: Config): void {
  const renames = sortedEntries(config.sources.find(({ name }) => name === source)?.rename ?? {});
  for (const name of renames.length > 0 ? definitions.keys() : []) {
    if (isIdentifier(name) && !RESERVED_TYPE_NAMES.has(name)) continue;
    // A schema's variants, such as that for requests, add an ending to its name.
    const [key, chosen] =
      renames.find(([, each]) => each === name) ??
      renames.find(([, each]) => !isIdentifier(each) && name.startsWith(each)) ??
      [];
    if (key === undefined || chosen === undefined) continue;
    throw new InputError({
      ...config.placeOf('sources', source, 'rename', key),
      cause: `${JSON.stringify(chosen)} cannot be the name of a type.`,
      remedy: `Choose another, such as ${JSON.stringify(pascalCase(chosen))}.`,
    });
  }
}
