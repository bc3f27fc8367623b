// Loads no TypeScript, since Nx asks for the fingerprint before it runs a task.
import { posix } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import type { FileSystem } from '../base/file-system.js';
import { fingerprint } from '../base/fingerprint.js';
import { mayHaveImports } from '../base/scripts.js';

const SETTINGS = /(^|\/)(package|project|[jt]sconfig[^/]*)\.json$/;
const TOOL_FOLDERS = /^(node_modules|\.(git|nx|yarn|angular|next|nuxt|svelte-kit|cache|turbo|venv))$/;
/** Only beside a manifest: further down, `coverage` may well be a feature. */
const OUTPUT_FOLDERS = /^(dist|out-tsc|tmp|coverage)$/;
const TEST = /\.(spec|test|e2e|e2e-spec|cy|stories)\.[^/.]+$|(^|\/)(__tests__|tests?|e2e|cypress|[^/]+-e2e)\//;
const MOCK = /\.mocks?\.[^/.]+$|(^|\/)__mocks__\//;

interface IgnoreRules {
  folder: string;
  rules: Ignore;
}

export function isTest(path: string): boolean {
  return TEST.test(path);
}

export function isMock(path: string): boolean {
  return MOCK.test(path);
}

/** The workspace's files, sorted, without packages, build output and what git ignores. */
export function workspaceFiles(files: FileSystem): string[] {
  const found: string[] = [];
  const visit = (folder: string, inherited: IgnoreRules[]): void => {
    const entries = files.list(folder);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const rules = has('.gitignore') ? [...inherited, ignoreRulesIn(files, folder)] : inherited;
    const hasOutput = folder === '.' || has('package.json') || has('project.json');
    for (const { name, isFolder } of entries) {
      const path = folder === '.' ? name : `${folder}/${name}`;
      if (isFolder && (TOOL_FOLDERS.test(name) || (hasOutput && isOutputFolder(files, path)))) continue;
      if (isIgnored(isFolder ? `${path}/` : path, rules)) continue;
      if (isFolder) visit(path, rules);
      else found.push(path);
    }
  };
  for (const folder of files.confinedTo ?? ['.']) visit(folder, []);
  return [...new Set(found)].sort();
}

/** Changes whenever a file changes that could hold a caller, or lead an import to one. */
export function sourcesFingerprint(files: FileSystem): string {
  const read = workspaceFiles(files).filter(
    (path) => mayHaveImports(path) || SETTINGS.test(path) || path.endsWith('.html'),
  );
  return fingerprint(read.map((path) => `${path} ${fingerprint(files.read(path) ?? '')}`).join('\n'));
}

function isOutputFolder(files: FileSystem, path: string): boolean {
  return OUTPUT_FOLDERS.test(posix.basename(path)) && !files.kindOf(`${path}/project.json`);
}

function ignoreRulesIn(files: FileSystem, folder: string): IgnoreRules {
  const text = files.read(posix.join(folder, '.gitignore'))?.toString() ?? '';
  return { folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) };
}

/** As in git, the nearest file that says anything of a path decides. */
function isIgnored(path: string, all: IgnoreRules[]): boolean {
  for (const { folder, rules } of all.toReversed()) {
    const { ignored, unignored } = rules.test(folder === '.' ? path : path.slice(folder.length + 1));
    if (ignored || unignored) return ignored;
  }
  return false;
}
