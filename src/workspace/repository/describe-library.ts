import { posix } from 'node:path';
import { manifestAt } from '../../base/manifest.js';
import type { Config, Framework } from '../../config/config.js';
import { badOption } from '../bad-input.js';
import { MAIN_ENTRY } from '../project/entry-paths.js';
import type { Library } from '../project/library.js';
import type { Workspace } from '../workspace.js';
import type { Location } from './locate-library.js';
import type { RepositoryOptions } from './options.js';

const IMPORT_PATH = /^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*(\/[\w~-][\w.~-]*)*$/;

/** The library's settings: from its config where it has one, else from the options and the workspace. */
export function describeLibrary(
  workspace: Workspace,
  { root, name }: Location,
  options: RepositoryOptions,
  appFramework?: Framework,
): Library {
  const config = workspace.configOf(root);
  // What is registered wins, since `nx g move` renames it and leaves the config behind.
  const knownPath = registeredImportPath(workspace, root) ?? config?.importPath;
  if (config) refuseOtherSettings({ ...config, importPath: knownPath }, options);
  return {
    root,
    name,
    importPath: knownPath ?? newImportPath(workspace, name, options),
    framework: config?.framework ?? options.framework ?? appFramework ?? workspace.framework(),
    testRunner: config?.testRunner ?? options.testRunner ?? workspace.testRunner(),
    runtime: config?.runtime ?? options.runtime ?? (isPublishable(workspace, root) ? 'copy' : 'package'),
    importExtension: config?.importExtension ?? importExtensionFor(workspace),
  };
}

/** Those who install such a library should not get the plugin with it. */
function isPublishable(workspace: Workspace, root: string): boolean {
  const manifest = posix.join(root, 'package.json');
  return workspace.has(manifest) && manifestAt(workspace.files, manifest)['private'] !== true;
}

/** Some bundlers do not find `x.ts` under the name `x.js`, and Next's does not even in a workspace that demands it. */
function importExtensionFor(workspace: Workspace): Library['importExtension'] {
  return workspace.resolvesAsNode() && !workspace.usesAny('next', '@nx/next') ? 'js' : 'none';
}

function registeredImportPath(workspace: Workspace, root: string): string | undefined {
  const { paths = {}, baseUrl = '.' } = workspace.rootTsconfig().value.compilerOptions ?? {};
  const main = posix.join(root, MAIN_ENTRY);
  const alias = Object.keys(paths).find((key) => paths[key]?.some((path) => posix.join(baseUrl, path) === main));
  const { name } = manifestAt(workspace.files, posix.join(root, 'package.json'));
  return alias ?? (typeof name === 'string' ? name : undefined);
}

function newImportPath(workspace: Workspace, name: string, options: RepositoryOptions): string {
  const importPath = options.importPath ?? posix.join(workspace.scope() ?? '', name);
  const quoted = JSON.stringify(importPath);
  const hasSubpath = /^(@[^/]+\/|(?!@))[^/]+\//.test(importPath);
  if (!IMPORT_PATH.test(importPath) || (hasSubpath && workspace.linksPackages())) {
    throw badOption('importPath', `${quoted} is not a package name.`, 'Give one such as @acme/data-layer.');
  }
  const { paths = {} } = workspace.rootTsconfig().value.compilerOptions ?? {};
  if (Object.hasOwn(paths, importPath) || workspace.hasPackage(importPath)) {
    throw badOption('importPath', `${quoted} already stands for another library.`, 'Give another.');
  }
  return importPath;
}

function refuseOtherSettings(config: Config, options: RepositoryOptions): void {
  for (const key of ['framework', 'testRunner', 'runtime', 'importPath'] as const) {
    const [has, wanted] = [config[key], options[key]];
    if (has === undefined || wanted === undefined || has === wanted) continue;
    const remedy = 'Leave the option out, or give --directory to create another library.';
    throw badOption(key, `${config.root} has ${JSON.stringify(has)} as its ${key}.`, remedy);
  }
}
