import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Progress } from '../progress.js';
import type { Formatter } from './find-formatter.js';
import type { Texts } from './texts.js';
import { formatterFailure } from './formatter-failure.js';
import { formatFromQueue, type Queue, type ThreadResult } from './prettier-queue.js';
import { withSettingsOnDisk } from './staging.js';

/** Each thread loads and warms up prettier for itself, which pays from about this much text. */
const CHARACTERS_PER_THREAD = 400_000;
const MAX_THREADS = 4;
/** Present in the built plugin; run from source, everything is formatted on one thread. */
const WORKER_FILE = join(__dirname, 'prettier-worker.js');

export async function formatWithPrettier(
  texts: Texts,
  formatter: Required<Formatter>,
  root: string,
  progress?: Progress,
): Promise<Texts> {
  const format = async (settingsRoot: string): Promise<Texts> => {
    const queue: Queue = {
      prettierFolder: formatter.installed.folder,
      root: settingsRoot,
      // The longest first, so that no thread is left alone with one at the end.
      texts: [...texts].sort(([, a], [, b]) => b.length - a.length),
      taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
    };
    const otherThreads = Array.from({ length: threadsFor(texts) - 1 }, () => formatOnThread(queue));
    const thisThread = formatFromQueue(queue, (index) => progress?.(`Formatting: ${index + 1} of ${texts.size} files`));
    const results = await Promise.all([thisThread, ...otherThreads]);
    const failure = results.find((result) => result.failure)?.failure;
    if (failure) throw formatterFailure(formatter, failure.message, failure.file);
    return new Map(results.flatMap((result) => result.formatted));
  };
  return withSettingsOnDisk(root, formatter.settings, format);
}

function threadsFor(texts: Texts): number {
  if (!existsSync(WORKER_FILE)) return 1;
  const characters = [...texts.values()].reduce((sum, text) => sum + text.length, 0);
  return Math.min(Math.ceil(characters / CHARACTERS_PER_THREAD), availableParallelism(), MAX_THREADS, texts.size);
}

function formatOnThread(queue: Queue): Promise<ThreadResult> {
  return new Promise((resolve, reject) => {
    new Worker(WORKER_FILE, { workerData: queue }).once('message', resolve).once('error', reject);
  });
}
