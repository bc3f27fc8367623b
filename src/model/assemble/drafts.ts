import { InputError, type Place } from '../../base/diagnostic.js';
import type { BindingConfig, Config, MethodConfig, RepositoryConfig } from '../../config/config.js';
import type { OpenedSource } from '../model.js';
import { isMethodName, kebabCase } from '../names.js';
import type { OperationSummary } from '../operation.js';
import { groupNamed, groupsOf, selectByName, selectByPattern, selectOperation } from './select.js';

/** An operation that has been chosen and not yet read. */
export interface SelectedOperation {
  source: OpenedSource;
  operation: OperationSummary;
}

export function keyOf({ source, operation }: SelectedOperation): string {
  return `${source.name}:${operation.name}`;
}

export interface BindingDraft extends SelectedOperation {
  config: BindingConfig;
  /** What `convertTo` names. */
  original?: SelectedOperation;
  placeOf: Config['placeOf'];
}

export interface MethodDraft {
  name: string;
  binding: BindingDraft;
  variants?: Map<string, BindingDraft>;
}

/** What a repository is to hold. All that goes by one name is one repository, whatever its source. */
export interface RepositoryDraft {
  name: string;
  declared?: RepositoryConfig;
  /** By group or pattern. They keep their own names. */
  selected: SelectedOperation[];
  /** By `methods`. */
  bound: MethodDraft[];
}

/** @param isExcluded An excluded operation is selected by no group or pattern; `methods` can still bind it. */
export function draftRepositories(
  config: Config,
  sources: OpenedSource[],
  isExcluded: (selection: SelectedOperation) => boolean,
): RepositoryDraft[] {
  const drafts = new Map<string, RepositoryDraft>();
  const draftOf = (name: string): RepositoryDraft => {
    const draft = drafts.get(name) ?? { name, selected: [], bound: [] };
    drafts.set(name, draft);
    return draft;
  };

  for (const source of sources) {
    if (!config.sources.some(({ name, all }) => all && name === source.name)) continue;
    for (const [group, operations] of groupsOf(source))
      draftOf(group).selected = draftOf(group).selected.concat(withSource(source, operations));
  }

  for (const declared of config.repositories) {
    const placeOf: Config['placeOf'] = (...keys) => config.placeOf('repositories', declared.name, ...keys);
    const draft = draftOf(kebabCase(declared.name));
    if (draft.declared) {
      const cause = `"${draft.declared.name}" and "${declared.name}" would share the folder "${draft.name}".`;
      throw new InputError({ ...placeOf(), cause, remedy: 'Rename one of them.' });
    }
    const scope = { declared, sources, placeOf };
    draft.declared = declared;
    draft.bound = Object.entries(declared.methods).map(([name, method]) => draftMethod(name, method, scope));
    draft.selected = draft.selected.concat(selectionOf(scope, draft.bound.length + draft.selected.length > 0));
    draft.selected = draft.selected.filter(({ operation }) => !Object.hasOwn(declared.methods, operation.methodName));
  }
  return [...drafts.values()].map((draft) => ({
    ...draft,
    selected: draft.selected.filter((each) => !isExcluded(each)),
  }));
}

interface Scope {
  declared: RepositoryConfig;
  sources: OpenedSource[];
  placeOf: Config['placeOf'];
}

function withSource(source: OpenedSource, operations: OperationSummary[]): SelectedOperation[] {
  return operations.map((operation) => ({ source, operation }));
}

function selectionOf({ declared, sources, placeOf }: Scope, hasMethods: boolean): SelectedOperation[] {
  const { name, from, select } = declared;
  if (from === undefined && select.length === 0 && hasMethods) return [];
  const source = sourceNamed(from, sources, placeOf());
  if (select.length > 0) {
    const matches = select.flatMap((pattern, index) => selectByPattern(source, pattern, placeOf('select', index)));
    return withSource(source, matches);
  }
  return withSource(source, hasMethods ? groupNamed(source, name) : selectByName(source, name, placeOf()));
}

/** The config has checked the names that it holds. A library's only source need not be named. */
function sourceNamed(name: string | undefined, sources: OpenedSource[], place: Place): OpenedSource {
  const source = sources.find((each) => (name === undefined ? sources.length === 1 : each.name === name));
  if (source) return source;
  const remedy = `Give the repository a "from": one of ${sources.map((each) => each.name).join(', ')}.`;
  throw new InputError({ ...place, cause: 'It is not clear which source is meant.', remedy });
}

function draftMethod(name: string, method: MethodConfig, scope: Scope): MethodDraft {
  const placeOf: Config['placeOf'] = (...keys) => scope.placeOf('methods', name, ...keys);
  if (!isMethodName(name)) {
    const remedy = 'Choose an identifier that does not begin with "$" and that a class does not have already.';
    throw new InputError({ ...placeOf(), cause: `${JSON.stringify(name)} cannot be the name of a method.`, remedy });
  }
  if (!('variants' in method)) return { name, binding: draftBinding(method, { ...scope, placeOf }) };

  const variants = new Map<string, BindingDraft>();
  for (const [variant, binding] of Object.entries(method.variants))
    variants.set(
      variant,
      draftBinding(binding, { ...scope, placeOf: (...keys) => placeOf('variants', variant, ...keys) }),
    );
  const binding = variants.get(method.default);
  if (!binding) throw new Error(`The config has no variant ${method.default}.`);
  return { name, binding, variants };
}

function draftBinding(config: BindingConfig, scope: Scope): BindingDraft {
  const { placeOf } = scope;
  const original =
    config.convertTo === undefined ? undefined : selectedBy(config.convertTo, scope, placeOf('convertTo'));
  return { ...selectedBy(config.operation, scope, placeOf()), config, original, placeOf };
}

function selectedBy(written: string, { declared, sources }: Scope, place: Place): SelectedOperation {
  const [sourceName, ...wanted] = written.split(':');
  const source = sourceNamed(sourceName, sources, place);
  const group = groupNamed(source, declared.name)[0]?.group;
  return { source, operation: selectOperation(source, wanted.join(':'), place, group) };
}
