import { JsonFile } from '../../base/json-file.js';
import type { ApplicationSupport, PresetSupport } from '../apps/application-support.js';
import { VUE_WIRING } from './wiring.js';

const IMPORT = /from ['"]vue['"]|\bdefineNuxtConfig\(/;

const PRESET: PresetSupport = {
  plugin: {
    name: '@nx/vue',
    generators: '@nx/vue',
    app: { bundler: 'vite', unitTestRunner: 'vitest', routing: false },
    feature: { bundler: 'none', unitTestRunner: 'vitest', component: false, strict: true },
  },
  extensions: { component: 'vue', test: 'ts' },
  pageExport: "export { default as OverviewPage } from './lib/overview-page.vue';",
  formPackages: [],
  storybook: { framework: '@storybook/vue3-vite', pageImport: "import OverviewPage from './overview-page.vue';" },
  liveFlag: '--mode=live',

  showPage(files, { root }, write) {
    write('vue/App.vue', `${root}/src/app/App.vue`);
    // The mocks are loaded with a top-level await.
    new JsonFile(files, `${root}/tsconfig.json`).set(['compilerOptions', 'target'], 'es2022');
  },
};

export const VUE_APPLICATIONS: ApplicationSupport = {
  recognises: ({ texts, isLibrary }) => !isLibrary && texts.some((text) => IMPORT.test(text)),
  wiring: VUE_WIRING,
  preset: PRESET,
};
