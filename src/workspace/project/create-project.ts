import { posix } from 'node:path';
import picomatch from 'picomatch';
import { JsonFile, writeJson } from '../../base/json-file.js';
import { FRAMEWORKS } from '../../frameworks/index.js';
import { LOCK_FILE } from '../../sync/lock/lock.js';
import { editPnpmWorkspace } from '../pnpm-workspace.js';
import type { Workspace } from '../workspace.js';
import { viaRoot, type Library } from './library.js';
import { lintSetUp } from './lint-set-up.js';
import { testSetUp } from './test-set-up.js';
import { ROOT_TSCONFIG, typescriptSetUp } from './typescript-set-up.js';

const GIT_ATTRIBUTES = `# GitHub and GitLab collapse these files in a review.
*.gen.* linguist-generated gitlab-generated
${LOCK_FILE} linguist-generated gitlab-generated
`;

/** Makes a folder a project that can be tested, linted and type-checked. Gives the packages that this needs. */
export function createProject(workspace: Workspace, library: Library, usesNx: boolean, tags: string[]): string[] {
  const { files } = workspace;
  const { root, name, importPath } = library;
  const rootTsconfig = workspace.rootTsconfig().path;
  if (!workspace.has(rootTsconfig)) writeJson(files, rootTsconfig, ROOT_TSCONFIG);

  const setUps = [typescriptSetUp(workspace, library), testSetUp(workspace, library), lintSetUp(workspace)];
  const contents: Record<string, unknown> = Object.assign({}, ...setUps.map((setUp) => setUp.files));
  contents['.gitattributes'] = GIT_ATTRIBUTES;
  if (usesNx) {
    contents['project.json'] = {
      name,
      $schema: viaRoot(root, 'node_modules/nx/schemas/project-schema.json'),
      projectType: 'library',
      sourceRoot: `${root}/src`,
      tags,
      targets: Object.assign({}, ...setUps.map((setUp) => setUp.targets)),
    };
  }
  if (workspace.linksPackages() || FRAMEWORKS[library.framework].needsManifest) {
    const isModule = workspace.linksPackages() || library.importExtension === 'js';
    contents['package.json'] = {
      name: importPath,
      version: '0.0.1',
      private: true,
      ...(isModule && { type: 'module' }),
      sideEffects: false,
    };
  }
  if (workspace.linksPackages()) listAsPackage(workspace, root);
  if (workspace.usesReferences()) new JsonFile(files, 'tsconfig.json').add(['references'], { path: `./${root}` });

  for (const [file, content] of Object.entries(contents)) {
    const path = posix.join(root, file);
    if (workspace.has(path)) continue;
    if (typeof content === 'string') files.write(path, content);
    else writeJson(files, path, content);
  }
  return setUps.flatMap((setUp) => setUp.packages);
}

function listAsPackage(workspace: Workspace, root: string): void {
  const globs = (workspace.packageGlobs() ?? []).filter((glob) => !glob.startsWith('!'));
  if (globs.some((glob) => picomatch.isMatch(root, glob.replace(/\/$/, '')))) return;
  if (editPnpmWorkspace(workspace.files, (document) => document.addIn(['packages'], root))) return;
  const manifest = new JsonFile<{ workspaces: unknown }>(workspace.files, 'package.json');
  manifest.add(Array.isArray(manifest.value.workspaces) ? ['workspaces'] : ['workspaces', 'packages'], root);
}
