import { NameScope, pascalCase } from '../names.js';
import type { Method } from '../operation.js';
import { type Lookup, plainMethod } from './binding.js';
import { type SelectedOperation, keyOf, type RepositoryDraft } from './drafts.js';
import { groupNamed } from './select.js';

/** Where two sources bring the same name, the repository's `from` keeps it, then REST, then the first source by name. */
export function selectedMethods(
  { name: repository, declared, selected, bound }: RepositoryDraft,
  lookup: Lookup,
  report: (cause: string, remedy: string) => void,
): Method[] {
  const choices = new Map(selected.map((selection) => [keyOf(selection), selection]));
  const wantedBy = wantedNames([...choices.values()], repository);
  const names = new NameScope(bound.map(({ name }) => name)).claimAll(
    [...choices].map(([key, selection]) => ({
      key,
      wanted: wantedBy(selection),
      rank: selection.source.name === declared?.from ? 0 : 1 + Number(selection.source.protocol !== 'http'),
      fallback: `${wantedBy(selection)}${pascalCase(selection.source.name)}`,
    })),
  );
  return [...choices].flatMap(([key, selection]) => {
    const found = lookup(selection);
    // A source reports the operations that it has to leave out.
    if (!found) return [];
    const wanted = wantedBy(selection);
    const name = names.get(key) ?? wanted;
    if (name !== wanted) {
      report(
        `More than one source gives the repository "${repository}" a method ${wanted}.`,
        `${key} is ${name}. To choose, bind ${wanted} under "repositories" > "${repository}" > "methods".`,
      );
    }
    return [plainMethod(name, found)];
  });
}

/**
 * A repository that selects from several groups may meet one method name in each. The group that it is named after
 * keeps `findAll`, and the others have `postsFindAll`.
 */
function wantedNames(choices: SelectedOperation[], repository: string): (selection: SelectedOperation) => string {
  const methodOf = ({ source, operation }: SelectedOperation): string => `${source.name}:${operation.methodName}`;
  const namesakes = Map.groupBy(choices, methodOf);
  return (selection) => {
    const { source, operation } = selection;
    const keepsName =
      namesakes.get(methodOf(selection))?.length === 1 || groupNamed(source, repository).includes(operation);
    return keepsName ? operation.methodName : operation.name;
  };
}
