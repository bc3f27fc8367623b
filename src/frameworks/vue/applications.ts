import ts from 'typescript';
import type { ApplicationSupport, PresetSupport } from '../apps/application-support.js';
import { Script } from '../apps/script.js';
import { allowTopLevelAwait } from '../apps/top-level-await.js';
import { VUE_WIRING } from './wiring.js';

const IMPORT = /from ['"]vue['"]|\bdefineNuxtConfig\(/;
const VITE_CONFIG = /^vite(st)?\.config\./;
const VITE_PLUGIN = '@vitejs/plugin-vue';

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

  featureLintBlocks: [
    `{
  // Layout is left to the formatter.
  rules: { 'vue/html-indent': 'off', 'vue/html-self-closing': 'off', 'vue/max-attributes-per-line': 'off', 'vue/singleline-html-element-content-newline': 'off' },
}`,
  ],

  // Without a bundler, Nx gives a library a Vite config that cannot read a component.
  finishFeature(files, { root }) {
    const name = files.list(root).find((file) => VITE_CONFIG.test(file.name))?.name;
    const text = name && String(files.read(`${root}/${name}`));
    if (!text || text.includes(VITE_PLUGIN)) return;
    const script = new Script(`${root}/${name}`, text);
    const [config] = script.all(ts.isObjectLiteralExpression);
    if (!config) return;
    script.addAfterImports(`import vue from '${VITE_PLUGIN}';`);
    script.append(config, 'plugins: [vue()]');
    script.save(files);
  },

  showPage(files, { root }, write) {
    write('vue/App.vue', `${root}/src/app/App.vue`);
    allowTopLevelAwait(files, root);
  },
};

export const VUE_APPLICATIONS: ApplicationSupport = {
  recognises: ({ texts, isLibrary }) => !isLibrary && texts.some((text) => IMPORT.test(text)),
  wiring: VUE_WIRING,
  preset: PRESET,
};
