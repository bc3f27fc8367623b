import type { NxJsonConfiguration } from '@nx/devkit';
import { posix } from 'node:path';
import { parse } from 'yaml';
import { decodeText } from '../base/decode.js';
import type { FileSystem } from '../base/file-system.js';
import { isRecord } from '../base/json.js';
import { manifestAt } from '../base/manifest.js';
import type { Config, Framework, TestRunner } from '../config/config.js';
import { JsonFile } from '../base/json-file.js';
import { CONFIG_FILE, readConfig } from '../config/parse-config.js';
import { FRAMEWORKS, isFramework } from '../frameworks/index.js';

export const PNPM_WORKSPACE = 'pnpm-workspace.yaml';

export interface Tsconfig {
  extends?: string;
  files?: string[];
  include?: string[];
  references?: { path: string }[];
  compilerOptions?: {
    baseUrl?: string;
    composite?: boolean;
    module?: string;
    moduleResolution?: string;
    paths?: Record<string, string[]>;
  };
}

/** What a workspace's files say about how it is built. */
export class Workspace {
  private readonly projectRoots: readonly string[];

  /** @param projects Their own dependencies count too. */
  constructor(
    readonly files: FileSystem,
    projects: ReadonlyMap<string, { root: string }> = new Map(),
  ) {
    this.projectRoots = [...projects.values()].map(({ root }) => root);
  }

  has(path: string): boolean {
    return this.files.kindOf(path) === 'file';
  }

  /** Undefined where the folder is no data layer. */
  configOf(library: string): Config | undefined {
    return this.has(posix.join(library, CONFIG_FILE)) ? readConfig(this.files, library) : undefined;
  }

  /** The version that the root package.json asks for, else the first project that does. */
  versionOf(name: string): string | undefined {
    return ['.', ...this.projectRoots].map((folder) => this.versionIn(folder, name)).find(Boolean);
  }

  versionIn(folder: string, name: string): string | undefined {
    const { dependencies, devDependencies } = manifestAt(this.files, posix.join(folder, 'package.json'));
    const version = [dependencies, devDependencies].map((list) => isRecord(list) && list[name]).find(Boolean);
    return typeof version === 'string' ? version : undefined;
  }

  /** Whether a name is that of a dependency, or of one of the workspace's own packages. */
  hasPackage(name: string): boolean {
    const isNamed = (folder: string): boolean =>
      manifestAt(this.files, posix.join(folder, 'package.json'))['name'] === name;
    return this.usesAny(name) || this.projectRoots.some(isNamed);
  }

  /** With several frameworks there is no telling, and plain Promises serve them all. */
  framework(): Framework {
    const names = Object.keys(FRAMEWORKS).filter(isFramework);
    const [found = 'none', another] = names.filter((name) => this.usesAny(...FRAMEWORKS[name].packages));
    return another ? 'none' : found;
  }

  testRunner(): TestRunner {
    return this.usesAny('vitest', '@nx/vitest') && !this.usesAny('jest', '@nx/jest') ? 'vitest' : 'jest';
  }

  usesAny(...packages: string[]): boolean {
    return packages.some((name) => this.versionOf(name) !== undefined);
  }

  /** Whether one of these Nx plugins would infer targets for any new project. */
  infersWith(...plugins: string[]): boolean {
    const entries = new JsonFile<NxJsonConfiguration>(this.files, 'nx.json').value.plugins ?? [];
    return entries.some((entry) =>
      typeof entry === 'string' ? plugins.includes(entry) : plugins.includes(entry.plugin) && !entry.include,
    );
  }

  /** `@acme`, from the name in package.json. */
  scope(): string | undefined {
    return /^@[^/]+/.exec(String(manifestAt(this.files, 'package.json')['name']))?.[0];
  }

  /** The tsconfig that projects extend. It need not exist yet. */
  rootTsconfig(): JsonFile<Tsconfig> {
    const isStandalone = !this.has('tsconfig.base.json') && this.has('tsconfig.json');
    return new JsonFile(this.files, isStandalone ? 'tsconfig.json' : 'tsconfig.base.json');
  }

  /** Whether projects find each other through the package manager, not through tsconfig paths. */
  linksPackages(): boolean {
    const hasPaths = Object.keys(this.rootTsconfig().value.compilerOptions?.paths ?? {}).length > 0;
    return this.packageGlobs() !== undefined && (this.usesReferences() || !hasPaths);
  }

  /** Whether it is what Nx calls a TypeScript solution: linked packages with project references. */
  usesReferences(): boolean {
    if (this.packageGlobs() === undefined || !this.has('tsconfig.json')) return false;
    return this.rootTsconfig().value.compilerOptions?.composite === true;
  }

  /** Whether relative imports have to end in `.js`. */
  resolvesAsNode(): boolean {
    const { module, moduleResolution = module } = this.rootTsconfig().value.compilerOptions ?? {};
    return /^node(next|1[68]|20)$/i.test(moduleResolution ?? '');
  }

  /** Where the package manager looks for the workspace's packages. */
  packageGlobs(): string[] | undefined {
    const pnpm = this.files.read(PNPM_WORKSPACE);
    const listed: unknown = pnpm
      ? parse(decodeText(pnpm, PNPM_WORKSPACE))
      : manifestAt(this.files, 'package.json')['workspaces'];
    const globs = isRecord(listed) ? listed['packages'] : listed;
    return Array.isArray(globs) ? globs.map(String) : undefined;
  }
}
