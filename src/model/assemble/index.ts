import { InputError, type Warn } from '../../base/diagnostic.js';
import { sortedBy } from '../../base/order.js';
import type { Config } from '../../config/config.js';
import { keyOfUse, type OperationUse } from '../media-choice.js';
import type { Model, OpenedSource, Repository, Source } from '../model.js';
import { NameScope, pascalCase } from '../names.js';
import { matchingAny } from '../patterns.js';
import { checkRenamedTypes } from '../renames.js';
import { boundMethod, type Lookup } from './binding.js';
import { type BindingDraft, type SelectedOperation, draftRepositories, keyOf, type RepositoryDraft } from './drafts.js';
import { selectedMethods } from './selected-methods.js';

/** Decides the repositories, then reads from each source only the operations that they call. */
export async function assembleModel(config: Config, opened: OpenedSource[], warn: Warn): Promise<Model> {
  const ordered = sortedBy(opened, ({ name }) => name);
  const excluded = new Map(ordered.map((source) => [source, excludedFrom(source, config, warn)]));
  const isExcluded = ({ source, operation }: SelectedOperation): boolean =>
    excluded.get(source)?.has(operation.name) ?? false;
  const drafts = sortedBy(draftRepositories(config, ordered, isExcluded), ({ name }) => name);
  const selections = Map.groupBy(drafts.flatMap(operationsIn), ({ source }) => source);

  const sources: Source[] = [];
  const servedSchemas: Source[] = [];
  for (const source of ordered) {
    if (isServed(source, config)) {
      servedSchemas.push(await source.build(new Set()));
      continue;
    }
    const selected = new Set(selections.get(source)?.map(({ operation }) => operation.name));
    if (selected.size === 0) warnOfUnusedSource(source, config, warn);
    sources.push(await source.build(selected, excluded.get(source), selections.get(source)?.map(useOf)));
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
    if (declared && methods.length === 0) {
      const cause = `No operation is left for the repository "${name}".`;
      warn({ ...place, kind: 'empty-repository', cause, remedy: 'Remove it, or narrow its source\'s "exclude".' });
    }
    return { name, className, methods };
  });
  return { sources, servedSchemas, repositories: repositories.filter(({ methods }) => methods.length > 0) };
}

/** A schema that has no operations and yet has `codegen` is there for that alone, as a server's own schema is. */
function isServed({ name }: OpenedSource, config: Config): boolean {
  const source = config.sources.find((each) => each.name === name);
  return source?.derive === false && source.documents.length === 0 && Object.keys(source.codegen).length > 0;
}

function excludedFrom({ name, operations }: OpenedSource, config: Config, warn: Warn): Set<string> {
  const source = config.sources.find((each) => each.name === name);
  return source ? matchingAny(operations, 'exclude', { config, source, warn }) : new Set();
}

function operationsIn({ selected, bound }: RepositoryDraft): SelectedOperation[] {
  const bindings = bound.flatMap(({ binding, variants }) => [binding, ...(variants?.values() ?? [])]);
  return [...selected, ...bindings, ...bindings.flatMap(({ original }) => original ?? [])];
}

function useOf(selection: SelectedOperation | BindingDraft): OperationUse {
  const operation = selection.operation.name;
  if (!('config' in selection)) return { operation };
  const {
    config: { accept, contentType },
    source,
    placeOf,
  } = selection;
  if (source.protocol !== 'http' && (accept ?? contentType) !== undefined) {
    const key = accept === undefined ? 'contentType' : 'accept';
    throw new InputError({ ...placeOf(key), cause: `"${key}" is for OpenAPI operations only.`, remedy: 'Remove it.' });
  }
  return { operation, accept, contentType, placeOf };
}

function lookupIn(sources: Source[]): Lookup {
  const byKey = new Map<string, ReturnType<Lookup>>();
  for (const { name, operations, definitions } of sources)
    for (const operation of operations) {
      const chosen = operation.protocol === 'http' ? operation.chosen : undefined;
      byKey.set(keyOfUse(`${name}:${operation.name}`, chosen), { operation, definitions });
    }
  return (selection) => byKey.get(keyOfUse(keyOf(selection), useOf(selection)));
}

function warnOfUnusedSource({ name, operations }: OpenedSource, config: Config, warn: Warn): void {
  const remedy =
    operations.length === 0
      ? 'Its schema has no operations.'
      : 'Give it "repositories": "all", or name it in the "from" of a repository.';
  warn({ ...config.placeOf('sources', name), kind: 'unused-source', cause: `No repository calls "${name}".`, remedy });
}
