import { InputError } from '../base/diagnostic.js';
import { sortedEntries } from '../base/order.js';
import { didYouMean } from '../base/suggest.js';
import type { Config, SourceConfig } from '../config/config.js';
import type { Source, SourceContext } from './model.js';
import { isIdentifier, pascalCase, RESERVED_TYPE_NAMES, wordsOf } from './names.js';

type Spellings = readonly (string | undefined)[];

/** The entry of `rename` for the first of the keys that has one. */
export function exactRename({ rename }: SourceConfig, keys: Spellings): { key: string; name: string } | undefined {
  for (const key of keys) {
    const name = key === undefined ? undefined : rename[key];
    if (key !== undefined && name !== undefined) return { key, name };
  }
  return undefined;
}

/** What the rules, one after another, make of the first spelling that they change. The caller settles its case. */
export function renameByRules({ renameRules }: SourceConfig, spellings: Spellings): { name: string } | undefined {
  for (const spelling of spellings) {
    if (spelling === undefined) continue;
    const name = renameRules.reduce((text, { pattern, replacement }) => text.replace(pattern, replacement), spelling);
    // `/Dto$/` must leave a name to a schema that is called just that.
    if (name !== spelling && wordsOf(name).length > 0) return { name };
  }
  return undefined;
}

export interface Renameable {
  hasEffect(key: string, name: string): boolean;
  suggestions: Iterable<string>;
  /** The names that rules are tried on. */
  ruleSubjects(): string[];
}

/** Reports each entry of `rename` that has no effect, as when the schema has dropped what it names. */
export function reportRenamesWithoutEffect({ config, source, warn }: SourceContext, names: Renameable): void {
  const report = (key: string, cause: string, remedy: string): void =>
    warn({ ...config.placeOf('sources', source.name, 'rename', key), kind: 'stray-rename', cause, remedy });
  for (const [key, name] of sortedEntries(source.rename)) {
    if (names.hasEffect(key, name)) continue;
    const remedy = didYouMean(key, names.suggestions) ?? 'Remove the entry.';
    report(key, `Nothing that is generated is called ${JSON.stringify(key)}.`, remedy);
  }
  let subjects = source.renameRules.length > 0 ? names.ruleSubjects() : [];
  for (const { key, pattern, replacement } of source.renameRules) {
    if (!subjects.some((subject) => subject.search(pattern) >= 0))
      report(key, `The rule ${key} matches no operation, schema or group.`, 'Correct it, or remove it.');
    subjects = subjects.map((subject) => subject.replace(pattern, replacement));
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
