// Puts the page in the place of what Nx's generators start a project with.
import { posix } from 'node:path';
import { filesUnder, type FileSystem } from '../../base/file-system.js';
import type { Render } from '../../emit/templates.js';
import type { WriteTemplate } from '../../frameworks/apps/application-support.js';
import { APPLICATIONS } from '../../frameworks/apps/index.js';
import { isPaged } from '../../model/methods.js';
import { type Page, pageData } from './page-data.js';
import { hasForm } from './row-actions.js';
import { componentOf } from './section-data.js';

export function templateWriter(files: FileSystem, render: Render, page: Page): WriteTemplate {
  const data = pageData(page);
  return (template, path, more) => files.write(path, render(`preset/${template}`, { ...data, ...more }));
}

export function writePage(files: FileSystem, write: WriteTemplate, page: Page): void {
  writeFeature(files, write, page);

  const { framework, app } = page.layout;
  const { preset } = APPLICATIONS[framework];
  const folder = `${app.root}/src/app`;
  removeUnder(files, folder, /nx-?welcome|\.spec\.|\.module\.css$/i);
  write('styles.css', `${app.root}/src/styles.css`);
  for (const name of ['data-options.mocks.ts', 'mocks-notice.ts']) write(name, `${folder}/${name}`);
  write(`${framework}/app.spec.${preset.extensions.test}`, `${folder}/app.spec.${preset.extensions.test}`);
  preset.showPage(files, app, write);
}

function writeFeature(files: FileSystem, write: WriteTemplate, { layout, sections }: Page): void {
  const { framework, feature } = layout;
  const { extensions, pageExport, finishFeature } = APPLICATIONS[framework].preset;
  const lib = `${feature.root}/src/lib`;
  const writeComponent = (template: string, file = template, more?: object): void =>
    write(`${framework}/${template}.${extensions.component}`, `${lib}/${file}.${extensions.component}`, more);

  removeUnder(files, lib, /./);
  finishFeature?.(files, feature);
  files.write(`${feature.root}/src/index.ts`, `${pageExport}\n`);
  write('page.css', `${feature.root}/src/styles.css`);
  write('rows.ts', `${lib}/rows.ts`);
  write(`${framework}/overview-page.spec.${extensions.test}`, `${lib}/overview-page.spec.${extensions.test}`);
  writeComponent('overview-page');
  writeComponent('table-card');
  if (sections.some(({ details, create }) => details ?? create)) writeComponent('side-panel');
  if (sections.some(hasForm)) {
    write('fields.ts', `${lib}/fields.ts`);
    writeComponent('item-form');
  }
  for (const section of sections) {
    const { data } = section;
    writeComponent(isPaged(section.method) ? 'paged-section' : 'section', componentOf(section, 'section').file, data);
    for (const part of ['details', 'create'] as const) {
      if (section[part]) writeComponent(part, componentOf(section, part).file, data);
    }
  }
}

function removeUnder(files: FileSystem, folder: string, pattern: RegExp): void {
  for (const path of filesUnder(files, folder, () => true)) if (pattern.test(posix.basename(path))) files.remove(path);
}
