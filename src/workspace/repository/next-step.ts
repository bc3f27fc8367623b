import { posix } from 'node:path';
import type { Repository } from '../../model/model.js';
import { repositoryPath } from '../../emit/paths.js';
import { FRAMEWORKS } from '../../frameworks/index.js';
import type { Plan } from '../../sync/index.js';
import { counted } from '../../sync/report/wording.js';
import type { PluginOptions } from '../plugin-options.js';
import type { Library } from '../project/library.js';

const MOST_NAMED = 5;

/** What a user types to test, sync and check a library. */
export interface LibraryCommands {
  test: string;
  sync: string;
  check: string;
}

export function nxCommands({ name }: Library, targets: PluginOptions): LibraryCommands {
  return {
    test: `nx test ${name}`,
    sync: `nx run ${name}:${targets.codegenTargetName}`,
    check: `nx run ${name}:${targets.syncCheckTargetName}`,
  };
}

/** What the generator ends with. */
export function nextStep(
  library: Library,
  plan: Plan,
  commands: LibraryCommands,
  appSteps: string[],
): { title: string; bodyLines: string[] } {
  const { root, importPath, framework, testRunner } = library;
  const all = plan.model?.repositories ?? [];
  const created = new Set(plan.changes.filter(({ action }) => action === 'create').map(({ path }) => path));
  const classPath = (repository: Repository): string =>
    posix.join(root, repositoryPath(repository.name, 'repository.ts'));
  const added = all.filter((repository) => created.has(classPath(repository)));
  const first = added[0] ?? all[0];
  const firstCall = first && [
    `  import { ${FRAMEWORKS[framework].setUpExport}, ${first.className} } from '${importPath}';`,
    `  Make a first call, as shown in ${root}/API.gen.md`,
    `  Map results to your own types in ${classPath(first)}`,
  ];
  return {
    title: added.length > 0 ? `Added ${listed(added)} to ${root}.` : `${root} is up to date.`,
    bodyLines: [
      'Next:',
      ...appSteps.map((step) => `  ${step}`),
      ...(firstCall ?? []),
      ...(testRunner === 'none' ? [] : [`  Run the generated tests: ${commands.test}`]),
      `  After a schema changes: ${commands.sync}`,
      `  In CI: ${commands.check}`,
    ],
  };
}

function listed(repositories: Repository[]): string {
  const methods = counted(repositories.flatMap((repository) => repository.methods).length, 'method');
  const names = repositories.map(({ className }) => className);
  return `${names.length > MOST_NAMED ? `${names.length} repositories` : names.join(', ')} (${methods})`;
}
