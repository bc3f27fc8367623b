import { badOption } from '../bad-input.js';
import { APPLICATIONS } from '../../frameworks/apps/index.js';
import { Script } from '../../frameworks/apps/script.js';
import { declareDependency } from '../linked-packages.js';
import type { Library } from '../project/library.js';
import type { Workspace } from '../workspace.js';
import type { Application } from './application.js';
import { addOptionsFiles, type OptionsSource } from './options-files.js';

/**
 * Adds the library's provider to the application, unless it has it. Gives lines that say what is left to do.
 * @param optionsSource Makes the library run on mocks in development.
 */
export function wireApplication(
  workspace: Workspace,
  app: Application,
  library: Library,
  optionsSource?: OptionsSource,
): string[] {
  if (library.framework !== app.framework) {
    const cause = `${app.name} needs a library for ${app.framework}, and the framework of ${library.root} is "${library.framework}".`;
    throw badOption('app', cause, `Give --framework=${app.framework}, with --directory for a new library.`);
  }
  if (app.isNext && library.importExtension === 'js') {
    const cause = `Next.js cannot follow the imports of ${library.root}, which end in .js.`;
    const remedy = `Set "importExtension": "none" in its data-layer.json, sync, and drop the endings in your own files there.`;
    throw badOption('app', cause, remedy);
  }
  declareDependency(workspace, app, library);

  const { wiring } = APPLICATIONS[app.framework];
  const { name, entryPoints } = wiring.providerImport;
  const scripts = [...app.scripts].map(([path, text]) => new Script(path, text));
  const isWired = (script: Script): boolean =>
    entryPoints.some((each) => script.imports(name, library.importPath + each));
  if (scripts.some(isWired)) return [];

  const optionsFile = optionsSource && addOptionsFiles(workspace.files, app, library, optionsSource);
  const path = wiring.wire(scripts, library, workspace.files, optionsFile);
  if (path) return [`Set base URLs and credentials in ${optionsFile ?? path}`];
  const steps = wiring.instruction(library).map((line) => `  ${line}`);
  if (optionsFile)
    steps.push(`  Give it the dataOptions of ${optionsFile}, so that it runs on mocks as the others do.`);
  return [`No one place in ${app.name} was safe to add the provider to. Add it yourself:`, ...steps];
}
