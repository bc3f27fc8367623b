import { output, type GeneratorCallback, type Tree } from '@nx/devkit';
import { folderInWorkspace, isWithin } from '../../base/file-system.js';
import { choices } from '../../base/suggest.js';
import { builtInTemplate, overridePath, templateNames } from '../../emit/templates.js';
import { badOption } from '../bad-input.js';
import { writtenPath } from '../repository/schema-option.js';
import { ExistingLibrary } from './existing-library.js';

export interface TemplateOptions {
  name?: string;
  folder?: string;
  project?: string;
}

export async function addTemplate(tree: Tree, options: TemplateOptions): Promise<GeneratorCallback> {
  const name = templateNamed(options.name?.trim() ?? '');
  const library = new ExistingLibrary(tree, options);
  const folder = templatesFolder(tree, library, options);
  const path = overridePath(folder, name);
  if (tree.exists(path)) throw badOption('name', `${path} exists already.`, 'Delete it first to start again.');

  tree.write(path, builtInTemplate(name));
  if (!library.config.templates) library.configFile.set(['templates'], writtenPath(library.config.root, folder));
  await library.sync();
  return () =>
    output.success({ title: `${path} now replaces the plugin's template.`, bodyLines: ['Edit it, then run nx sync.'] });
}

/** Its endings may be left out. */
function templateNamed(given: string): string {
  const names = templateNames();
  const stem = given.replace(/\.ejs$/, '');
  const name = [stem, `${stem}.ts`, `${stem}.md`].find((each) => names.includes(each));
  if (name) return name;
  const cause = given ? `There is no template named ${JSON.stringify(given)}.` : 'No template is named.';
  throw badOption('name', cause, choices(stem, 'The templates', names));
}

function templatesFolder(tree: Tree, library: ExistingLibrary, options: TemplateOptions): string {
  const { templates } = library.config;
  if (options.folder === undefined) return templates ?? library.inWorkspace('templates');
  const folder = folderInWorkspace(tree.root, options.folder);
  if (!isWithin('.', folder)) {
    throw badOption(
      'folder',
      `${JSON.stringify(options.folder)} is not inside the workspace.`,
      'Name a folder that is.',
    );
  }
  if (templates === undefined || templates === folder) return folder;
  throw badOption('folder', `The library keeps its templates in ${templates}.`, 'Leave the option out.');
}
