// A library that is a package of its own declares the plugin, whose runtime it imports, as the workspace does.
import { posix } from 'node:path';
import { relativeTo } from '../base/file-system.js';
import { JsonFile } from '../base/json-file.js';
import { pluginVersion } from '../sync/installed.js';
import { PACKAGE } from './plugin-options.js';
import type { Workspace } from './workspace.js';

/** pnpm gives the runtime the library's own Zod and framework only where the library declares it. */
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
