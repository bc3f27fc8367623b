// An application from the preset keeps each library's options in two files: for the real servers, and for mocks.
import { ignoreWarnings } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { readConfig } from '../../config/parse-config.js';
import { stringLiteral } from '../../emit/code/escape.js';
import { baseUrlOptions } from '../../emit/pages/examples.js';
import { loadTemplates, type Render } from '../../emit/templates.js';
import { APPLICATIONS } from '../../frameworks/apps/index.js';
import type { Model } from '../../model/model.js';
import { kebabCase } from '../../model/names.js';
import { badOption } from '../bad-input.js';
import type { Library } from '../project/library.js';
import type { Application } from './application.js';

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
  return { model, render: await loadTemplates(readConfig(files, root), new RecordedInputs(files), ignoreWarnings) };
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
    mockTypes: 'DataClientOptions',
    mocks: '{}',
    showsNotice: false,
  };
  files.write(live, render(`preset/${app.framework}/data-options.ts`, data));
  files.write(mocks, render('preset/data-options.mocks.ts', data));
  APPLICATIONS[app.framework].preset.replaceInDevelopment?.(files, app, live, mocks);
  return live;
}
