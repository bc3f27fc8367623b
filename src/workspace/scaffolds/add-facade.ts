import { output, type GeneratorCallback, type Tree } from '@nx/devkit';
import { lineEndOf } from '../../base/decode.js';
import { ignoreWarnings } from '../../base/diagnostic.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { choices } from '../../base/suggest.js';
import { Module } from '../../emit/code/module.js';
import { emitFacade, type Facade, facadeNamed } from '../../emit/facade.js';
import { emitContext } from '../../emit/library.js';
import { FRAMEWORKS } from '../../frameworks/index.js';
import type { Repository } from '../../model/model.js';
import { kebabCase } from '../../model/names.js';
import { badOption } from '../bad-input.js';
import { formatChanges } from '../format-changes.js';
import { MAIN_ENTRY } from '../project/entry-paths.js';
import { listOption } from '../repository/options.js';
import { checkName, ExistingLibrary, type ScaffoldOptions } from './existing-library.js';

export interface FacadeOptions extends ScaffoldOptions {
  name: string;
  repositories?: string[];
}

/** A library with no more repositories than this gives them all to a facade that names none. */
const MOST_BY_DEFAULT = 5;

export async function addFacade(tree: Tree, options: FacadeOptions): Promise<GeneratorCallback> {
  checkName(options.name, 'checkout');
  const library = new ExistingLibrary(tree, options);
  const facade = facadeNamed(options.name);
  const model = await library.model();
  const { emitter } = FRAMEWORKS[library.config.framework];
  const context = await emitContext(model, library.config, emitter, new RecordedInputs(library.files), ignoreWarnings);
  const files = emitFacade(facade, chosenRepositories(model.repositories, listOption(options.repositories)), context);

  const taken = [...files.keys()].map((path) => library.inWorkspace(path)).find((path) => tree.exists(path));
  if (taken) throw badOption('name', `${taken} exists already.`, 'Choose another name.');
  for (const [path, text] of files) tree.write(library.inWorkspace(path), text);
  exportFromEntryPoint(tree, library, facade);
  if (!options.skipFormat) await formatChanges(tree);

  const bodyLines = [`Write its methods in ${library.inWorkspace(facade.path)}`];
  return () => output.success({ title: `Added ${facade.className}.`, bodyLines });
}

function chosenRepositories(all: Repository[], wanted: string[]): Repository[] {
  const names = all.map(({ name }) => name);
  const remedyFor = (given: string): string => choices(given, 'The repositories', names);
  if (wanted.length === 0 && all.length > 0 && all.length <= MOST_BY_DEFAULT) return all;
  if (wanted.length === 0)
    throw badOption('repositories', 'Name the repositories that the facade uses.', remedyFor(''));
  const chosen = wanted.map((given) => {
    const found = all.find(({ name, className }) => name === kebabCase(given) || className === given);
    if (!found)
      throw badOption('repositories', `There is no repository named ${JSON.stringify(given)}.`, remedyFor(given));
    return found;
  });
  return [...new Set(chosen)];
}

function exportFromEntryPoint(tree: Tree, library: ExistingLibrary, { className, path }: Facade): void {
  const entryPoint = library.inWorkspace(MAIN_ENTRY);
  const text = tree.read(entryPoint, 'utf8');
  if (text === null) throw badOption('project', `${entryPoint} does not exist.`, 'Run nx sync first.');
  const lineEnd = lineEndOf(text);
  const statement = `export { ${className} } from ${new Module(MAIN_ENTRY, library.config).specifier(path)};`;
  if (!text.includes(`export { ${className} }`)) tree.write(entryPoint, text.trimEnd() + lineEnd + statement + lineEnd);
}
