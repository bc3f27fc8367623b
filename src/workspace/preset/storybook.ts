import type { GeneratorCallback, Tree } from '@nx/devkit';
import type { FileSystem } from '../../base/file-system.js';
import type { WriteTemplate } from '../../frameworks/apps/application-support.js';
import { APPLICATIONS } from '../../frameworks/apps/index.js';
import { fetchPlugin, type Layout, loadGenerators } from './nx-projects.js';

/** Has Nx's own plugin set Storybook up in the feature's library. The callback installs it. */
export function configureStorybook(tree: Tree, { framework, feature }: Layout): Promise<GeneratorCallback> {
  fetchPlugin('@nx/storybook');
  return loadGenerators(tree, framework).storybookConfigurationGenerator(tree, {
    project: feature.name,
    linter: 'eslint',
    generateStories: false,
    interactionTests: false,
    configureStaticServe: false,
    skipFormat: true,
  });
}

export function writeStories(files: FileSystem, write: WriteTemplate, { framework, feature }: Layout): void {
  const { storybook } = APPLICATIONS[framework].preset;
  write(`${framework}/with-mocks.ts`, `${feature.root}/.storybook/with-mocks.ts`);
  write('preview.ts', `${feature.root}/.storybook/preview.ts`, { importsStyles: !storybook.addStyles });
  storybook.addStyles?.(files, feature, `${feature.root}/src/styles.css`);
  write('overview-page.stories.ts', `${feature.root}/src/lib/overview-page.stories.ts`, { storybook });
}
