import { errorCodeOf } from './error-code.js';

/** What Windows answers while a virus scanner, an indexer or an editor has one of the files open. */
const BLOCKED = ['EACCES', 'EPERM', 'EBUSY'];
const WAIT_STEP_MS = 10;
const LONGEST_WAIT_MS = 100;
const TOTAL_WAIT_MS = 10_000;

/** Runs a rename, and on Windows tries again while it is blocked. graceful-fs does so only for the asynchronous call. */
export function retryRename(
  rename: () => void,
  platform: string = process.platform,
  wait: (ms: number) => void = sleep,
): void {
  let waited = 0;
  for (let attempt = 1; ; attempt++) {
    try {
      return rename();
    } catch (error) {
      const isBlocked = platform === 'win32' && BLOCKED.includes(errorCodeOf(error) ?? '');
      if (!isBlocked || waited >= TOTAL_WAIT_MS) throw error;
      const pause = Math.min(attempt * WAIT_STEP_MS, LONGEST_WAIT_MS);
      wait(pause);
      waited += pause;
    }
  }
}

function sleep(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
