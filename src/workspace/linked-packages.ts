// What a project declares in its own package.json, where the package manager links projects.
import { posix } from 'node:path';
import { relativeTo } from '../base/file-system.js';
import { JsonFile } from '../base/json-file.js';
import { pluginVersion } from '../sync/installed.js';
import { PACKAGE } from './plugin-options.js';
import { PNPM_WORKSPACE, type Workspace } from './workspace.js';

/** An import of another project works only once it is declared. */
export function declareDependency(
  workspace: Workspace,
  { root }: { root: string },
  { importPath }: { importPath: string },
): void {
  const manifest = posix.join(root, 'package.json');
  if (!workspace.linksPackages() || !workspace.has(manifest) || workspace.versionIn(root, importPath)) return;
  const version = workspace.has(PNPM_WORKSPACE) ? 'workspace:*' : '*';
  new JsonFile(workspace.files, manifest).set(['dependencies', importPath], version);
}

/** Declares the plugin as the workspace does, or pnpm would not give its runtime the library's Zod and framework. */
export function declareRuntime(workspace: Workspace, library: string): void {
  const path = posix.join(library, 'package.json');
  if (library === '.' || !workspace.linksPackages() || !workspace.has(path)) return;
  const specifier = seenFrom(library, workspace.versionIn('.', PACKAGE) ?? `^${pluginVersion()}`);
  if (workspace.versionIn(library, PACKAGE) === specifier) return;
  new JsonFile(workspace.files, path).set(['dependencies', PACKAGE], specifier);
}

/** The path of a tarball or folder counts from the manifest that names it. */
function seenFrom(library: string, specifier: string): string {
  const [, protocol, path] = /^(file:|link:)(?![/\\~]|[a-z]:)(.+)$/i.exec(specifier) ?? [];
  return path === undefined ? specifier : protocol + posix.join(relativeTo(library, '.'), path);
}
