import type { Framework, RuntimeMode, TestRunner } from '../../config/config.js';

/** The options of generators/repository/schema.json. */
export interface RepositoryOptions {
  name?: string;
  schema?: string;
  from?: string;
  source?: string;
  select?: string[];
  documents?: string[];
  headers?: string[];
  directory?: string;
  project?: string;
  app?: string;
  importPath?: string;
  framework?: Framework;
  testRunner?: TestRunner;
  runtime?: RuntimeMode;
  skipFormat?: boolean;
  skipPackageJson?: boolean;
}

/** Nx splits a list at every comma, also at those of a glob such as `*.{ts,tsx}`. */
export function listOption(items: readonly string[] | string = []): string[] {
  const parts = [items]
    .flat()
    .join()
    .split(/,(?![^{]*\})/);
  return parts.map((part) => part.trim()).filter(Boolean);
}
