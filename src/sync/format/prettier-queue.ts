import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Prettier from 'prettier';
import { messageOf } from '../../base/error-message.js';

/** The texts to format. Every thread has a copy, and takes the next text that no other has taken. */
export interface Queue {
  prettierFolder: string;
  /** Where the settings are. */
  root: string;
  texts: [path: string, text: string][];
  /** Shared between the threads: how many texts have been taken. */
  taken: Int32Array;
}

/** What one thread has done. */
export interface ThreadResult {
  formatted: [path: string, text: string][];
  failure?: { message: string; file?: string };
}

export async function loadPrettier(folder: string): Promise<typeof Prettier> {
  const prettier = createRequire(join(folder, 'package.json'))(folder) as typeof Prettier;
  // A watcher or the Nx daemon outlives changes to the settings.
  await prettier.clearConfigCache();
  return prettier;
}

/** Formats one text after another, until no thread has any left. */
export async function formatFromQueue(
  { prettierFolder, root, texts, taken }: Queue,
  onTake?: (index: number) => void,
): Promise<ThreadResult> {
  const prettier = await loadPrettier(prettierFolder);
  const formatted: ThreadResult['formatted'] = [];
  for (;;) {
    const index = Atomics.add(taken, 0, 1);
    const [path, text] = texts[index] ?? [];
    if (path === undefined || text === undefined) return { formatted };
    onTake?.(index);
    const filepath = join(root, path);
    let options: Prettier.Options | undefined;
    try {
      options = { ...(await prettier.resolveConfig(filepath, { editorconfig: true })), filepath };
      formatted.push([path, await formatStably(prettier, text, withPluginsFrom(root, options))]);
    } catch (error) {
      if (error instanceof Error && error.name === 'UndefinedParserError') continue;
      // Empties the queue, which stops the other threads.
      Atomics.store(taken, 0, texts.length);
      // Without options, the fault is in the settings and not in this file.
      return { formatted, failure: { message: messageOf(error), file: options && path } };
    }
  }
}

/** A call chain whose object argument prettier has just broken over lines is laid out anew by its next pass. */
async function formatStably(prettier: typeof Prettier, text: string, options: Prettier.Options): Promise<string> {
  const once = await prettier.format(text, options);
  return /^[ \t]+\??\.\w+\(.*\{\r?$/m.test(once) ? prettier.format(once, options) : once;
}

/** Prettier looks for a plugin from the current directory, which need not be in the workspace. */
function withPluginsFrom(root: string, options: Prettier.Options): Prettier.Options {
  if (!options.plugins) return options;
  const plugins = options.plugins.map((plugin) => {
    try {
      return typeof plugin === 'string' ? createRequire(join(root, 'package.json')).resolve(plugin) : plugin;
    } catch {
      return plugin;
    }
  });
  return { ...options, plugins };
}
