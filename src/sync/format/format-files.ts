import type { Warn } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { isGenerated } from '../../emit/paths.js';
import type { Progress } from '../progress.js';
import { IGNORE_FILE, type Formatter } from './find-formatter.js';
import type { Texts } from './texts.js';

export interface FormatOptions {
  warn?: Warn;
  progress?: Progress;
}

/** Formats texts as the workspace's formatter would once they are written, and leaves alone those it would ignore. */
export async function formatFiles(
  texts: Texts,
  formatter: Formatter,
  files: FileSystem,
  { warn, progress }: FormatOptions = {},
): Promise<Texts> {
  const wanted = await withoutIgnored(texts, formatter);
  if (wanted.size === 0) return texts;
  const { name, installed } = formatter;
  if (!installed) {
    const cause = `The workspace formats with ${name}, which is not installed.`;
    warn?.({
      kind: 'formatter',
      file: 'package.json',
      cause,
      remedy: 'The output is left unformatted; install it and sync again.',
    });
    return texts;
  }
  const format =
    name === 'oxfmt'
      ? (await import('./oxfmt.js')).formatWithOxfmt
      : (await import('./prettier.js')).formatWithPrettier;
  return new Map([...texts, ...(await format(wanted, { ...formatter, installed }, files.root, progress))]);
}

/** The same for the user's files, and oxfmt for those that the tool owns. */
export async function formatFilesFast(
  texts: Texts,
  formatter: Formatter,
  files: FileSystem,
  options: FormatOptions = {},
): Promise<Texts> {
  const { generated = [], own = [] } = Object.groupBy(texts, ([path]) => (isGenerated(path) ? 'generated' : 'own'));
  const { formatFast } = await import('./fast.js');
  const formatted = await Promise.all([
    formatFast(new Map(generated), formatter, files.root, options.progress),
    formatFiles(new Map(own), formatter, files, { warn: options.warn }),
  ]);
  return new Map(formatted.flatMap((each) => [...each]));
}

async function withoutIgnored(texts: Texts, { settings }: Formatter): Promise<Texts> {
  const rules = settings.get(IGNORE_FILE);
  if (rules === undefined || texts.size === 0) return texts;
  const ignored = (await import('ignore')).default().add(rules);
  return new Map([...texts].filter(([path]) => !ignored.ignores(path)));
}
