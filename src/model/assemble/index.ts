import type { Warn } from '../../base/diagnostic.js';
import { sortedBy } from '../../base/order.js';
import type { Config } from '../../config/config.js';
import type { Model, OpenedSource, Repository, Source } from '../model.js';
import { NameScope, pascalCase } from '../names.js';
import type { Method } from '../operation.js';
import { checkRenamedTypes } from '../renames.js';
import { boundMethod, type Lookup, plainMethod } from './binding.js';
import { type Choice, draftRepositories, type RepositoryDraft } from './drafts.js';

/** Decides the repositories, then reads from each source only the operations that they call. */
export async function assembleModel(config: Config, opened: OpenedSource[], warn: Warn): Promise<Model> {
  const ordered = sortedBy(opened, ({ name }) => name);
  const drafts = sortedBy(draftRepositories(config, ordered), ({ name }) => name);
  const choices = Map.groupBy(drafts.flatMap(choicesIn), ({ source }) => source);

  const sources: Source[] = [];
  for (const source of ordered) {
    const selected = new Set(choices.get(source)?.map(({ operation }) => operation));
    if (selected.size === 0) warnOfUnusedSource(source, config, warn);
    sources.push(await source.build(selected));
  }
  for (const source of sources) checkRenamedTypes(source, config);

  const lookup = lookupIn(sources);
  const stems = new NameScope().claimAll(drafts.map(({ name }) => ({ key: name, wanted: pascalCase(name), rank: 0 })));
  const repositories = drafts.map((draft): Repository => {
    const { name, declared } = draft;
    const place = declared ? config.placeOf('repositories', declared.name) : config.placeOf('sources');
    const report = (cause: string, remedy: string): void => warn({ ...place, kind: 'name-clash', cause, remedy });
    const className = `${stems.get(name)}Repository`;
    if (stems.get(name) !== pascalCase(name))
      report(`Two repositories would be ${pascalCase(name)}Repository.`, `"${name}" is ${className}.`);
    const bound = draft.bound.map((method) => boundMethod(method, lookup, warn));
    const methods = sortedBy([...bound, ...selectedMethods(draft, lookup, report)], (method) => method.name);
    return { name, className, methods };
  });
  return { sources, repositories: repositories.filter(({ methods }) => methods.length > 0) };
}

function choicesIn({ selected, bound }: RepositoryDraft): Choice[] {
  return [...selected, ...bound.flatMap(({ binding, variants }) => [binding, ...(variants?.values() ?? [])])];
}

function keyOf({ source, operation }: Choice): string {
  return `${source.name}:${operation}`;
}

function lookupIn(sources: Source[]): Lookup {
  const byKey = new Map<string, ReturnType<Lookup>>();
  for (const { name, operations, definitions } of sources)
    for (const operation of operations) byKey.set(`${name}:${operation.name}`, { operation, definitions });
  return (choice) => byKey.get(keyOf(choice));
}

function warnOfUnusedSource({ name, operations }: OpenedSource, config: Config, warn: Warn): void {
  const remedy =
    operations.length === 0
      ? 'Its schema has no operations.'
      : 'Give it "repositories": "all", or name it in the "from" of a repository.';
  warn({ ...config.placeOf('sources', name), kind: 'unused-source', cause: `No repository calls "${name}".`, remedy });
}

/** Where two sources bring the same name, the repository's `from` keeps it, then REST, then the first source by name. */
function selectedMethods(
  { name: repository, declared, selected, bound }: RepositoryDraft,
  lookup: Lookup,
  report: (cause: string, remedy: string) => void,
): Method[] {
  const choices = new Map(selected.map((choice) => [keyOf(choice), choice]));
  const names = new NameScope(bound.map(({ name }) => name)).claimAll(
    [...choices].map(([key, { source, operation }]) => ({
      key,
      wanted: operation,
      rank: source.name === declared?.from ? 0 : 1 + Number(source.protocol !== 'http'),
      fallback: `${operation}${pascalCase(source.name)}`,
    })),
  );
  return [...choices].flatMap(([key, choice]) => {
    const found = lookup(choice);
    // A source reports the operations that it has to leave out.
    if (!found) return [];
    const name = names.get(key) ?? choice.operation;
    if (name !== choice.operation) {
      report(
        `More than one source gives the repository "${repository}" a method ${choice.operation}.`,
        `${key} is ${name}. To choose, bind ${choice.operation} under "repositories" > "${repository}" > "methods".`,
      );
    }
    return [plainMethod(name, found)];
  });
}
