// Puts the page in the place of what Nx's generators start a project with.
import { posix } from 'node:path';
import { filesUnder, type FileSystem } from '../../base/file-system.js';
import type { Render } from '../../emit/templates.js';
import { JsonFile } from '../../base/json-file.js';
import type { Layout } from './nx-projects.js';
import { type Page, pageData, sectionData } from './page-data.js';

/** Renders one of `templates/preset` to a path. */
type Write = (template: string, path: string, more?: object) => void;

export function writePage(files: FileSystem, render: Render, page: Page): void {
  const { layout, sections } = page;
  const { framework, app, feature } = layout;
  const data = pageData(page);
  const write: Write = (template, path, more) => files.write(path, render(`preset/${template}`, { ...data, ...more }));
  const ending = framework === 'react' ? 'tsx' : 'ts';

  const lib = `${feature.root}/src/lib`;
  removeUnder(files, lib, /./);
  files.write(`${feature.root}/src/index.ts`, "export { OverviewPage } from './lib/overview-page';\n");
  write('rows.ts', `${lib}/rows.ts`);
  for (const name of ['overview-page', 'overview-page.spec', 'table-card']) {
    write(`${framework}/${name}.${ending}`, `${lib}/${name}.${ending}`);
  }
  for (const section of sections) {
    const { template, ...more } = sectionData(section, page);
    write(`${framework}/${template}.${ending}`, `${lib}/${section.name}-section.${ending}`, more);
  }

  removeUnder(files, `${app.root}/src/app`, /nx-welcome|\.spec\.|\.module\.css$/);
  write('styles.css', `${app.root}/src/styles.css`);
  write('data-options.mocks.ts', `${app.root}/src/app/data-options.mocks.ts`);
  write(`${framework}/app.spec.${ending}`, `${app.root}/src/app/app.spec.${ending}`);
  (framework === 'react' ? finishReactApp : finishAngularApp)(files, app, write);
}

function finishReactApp(files: FileSystem, { root }: Layout['app'], write: Write): void {
  write('react/app.tsx', `${root}/src/app/app.tsx`);
  // The mocks are loaded with a top-level await.
  new JsonFile(files, `${root}/tsconfig.json`).set(['compilerOptions', 'target'], 'es2022');
}

function finishAngularApp(files: FileSystem, { root }: Layout['app'], write: Write): void {
  const folder = `${root}/src/app`;
  write('angular/app.routes.ts', `${folder}/app.routes.ts`);
  // Its name follows the workspace's defaults.
  for (const file of files.list(folder)) {
    if (file.name.endsWith('.html')) files.write(posix.join(folder, file.name), '<router-outlet />\n');
  }
}

/** Angular's is the development configuration as it is before the mocks go into it. Vite needs only a `--mode`. */
export function addLiveConfiguration(files: FileSystem, { framework, app: { name, root } }: Layout): void {
  if (framework !== 'angular') return;
  const project = new JsonFile<{ targets: { build: { configurations: { development: object } } } }>(
    files,
    `${root}/project.json`,
  );
  const builds = ['targets', 'build', 'configurations'];
  project.set([...builds, 'live'], project.value.targets.build.configurations.development);
  project.set(['targets', 'serve', 'configurations', 'live'], { buildTarget: `${name}:build:live` });
  // Zod and Apollo Client take an application past Nx's 500 kB.
  project.set([...builds, 'production', 'budgets', 0, 'maximumWarning'], '750kb');
}

function removeUnder(files: FileSystem, folder: string, pattern: RegExp): void {
  for (const path of filesUnder(files, folder, () => true)) if (pattern.test(posix.basename(path))) files.remove(path);
}
