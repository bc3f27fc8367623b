import type { TargetConfiguration } from '@nx/devkit';
import { relativeTo } from '../../base/file-system.js';
import type { Config } from '../../config/config.js';

/** A data layer as a project of the workspace. */
export interface Library extends Pick<Config, 'root' | 'framework' | 'testRunner' | 'runtime' | 'importExtension'> {
  name: string;
  importPath: string;
  /** Set for a BFF, whose code shares the classes of `graphql` with the packages that it runs on. */
  isServer?: boolean;
}

/** What one tool needs in a new library. */
export interface ToolSetUp {
  /** By path from the library's folder. Anything but a string is written as JSON. */
  files: Record<string, unknown>;
  /** None where one of the workspace's plugins infers it. */
  targets: Record<string, TargetConfiguration>;
  packages: string[];
}

export const NO_SET_UP: ToolSetUp = { files: {}, targets: {}, packages: [] };

export function cachedCommand(command: string): TargetConfiguration {
  return { command, options: { cwd: '{projectRoot}' }, cache: true };
}

/** Leads from a library to a path by way of the workspace root: only such paths does `nx g move` keep right. */
export function viaRoot(library: string, path: string): string {
  return library === '.' ? path : `${relativeTo(library, '.')}/${path}`;
}

/** The `$schema` of a library's data-layer.json. */
export function configSchemaPath(library: string): string {
  return viaRoot(library, 'node_modules/nx-data-layer/data-layer.schema.json');
}
