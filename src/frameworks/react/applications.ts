import type { ApplicationSupport, PresetSupport } from '../apps/application-support.js';
import { allowTopLevelAwait } from '../apps/top-level-await.js';
import { REACT_WIRING } from './wiring.js';

const IMPORT = /from ['"](react|react-dom|react-router|next)(\/[^'"]*)?['"]/;

const PRESET: PresetSupport = {
  plugin: {
    name: '@nx/react',
    generators: '@nx/react',
    app: { bundler: 'vite', unitTestRunner: 'vitest' },
    feature: { bundler: 'none', unitTestRunner: 'vitest', component: false, strict: true },
  },
  extensions: { component: 'tsx', test: 'tsx' },
  pageExport: "export { OverviewPage } from './lib/overview-page';",
  formPackages: ['react-hook-form'],
  storybook: { framework: '@storybook/react-vite', pageImport: "import { OverviewPage } from './overview-page';" },
  liveFlag: '--mode=live',

  showPage(files, { root }, write) {
    write('react/app.tsx', `${root}/src/app/app.tsx`);
    allowTopLevelAwait(files, root);
  },
};

export const REACT_APPLICATIONS: ApplicationSupport = {
  recognises: ({ texts, isNext, isLibrary }) => !isLibrary && (isNext || texts.some((text) => IMPORT.test(text))),
  wiring: REACT_WIRING,
  preset: PRESET,
};
