import { posix } from 'node:path';
import { COPY_INTO_WORKSPACE, type FileSystem, inWorkspace, isWithin, relativeTo } from '../../base/file-system.js';
import { expandGlobs, isGlob, mapPattern } from '../../base/glob.js';
import { isUrl } from '../../base/http.js';
import { didYouMean } from '../../base/suggest.js';
import { kebabCase } from '../../model/names.js';
import { badOption } from '../bad-input.js';
import { viaRoot } from '../project/library.js';
import { listOption, type RepositoryOptions } from './options.js';

/** Where a new source's schema comes from: files, by their paths from the workspace root, or an address. */
export type SchemaOrigin = { patterns: string[] } | { pull: { url: string; headers?: Record<string, string> } };

/** What `--schema` and `--headers` say, if anything. */
export function originOfOptions(files: FileSystem, options: RepositoryOptions): SchemaOrigin | undefined {
  const typed = options.schema?.trim();
  const lines = listOption(options.headers);
  if (!typed) return undefined;
  if (isUrl(typed)) return { pull: lines.length > 0 ? { url: typed, headers: parseHeaders(lines) } : { url: typed } };
  const patterns = [resolveSchema(files, typed)];
  if (lines.length > 0) throw badOption('headers', 'Headers go with a URL only.', 'Leave the option out.');
  return { patterns };
}

/** A file or glob from the workspace root. It is looked for first from the folder that the command was typed in. */
export function resolveTyped(files: FileSystem, typed: string): string {
  return mapPattern(typed, (pattern) => {
    const fromRoot = inWorkspace(files.root, pattern);
    const fromHere = posix.join(inWorkspace(files.root, process.cwd()), fromRoot);
    return isWithin('.', fromHere) && expandGlobs(files, [fromHere]).length > 0 ? fromHere : fromRoot;
  });
}

/** The same for `--schema`, which has to match a file. */
export function resolveSchema(files: FileSystem, typed: string): string {
  const pattern = resolveTyped(files, typed);
  const quoted = JSON.stringify(pattern);
  if (!isWithin('.', pattern)) {
    throw badOption('schema', `${quoted} lies outside the workspace.`, COPY_INTO_WORKSPACE);
  }
  if (expandGlobs(files, [pattern]).length > 0) return pattern;
  if (files.kindOf(pattern)) throw badOption('schema', `${quoted} is a folder.`, 'Name a file, or a glob in quotes.');
  const neighbours = files.list(posix.dirname(pattern)).map(({ name }) => name);
  const remedy = didYouMean(posix.basename(pattern), neighbours) ?? 'Give its path from the workspace root.';
  throw badOption('schema', isGlob(pattern) ? `No file matches ${quoted}.` : `${quoted} does not exist.`, remedy);
}

/** A path or glob of the workspace as data-layer.json holds it. */
export function writtenPath(library: string, pattern: string): string {
  return mapPattern(pattern, (path) => (isWithin(library, path) ? relativeTo(library, path) : viaRoot(library, path)));
}

/** The name of a schema's file; for a glob, that of its last plain folder. */
export function defaultSourceName(schema: string): string {
  const path = isUrl(schema) ? (URL.parse(schema)?.pathname ?? '') : schema;
  const last = path.split('/').findLast((part) => /\p{L}/u.test(part) && !/[*?{]/.test(part)) ?? 'api';
  const stem = last.replace(/\.(json|ya?ml|graphqls?|gql)$/i, '');
  if (/^[a-z][\w-]*$/i.test(stem)) return stem;
  return /\p{L}/u.test(stem) ? kebabCase(stem) : 'api';
}

/** `Authorization: Bearer ${TOKEN}` and the like, as the config's record. */
export function parseHeaders(lines: readonly string[]): Record<string, string> {
  const entries = lines.map((line) => {
    const [, name, value] = /^([\w-]+):\s*(.*\$\{\w+\}.*)$/.exec(line) ?? [];
    if (name !== undefined) return [name, value];
    // The line is not repeated: the shell may have put the secret in it.
    const remedy = "Keep the shell from expanding it: --headers='Authorization: Bearer ${API_TOKEN}'.";
    throw badOption('headers', 'A header must name an environment variable, since it is written down.', remedy);
  });
  return Object.fromEntries(entries);
}

/** The URL, or the first of the files: what an existing source is recognised by. */
export function mainSchemaOf(origin: SchemaOrigin | undefined): string | undefined {
  return origin && ('pull' in origin ? origin.pull.url : origin.patterns[0]);
}
