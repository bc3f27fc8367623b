import { addDependenciesToPackageJson, type GeneratorCallback, type Tree } from '@nx/devkit';
import type { FileSystem } from '../../base/file-system.js';
import { JsonFile } from '../../base/json-file.js';
import type { WriteTemplate } from '../../frameworks/apps/application-support.js';
import { APPLICATIONS } from '../../frameworks/apps/index.js';
import type { Workspace } from '../workspace.js';
import { fetchPlugin, type Layout, loadGenerators } from './nx-projects.js';

/** Has Nx's own plugin set Storybook up in the feature's library. The callback installs it. */
export async function configureStorybook(
  tree: Tree,
  workspace: Workspace,
  { framework, feature }: Layout,
): Promise<GeneratorCallback> {
  const { storybook } = APPLICATIONS[framework].preset;
  const isNew = !workspace.usesAny(storybook.framework);
  fetchPlugin('@nx/storybook');
  const install = await loadGenerators(tree, framework).storybookConfigurationGenerator(tree, {
    project: feature.name,
    linter: 'eslint',
    generateStories: false,
    interactionTests: false,
    configureStaticServe: false,
    skipFormat: true,
  });
  const peers = storybook.peers?.((name) => workspace.versionOf(name)) ?? {};
  addDependenciesToPackageJson(tree, {}, peers, 'package.json', true);
  // A registry's mirror may have Storybook's latest patch before it has that of each framework's package.
  const range = isNew && workspace.versionIn('.', storybook.framework);
  if (range) {
    const anyPatch = range.replace(/^(\^\d+\.\d+)\.\d+$/, '$1.0');
    new JsonFile(workspace.files, 'package.json').set(['devDependencies', storybook.framework], anyPatch);
  }
  return install;
}

export function writeStories(files: FileSystem, write: WriteTemplate, { framework, feature }: Layout): void {
  const { storybook } = APPLICATIONS[framework].preset;
  write(`${framework}/with-mocks.ts`, `${feature.root}/.storybook/with-mocks.ts`);
  write('preview.ts', `${feature.root}/.storybook/preview.ts`, { importsStyles: !storybook.addStyles });
  storybook.addStyles?.(files, feature, `${feature.root}/src/styles.css`);
  write('overview-page.stories.ts', `${feature.root}/src/lib/overview-page.stories.ts`, { storybook });
}
