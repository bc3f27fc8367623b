import { EventEmitter, once } from 'node:events';
import { posix, relative } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import picomatch from 'picomatch';
import { isWithin, toPosix } from '../base/file-system.js';
import { isGenerated } from '../emit/paths.js';
import type { Target } from './commands.js';
import { runSync, type SyncOptions } from './sync.js';
import { inputsOf, type LibraryInputs } from './inputs-of.js';
import { LOCK_FILE } from './lock/lock.js';
import type { ExitCode } from './report/report.js';
import { Terminal } from './report/terminal.js';

/** Editors save in several steps, and a checkout changes many files. */
const DEBOUNCE_MS = 100;

export interface WatchOptions extends SyncOptions {
  signal?: AbortSignal;
}

/** Syncs now and after every change to an input, until the signal aborts. A run that fails does not end it. */
export async function* watchSync(target: Target, { signal, ...options }: WatchOptions = {}): AsyncGenerator<ExitCode> {
  const events = new EventEmitter();
  let isDirty: boolean;
  const wake = (): void => {
    isDirty = true;
    events.emit('wake');
  };
  const currentInputs = (): LibraryInputs => inputsOf(target.files, target.library);
  let watching: { inputs: string; close(): Promise<void> } | undefined;
  signal?.addEventListener('abort', wake);
  try {
    while (!signal?.aborted) {
      // The watcher is in place before the run reads anything, so that no change can fall between the two.
      const inputs = currentInputs();
      if (watching?.inputs !== JSON.stringify(inputs)) {
        await watching?.close();
        watching = { inputs: JSON.stringify(inputs), close: await watchInputs(target, inputs, wake) };
      }
      isDirty = false;
      const exitCode = await syncCatchingErrors(target, options);
      isDirty ||= watching.inputs !== JSON.stringify(currentInputs());
      if ((options.reporter ?? 'text') === 'text') new Terminal(target.streams).print(['Watching for changes.']);
      yield exitCode;
      if (!isDirty && !signal?.aborted) await once(events, 'wake');
      await delay(DEBOUNCE_MS);
    }
  } finally {
    signal?.removeEventListener('abort', wake);
    await watching?.close();
  }
}

/** A half-saved schema can be anything, even something that no reader expects. */
async function syncCatchingErrors(target: Target, options: SyncOptions): Promise<ExitCode> {
  try {
    return await runSync(target, options);
  } catch (error) {
    new Terminal(target.streams).printErrors([
      { file: target.library, cause: String(error), remedy: 'Save again to retry.' },
    ]);
    return 2;
  }
}

/** Watches from the workspace root along the inputs' paths only, so that a file may come, go or be replaced. */
async function watchInputs(
  { files, library }: Target,
  inputs: LibraryInputs,
  onChange: () => void,
): Promise<() => Promise<void>> {
  const paths = new Set(inputs.files.filter((path) => path !== posix.join(library, LOCK_FILE)));
  const globs = inputs.globs.filter((glob) => !glob.startsWith('!'));
  const matchesGlob = picomatch(globs);
  const bases = globs.map((glob) => picomatch.scan(glob).base || '.');
  const ancestors = new Set(['.', ...[...paths].map((path) => posix.dirname(path)), ...bases]);
  // The set grows during the loop.
  for (const folder of ancestors) ancestors.add(posix.dirname(folder));

  const inWorkspace = (absolute: string): string => toPosix(relative(files.root, absolute)) || '.';
  const isInput = (path: string): boolean =>
    paths.has(path) || (matchesGlob(path) && !(isGenerated(path) && isWithin(library, path)));
  const mayHoldInputs = (path: string): boolean =>
    !/^(\.|node_modules$)/.test(posix.basename(path)) && bases.some((base) => isWithin(base, path));

  const { watch } = await import('chokidar');
  const watcher = watch(files.root, {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (absolute, stats) => {
      const path = inWorkspace(absolute);
      return !ancestors.has(path) && !isInput(path) && (stats?.isFile() === true || !mayHoldInputs(path));
    },
  });
  watcher.on('all', (_event, absolute) => {
    if (isInput(inWorkspace(absolute))) onChange();
  });
  await new Promise<void>((resolve, reject) => watcher.once('ready', resolve).on('error', reject));
  return () => watcher.close();
}
