import { isAbsolute, join, posix } from 'node:path';
import type { Types } from '@graphql-codegen/plugin-helpers' with { 'resolution-mode': 'import' };
import { messageOf } from '../../../base/error-message.js';
import { type FileSystem, inWorkspace, isWithin } from '../../../base/file-system.js';
import { expandGlobs, mapPattern } from '../../../base/glob.js';
import { isRecord, recordOrEmpty } from '../../../base/json.js';
import { badOption } from '../../bad-input.js';
import { resolveTyped } from '../schema-option.js';

/** A schema or a glob of documents, with the options that graphql-codegen lets it have. */
export interface Pointer {
  target: string;
  options: Record<string, unknown>;
}

/** One entry of `generates`, with what it inherits from the top of the config. */
export interface Output {
  /** As the config has it. */
  path: string;
  written: Types.ConfiguredOutput;
  schema: Pointer[];
  documents: Pointer[];
  config: Record<string, unknown>;
}

/** An existing graphql-codegen config. */
export interface CodegenConfig {
  /** From the workspace root. */
  file: string;
  text: string;
  written: Types.Config;
  outputs: Output[];
  /** A path or glob of the config, from the workspace root. */
  resolve(pattern: string): string;
}

/** Tells of a part of the config that was not carried over as it is. */
export type Report = (cause: string, remedy: string) => void;

/** @param project The one to take from a GraphQL Config that has no default project. */
export async function loadCodegenConfig(files: FileSystem, typed: string, project?: string): Promise<CodegenConfig> {
  const file = resolveTyped(files, typed);
  if (!isWithin('.', file) || files.kindOf(file) !== 'file') {
    const remedy = "Name graphql-codegen's config, such as codegen.ts, from the workspace root.";
    throw badOption('from', `${JSON.stringify(typed)} is no file of the workspace.`, remedy);
  }
  const written = await loadThroughCli(files, file, project);
  const outputs = Object.entries(written.generates ?? {}).map(([path, entry]): Output => {
    // A list holds plugins, though graphql-codegen's type says outputs.
    const own = (Array.isArray(entry) ? { plugins: entry } : entry) as Types.ConfiguredOutput;
    return {
      path,
      written: own,
      schema: pointersOf([written.schema, own.schema]),
      documents: pointersOf([written.documents, own.documents]),
      config: { ...written.config, ...own.config },
    };
  });
  if (outputs.length === 0) {
    throw badOption('from', `${file} has no "generates".`, "Name graphql-codegen's config, or use --schema.");
  }
  const from = (folder: string, pattern: string): string =>
    mapPattern(pattern, (path) => posix.join(isAbsolute(path) ? '.' : folder, inWorkspace(files.root, path)));
  // Its paths start where the CLI is run, which only the files that they find can tell.
  const targets = outputs.flatMap(({ schema, documents }) => [...schema, ...documents]).map(({ target }) => target);
  const matchCount = (folder: string): number =>
    targets.filter((target) => expandGlobs(files, [from(folder, target)]).length > 0).length;
  const folder = matchCount('.') > matchCount(posix.dirname(file)) ? '.' : posix.dirname(file);
  return { file, text: String(files.read(file)), written, outputs, resolve: (pattern) => from(folder, pattern) };
}

async function loadThroughCli(files: FileSystem, file: string, project?: string): Promise<Types.Config> {
  const { loadContext } = await import('@graphql-codegen/cli');
  try {
    const context = await loadContext(join(files.root, file));
    try {
      return context.getConfig();
    } catch (error) {
      if (project === undefined) throw error;
      context.useProject(project);
      return context.getConfig();
    }
  } catch (error) {
    const [reason = ''] = messageOf(error).trim().split('\n');
    const remedy = /^Project '.*' not found/.test(reason)
      ? 'Name one of its projects with --source.'
      : `Check that "graphql-codegen --config ${file}" can read it.`;
    throw badOption('from', `${file} cannot be loaded: ${reason}`, remedy);
  }
}

function pointersOf(written: unknown[]): Pointer[] {
  return written.flat().flatMap((entry): Pointer[] => {
    if (typeof entry === 'string') return [{ target: entry, options: {} }];
    if (entry === undefined || entry === null) return [];
    if (!isRecord(entry) || '_typeMap' in entry || 'definitions' in entry) return [{ target: '', options: {} }];
    return Object.entries(entry).map(([target, options]) => ({ target, options: recordOrEmpty(options) }));
  });
}
