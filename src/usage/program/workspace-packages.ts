import { posix } from 'node:path';
import type { FileSystem } from '../../base/file-system.js';
import { isContainer, isRecord } from '../../base/json.js';
import { manifestAt } from '../../base/manifest.js';
import type { ProgramFiles } from './program-files.js';

interface WorkspacePackage {
  folder: string;
  manifest: Record<string, unknown>;
}

const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '/index.ts', '/index.tsx', '.js', '.jsx', '.mjs', '/index.js'];
const OUTPUT_FOLDER = /^(dist|build|out|lib)\/((src|esm|cjs|types)\/)?/;

/** Leads an import of one of the workspace's own packages to its source, whether or not it is linked or built. */
export class WorkspacePackages {
  private readonly byName = new Map<string, WorkspacePackage>();

  constructor(
    files: FileSystem,
    paths: readonly string[],
    private readonly programFiles: ProgramFiles,
  ) {
    for (const path of paths.filter((each) => posix.basename(each) === 'package.json')) {
      const manifest = manifestAt(files, path);
      if (typeof manifest['name'] === 'string') this.add(manifest['name'], posix.dirname(path), manifest);
    }
  }

  add(name: string, folder: string, manifest: WorkspacePackage['manifest'] = {}): void {
    if (this.byName.get(name)?.folder !== folder) this.byName.set(name, { folder, manifest });
  }

  /** An absolute file name. */
  sourceOf(specifier: string): string | undefined {
    let name = specifier;
    while (!this.byName.has(name) && name.includes('/')) name = name.slice(0, name.lastIndexOf('/'));
    const found = this.byName.get(name);
    if (!found) return undefined;

    const subpath = specifier.slice(name.length + 1);
    const declared = declaredTargets(found.manifest, subpath).map((target) => posix.normalize(target));
    const stems = [
      ...declared.map((target) => target.replace(OUTPUT_FOLDER, 'src/')),
      ...declared,
      ...['src', 'src/lib', '.'].map((folder) => posix.join(folder, subpath || 'index')),
    ].map((target) => posix.join(found.folder, target.replace(/(\.d)?\.[cm]?[jt]sx?$/, '')));
    return stems
      .flatMap((stem) => ENDINGS.map((ending) => this.programFiles.fileNameOf(stem + ending)))
      .find(this.programFiles.fileExists);
  }
}

/** The files that a manifest names for a subpath, under any condition. */
function declaredTargets(manifest: Record<string, unknown>, subpath: string): string[] {
  const { exports, source, types, module, main } = manifest;
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  const entries = Object.entries(hasSubpaths ? exports : { '.': [exports, source, types, module, main] });
  const wanted = subpath ? `./${subpath}` : '.';
  return entries.flatMap(([key, targets]) => {
    const [start = '', end] = key.split('*');
    if (end === undefined) return key === wanted ? textsIn(targets) : [];
    if (!wanted.startsWith(start) || !wanted.endsWith(end)) return [];
    const match = wanted.slice(start.length, wanted.length - end.length);
    return textsIn(targets).map((target) => target.split('*').join(match));
  });
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return isContainer(value) ? Object.values(value).flatMap(textsIn) : [];
}
