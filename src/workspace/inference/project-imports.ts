import type { CreateDependenciesContext } from '@nx/devkit';
import { posix } from 'node:path';
import { unlessBad } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { JsonFile } from '../../base/json-file.js';
import { recordOrEmpty } from '../../base/json.js';
import { manifestAt } from '../../base/manifest.js';
import { mayHaveImports } from '../../base/scripts.js';
import type { Tsconfig } from '../workspace.js';

const SPECIFIER = /\b(?:from|import|require(?:\.resolve)?)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;
const DEPENDENCY_KEYS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** By file. A plugin lives as long as the daemon, which asks again after every change. */
const knownSpecifiers = new Map<string, { hash: string; specifiers: string[] }>();

/**
 * Which projects a project depends on. Nx does not show one plugin the edges of another, so they are found again
 * here, by text and only for the projects that are asked about. It errs towards an edge too many.
 */
export class ProjectImports {
  private readonly byRoot: Map<string, string>;
  private readonly known = new Map<string, Set<string>>();
  private aliases?: [alias: string, path: string][];

  constructor(
    private readonly files: FileSystem,
    private readonly context: Pick<CreateDependenciesContext, 'projects' | 'fileMap'>,
  ) {
    this.byRoot = new Map(Object.entries(context.projects).map(([name, { root }]) => [root, name]));
  }

  /** The innermost project that a path lies in. */
  ownerOf(path: string): string | undefined {
    const parent = posix.dirname(path);
    return this.byRoot.get(path) ?? (parent === path ? undefined : this.ownerOf(parent));
  }

  dependenciesOf(project: string): Set<string> {
    const dependencies = this.known.get(project) ?? this.findDependencies(project);
    this.known.set(project, dependencies);
    return dependencies;
  }

  private findDependencies(project: string): Set<string> {
    const { root = '.', implicitDependencies = [] } = this.context.projects[project] ?? {};
    const manifest = manifestAt(this.files, posix.join(root, 'package.json'));
    const packages = DEPENDENCY_KEYS.flatMap((key) => Object.keys(recordOrEmpty(manifest[key])));
    const code = (this.context.fileMap.projectFileMap[project] ?? []).filter(({ file }) => mayHaveImports(file));
    const specifiers = new Set([...packages, ...code.flatMap(({ file, hash }) => this.specifiersIn(file, hash))]);
    const imported = [...specifiers].flatMap((specifier) =>
      this.pathsOf(specifier).flatMap((path) => this.ownerOf(path) ?? []),
    );
    const isKept = (name: string): boolean => !name.startsWith('!') && !implicitDependencies.includes(`!${name}`);
    return new Set([...implicitDependencies, ...imported].filter(isKept));
  }

  /** A relative one is given from the workspace root, and starts with `./`. */
  private specifiersIn(file: string, hash: string): string[] {
    const known = knownSpecifiers.get(file);
    if (known?.hash === hash) return known.specifiers;
    const text = unlessBad(() => this.files.read(file))?.toString() ?? '';
    const specifiers = [...text.matchAll(SPECIFIER)].map(([, specifier = '']) =>
      specifier.startsWith('.') ? `./${posix.join(posix.dirname(file), specifier)}` : specifier,
    );
    knownSpecifiers.set(file, { hash, specifiers });
    return specifiers;
  }

  private pathsOf(specifier: string): string[] {
    if (specifier.startsWith('./')) return [specifier.slice(2)];
    return (this.aliases ??= this.findAliases()).flatMap(([alias, path]) => {
      const [prefix = '', suffix] = alias.split('*');
      if (suffix === undefined) return specifier === alias ? [path] : [];
      return specifier.startsWith(prefix) ? [path.replace('*', () => specifier.slice(prefix.length))] : [];
    });
  }

  /** The workspace's tsconfig paths, and the names of its packages. */
  private findAliases(): [string, string][] {
    const { files } = this;
    const name = files.kindOf('tsconfig.base.json') ? 'tsconfig.base.json' : 'tsconfig.json';
    const { paths = {}, baseUrl = '.' } =
      unlessBad(() => new JsonFile<Tsconfig>(files, name).value?.compilerOptions) ?? {};
    const ofPaths = Object.entries(paths).flatMap(([alias, targets]) =>
      [targets].flat().map((target): [string, string] => [alias, posix.join(baseUrl, String(target))]),
    );
    const ofPackages = [...this.byRoot.keys()].flatMap((root): [string, string][] => {
      const { name: packageName } = manifestAt(files, posix.join(root, 'package.json'));
      return typeof packageName === 'string'
        ? [
            [packageName, root],
            [`${packageName}/*`, root],
          ]
        : [];
    });
    return [...ofPaths, ...ofPackages];
  }
}
