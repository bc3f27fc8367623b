import { posix } from 'node:path';
import ts from 'typescript';
import type { ProgramFiles } from './program-files.js';
import type { WorkspacePackages } from './workspace-packages.js';

interface Settings {
  options: ts.CompilerOptions;
  cache: ts.ModuleResolutionCache;
}

const TSCONFIG = /^[jt]sconfig(\..+)?\.json$/;

/** A bundler's rules take every form of import that the others do. */
export const RESOLUTION: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowJs: true,
};

/** Resolves each file's imports by the tsconfig files around it, so that one program can hold all projects. */
export class ImportResolver {
  private readonly configsByFolder: Map<string, string[]>;
  private readonly settingsByFolder = new Map<string, Settings[]>();
  /** Most projects only extend the workspace's settings, and so share one cache. */
  private readonly settingsByOptions = new Map<string, Settings>();
  private readonly extendedConfigs = new Map<string, ts.ExtendedConfigCacheEntry>();
  private readonly packageSources = new Map<string, string | undefined>();
  private readonly plain: Settings;

  constructor(
    paths: readonly string[],
    private readonly programFiles: ProgramFiles,
    private readonly packages: WorkspacePackages,
  ) {
    this.plain = this.settingsOf({});
    const configs = paths.filter((path) => TSCONFIG.test(posix.basename(path)));
    this.configsByFolder = Map.groupBy(configs, (path) => posix.dirname(path));
  }

  resolve(specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
    const path = this.programFiles.pathOf(importer);
    const isBare = !specifier.startsWith('.');
    const settings = path !== undefined && isBare ? this.settingsIn(posix.dirname(path)) : [this.plain];
    let resolved: ts.ResolvedModuleFull | undefined;
    for (const { options, cache } of settings)
      resolved ??= ts.resolveModuleName(specifier, importer, options, this.programFiles, cache).resolvedModule;

    const isOwn = resolved && this.programFiles.pathOf(resolved.resolvedFileName) !== undefined;
    const isSource = isOwn && !/\.d\.[cm]?ts$|\.[cm]?js$/.test(resolved?.resolvedFileName ?? '');
    const source = path !== undefined && isBare && !isSource ? this.packageSource(specifier) : undefined;
    if (source !== undefined) return { resolvedFileName: source, extension: posix.extname(source) };
    // TypeScript takes a linked package for an installed one, and would leave its JavaScript out.
    return resolved && isOwn
      ? { resolvedFileName: resolved.resolvedFileName, extension: resolved.extension }
      : resolved;
  }

  private packageSource(specifier: string): string | undefined {
    if (!this.packageSources.has(specifier)) this.packageSources.set(specifier, this.packages.sourceOf(specifier));
    return this.packageSources.get(specifier);
  }

  /** Nearest first. */
  private settingsIn(folder: string): Settings[] {
    let settings = this.settingsByFolder.get(folder);
    if (!settings) {
      const own = (this.configsByFolder.get(folder) ?? []).map((path) => this.settingsOf(this.optionsAt(path)));
      const outer = folder === '.' ? [] : this.settingsIn(posix.dirname(folder));
      // Without aliases an import may still find an installed package of the same name, so that comes last.
      const withAliases = [...own, ...outer].filter((each) => each !== this.plain);
      this.settingsByFolder.set(folder, (settings = [...new Set([...withAliases, this.plain])]));
    }
    return settings;
  }

  private settingsOf({ paths, pathsBasePath, baseUrl, customConditions }: ts.CompilerOptions): Settings {
    const own = { paths, pathsBasePath, baseUrl, customConditions };
    const key = JSON.stringify(own);
    let settings = this.settingsByOptions.get(key);
    if (!settings) {
      const options = { ...RESOLUTION, ...own };
      settings = { options, cache: ts.createModuleResolutionCache(this.programFiles.root, (name) => name, options) };
      this.settingsByOptions.set(key, settings);
    }
    return settings;
  }

  /** What is wrong with a tsconfig is for the compiler to report. */
  private optionsAt(path: string): ts.CompilerOptions {
    const host: ts.ParseConfigFileHost = {
      ...ts.sys,
      readDirectory: () => [],
      onUnRecoverableConfigFileDiagnostic: () => undefined,
    };
    const fileName = this.programFiles.fileNameOf(path);
    return ts.getParsedCommandLineOfConfigFile(fileName, undefined, host, this.extendedConfigs)?.options ?? {};
  }
}
