// An application from the preset keeps each library's options in two files: for the real servers, and for mocks.
import { posix } from 'node:path';
import { relativeTo, type FileSystem } from '../../base/file-system.js';
import { JsonFile } from '../../base/json-file.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { readConfig } from '../../config/parse-config.js';
import { stringLiteral } from '../../emit/code/escape.js';
import { baseUrlOptions } from '../../emit/pages/examples.js';
import { loadTemplates, type Render } from '../../emit/templates.js';
import type { Model } from '../../model/model.js';
import { camelCase, kebabCase } from '../../model/names.js';
import { badOption } from '../bad-input.js';
import type { Library } from '../project/library.js';
import type { Application } from './application.js';
import type { Script } from './script.js';

const FIRST_STEM = 'data-options';

/** What the two files are written from. */
export interface OptionsSource {
  model: Model;
  render: Render;
}

function hasOptionsFiles({ root, scripts }: Application): boolean {
  return scripts.has(`${root}/src/app/${FIRST_STEM}.mocks.ts`);
}

/** Undefined for an application that does not run on mocks in this way. */
export async function optionsSourceFor(
  files: FileSystem,
  app: Application,
  { root }: Library,
  model: Model | undefined,
): Promise<OptionsSource | undefined> {
  if (!model || !hasOptionsFiles(app)) return undefined;
  return { model, render: await loadTemplates(readConfig(files, root), new RecordedInputs(files), () => undefined) };
}

/** Gives the file that exports `dataOptions`. */
export function addOptionsFiles(
  files: FileSystem,
  app: Application,
  library: Library,
  { model, render }: OptionsSource,
): string {
  const stem = hasOptionsFiles(app) ? `${kebabCase(library.name)}-options` : FIRST_STEM;
  const [live, mocks] = [`${app.root}/src/app/${stem}.ts`, `${app.root}/src/app/${stem}.mocks.ts`];
  const taken = [live, mocks].find((path) => files.kindOf(path));
  if (taken) throw badOption('app', `${taken} exists already.`, 'Rename it, or leave --app out.');

  const data = {
    app: app.name,
    stem,
    from: stringLiteral(library.importPath),
    testing: stringLiteral(`${library.importPath}/testing`),
    options: baseUrlOptions(model),
    mockHelpers: 'createMockFetch',
    mocks: '{}',
  };
  files.write(live, render(`preset/${app.framework}/data-options.ts`, data));
  files.write(mocks, render('preset/data-options.mocks.ts', data));
  if (app.framework === 'angular') {
    const replacements = ['targets', 'build', 'configurations', 'development', 'fileReplacements'];
    new JsonFile(files, `${app.root}/project.json`).add(replacements, { replace: live, with: mocks });
  }
  return live;
}

/** Imports a library's options into a script, and gives the name to write. Empty where it has no such file. */
export function importOptions(script: Script, { name }: Library, optionsFile: string | undefined): string {
  if (optionsFile === undefined) return '';
  const path = relativeTo(posix.dirname(script.path), optionsFile).replace(/\.ts$/, '');
  return script.addImport('dataOptions', path.startsWith('../') ? path : `./${path}`, `${camelCase(name)}Options`);
}
