import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Progress } from '../progress.js';
import type { Formatter } from './find-formatter.js';
import type { Texts } from './texts.js';
import { formatterFailure } from './formatter-failure.js';
import { takeShare, type Job, type Share } from './prettier-share.js';
import { withSettingsOnDisk } from './staging.js';

/** Each thread loads and warms up prettier for itself, which pays from about this much text. */
const CHARACTERS_PER_THREAD = 400_000;
const MOST_THREADS = 4;
/** Present in the built plugin; run from source, everything is formatted on one thread. */
const WORKER_FILE = join(__dirname, 'prettier-worker.js');

export async function formatWithPrettier(
  texts: Texts,
  formatter: Required<Formatter>,
  root: string,
  progress?: Progress,
): Promise<Texts> {
  const format = async (settingsRoot: string): Promise<Texts> => {
    const job: Job = {
      prettierFolder: formatter.installed.folder,
      root: settingsRoot,
      // The longest first, so that no thread is left alone with one at the end.
      texts: [...texts].sort(([, a], [, b]) => b.length - a.length),
      taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
    };
    const others = Array.from({ length: threadsFor(texts) - 1 }, () => shareOnThread(job));
    const own = takeShare(job, (index) => progress?.(`Formatting: ${index + 1} of ${texts.size} files`));
    const shares = await Promise.all([own, ...others]);
    const failure = shares.find((share) => share.failure)?.failure;
    if (failure) throw formatterFailure(formatter, failure.message, failure.file);
    return new Map(shares.flatMap((share) => share.formatted));
  };
  return withSettingsOnDisk(root, formatter.settings, format);
}

function threadsFor(texts: Texts): number {
  if (!existsSync(WORKER_FILE)) return 1;
  const characters = [...texts.values()].reduce((sum, text) => sum + text.length, 0);
  return Math.min(Math.ceil(characters / CHARACTERS_PER_THREAD), availableParallelism(), MOST_THREADS, texts.size);
}

function shareOnThread(job: Job): Promise<Share> {
  return new Promise((resolve, reject) => {
    new Worker(WORKER_FILE, { workerData: job }).once('message', resolve).once('error', reject);
  });
}
