import { posix } from 'node:path';
import { JsonFile } from '../../base/json-file.js';
import type { ApplicationSupport, PresetSupport } from '../apps/application-support.js';
import { ANGULAR_WIRING } from './wiring.js';

const BOOTSTRAP_CALL = /\b(bootstrapApplication|bootstrapModule)\(/;
const BUILD_CONFIGURATIONS = ['targets', 'build', 'configurations'];

const PRESET: PresetSupport = {
  plugin: {
    name: '@nx/angular',
    generators: '@nx/angular/generators',
    app: { minimal: true, routing: true },
    feature: { standalone: true, prefix: 'lib' },
  },
  extensions: { component: 'ts', test: 'ts' },
  pageExport: "export { OverviewPage } from './lib/overview-page';",
  formPackages: ['@angular/forms'],
  storybook: {
    framework: '@storybook/angular',
    pageImport: "import { OverviewPage } from './overview-page';",
    peers(versionOf) {
      const [core = '*', tools = '*'] = ['@angular/core', '@angular/cli'].map(versionOf);
      // The CLI's 22.2.7 goes with Architect's 0.2202.7.
      const architect = tools.replace(
        /(\d+)\.(\d+)\./,
        (_all, major: string, minor: string) => `0.${major}${minor.padStart(2, '0')}.`,
      );
      return {
        '@angular/animations': core,
        '@angular/platform-browser-dynamic': core,
        '@angular-devkit/build-angular': tools,
        '@angular-devkit/architect': architect,
      };
    },
    addStyles(files, { root }, path) {
      const project = new JsonFile(files, `${root}/project.json`);
      for (const target of ['storybook', 'build-storybook'])
        project.set(['targets', target, 'options', 'styles'], [path]);
    },
  },
  liveFlag: '-c live',

  // It is the development configuration, as that is before the mocks go into it.
  addLiveConfiguration(files, { name, root }) {
    const project = new JsonFile<{ targets: { build: { configurations: { development: object } } } }>(
      files,
      `${root}/project.json`,
    );
    project.set([...BUILD_CONFIGURATIONS, 'live'], project.value.targets.build.configurations.development);
    project.set(['targets', 'serve', 'configurations', 'live'], { buildTarget: `${name}:build:live` });
  },

  replaceInDevelopment(files, { root }, live, mocks) {
    const replacements = [...BUILD_CONFIGURATIONS, 'development', 'fileReplacements'];
    new JsonFile(files, `${root}/project.json`).add(replacements, { replace: live, with: mocks });
  },

  showPage(files, { root }, write) {
    const folder = `${root}/src/app`;
    write('angular/app.routes.ts', `${folder}/app.routes.ts`);
    // Its name follows the workspace's defaults.
    for (const file of files.list(folder)) {
      if (file.name.endsWith('.html')) files.write(posix.join(folder, file.name), '<router-outlet />\n');
    }
  },
};

export const ANGULAR_APPLICATIONS: ApplicationSupport = {
  recognises: ({ texts }) => texts.some((text) => BOOTSTRAP_CALL.test(text)),
  wiring: ANGULAR_WIRING,
  preset: PRESET,
};
