// `"format": "fast"`: the plugin's own oxfmt for the files that it owns, with the workspace's options.
import { join, posix } from 'node:path';
import type { FormatConfig } from 'oxfmt';
import type { Options as PrettierOptions } from 'prettier';
import { InputError } from '../../base/diagnostic.js';
import { messageOf } from '../../base/error-message.js';
import { isWithin } from '../../base/file-system.js';
import { packageRoot } from '../../base/package-root.js';
import { findPackage } from '../installed.js';
import type { Progress } from '../progress.js';
import { counted } from '../report/wording.js';
import { EDITOR_CONFIG, type Formatter, withoutIgnoreFile } from './find-formatter.js';
import type { Texts } from './texts.js';
import { formatterFailure } from './formatter-failure.js';
import { loadPrettier } from './prettier-queue.js';
import { withSettingsOnDisk } from './staging.js';

type Format = typeof import('oxfmt').format;

/** The options that mean the same to both. Those of Prettier's plugins are left out. */
const SHARED_OPTIONS = [
  'arrowParens',
  'bracketSameLine',
  'bracketSpacing',
  'embeddedLanguageFormatting',
  'endOfLine',
  'experimentalOperatorPosition',
  'jsxSingleQuote',
  'objectWrap',
  'printWidth',
  'proseWrap',
  'quoteProps',
  'semi',
  'singleAttributePerLine',
  'singleQuote',
  'tabWidth',
  'trailingComma',
  'useTabs',
] as const satisfies (keyof PrettierOptions & keyof FormatConfig)[];

/** Where oxfmt's own defaults differ. */
const PRETTIER_DEFAULTS: FormatConfig = { printWidth: 80, sortPackageJson: false };

/** oxfmt starts a thread for each file that it is given at once, and thousands of them take a gigabyte. */
const CONCURRENT_FILES = 4;

/** oxfmt rejects a larger `printWidth`. */
const MAX_PRINT_WIDTH = 320;

/** Formats them whatever `.prettierignore` says, since it lists them only to keep the workspace's formatter away. */
export async function formatFast(
  texts: Texts,
  workspaceFormatter: Formatter,
  root: string,
  progress?: Progress,
): Promise<Texts> {
  if (texts.size === 0) return texts;
  const format = await loadOxfmt();
  const formatter = withoutIgnoreFile(workspaceFormatter);
  const installed = findPackage('oxfmt', packageRoot);
  if (formatter.name === 'oxfmt' && installed) {
    return (await import('./oxfmt.js')).formatWithOxfmt(texts, { ...formatter, installed }, root, progress);
  }

  progress?.(`Formatting ${counted(texts.size, 'file')}`);
  return withSettingsOnDisk(root, formatter.settings, async (settingsRoot) => {
    const optionsOf = await optionsReader(formatter, settingsRoot);
    const formatted: Texts = new Map();
    // The concurrent loops share one iterator, so each file is taken once.
    const waiting = texts.entries();
    const formatWaiting = async (): Promise<void> => {
      for (const [path, text] of waiting) {
        const { code, errors } = await format(path, text, await optionsOf(path));
        const error = errors.find(({ message }) => !message.startsWith('Unsupported file type'));
        if (error) throw formatterFailure({ ...formatter, name: 'oxfmt' }, error.codeframe ?? error.message, path);
        formatted.set(path, code);
      }
    };
    await Promise.all(Array.from({ length: CONCURRENT_FILES }, formatWaiting));
    return formatted;
  });
}

/** There is no fallback: another formatter would write other bytes, and the next machine would see drift. */
async function loadOxfmt(): Promise<Format> {
  try {
    const { format } = await import('oxfmt');
    // Its binary is loaded by the first call.
    await format('empty.ts', '');
    return format;
  } catch (error) {
    const [reason] = messageOf(error).split('\n');
    throw new InputError({
      file: 'package.json',
      cause: `"format": "fast" needs oxfmt's binary for ${process.platform} on ${process.arch}, which cannot be loaded: ${reason}\n`,
      remedy: 'Install again, optional dependencies included, or set "format": true in data-layer.json.',
    });
  }
}

async function optionsReader(formatter: Formatter, root: string): Promise<(path: string) => Promise<FormatConfig>> {
  if (!formatter.installed || formatter.settings.size === 0) return async () => PRETTIER_DEFAULTS;
  const prettier = await loadPrettier(formatter.installed.folder);
  const { editorConfigs, configs = [] } = Object.groupBy(formatter.settings.keys(), (path) =>
    posix.basename(path) === EDITOR_CONFIG ? 'editorConfigs' : 'configs',
  );
  const [onlyConfig] = configs.length === 1 ? configs : [];
  return async (path) => {
    // Left to search, Prettier asks the disk for twenty names in each of the library's folders.
    const config = onlyConfig && isWithin(posix.dirname(onlyConfig), path) ? join(root, onlyConfig) : undefined;
    try {
      const options = await prettier.resolveConfig(join(root, path), { config, editorconfig: Boolean(editorConfigs) });
      return oxfmtOptions(options ?? {});
    } catch (error) {
      throw formatterFailure(formatter, messageOf(error));
    }
  };
}

function oxfmtOptions(prettierOptions: PrettierOptions): FormatConfig {
  const { endOfLine, printWidth } = prettierOptions;
  const options = {
    ...prettierOptions,
    // `auto` keeps the line ends that a text has, and generated ones have LF.
    endOfLine: endOfLine === 'auto' ? 'lf' : endOfLine,
    printWidth: printWidth && Math.min(printWidth, MAX_PRINT_WIDTH),
  };
  const given = SHARED_OPTIONS.filter((name) => options[name] !== undefined).map((name) => [name, options[name]]);
  return { ...PRETTIER_DEFAULTS, ...Object.fromEntries(given) };
}
