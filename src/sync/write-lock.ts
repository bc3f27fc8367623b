import { randomUUID } from 'node:crypto';
import {
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
  mkdirSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { errorCodeOf } from '../base/error-code.js';
import { fingerprint } from '../base/fingerprint.js';

/** No write takes this long, so an older claim is that of a dead process whose id has been given out again. */
const MAX_CLAIM_AGE_MS = 120_000;
const MIN_RETRY_MS = 10;
/** Keeps two processes that collided from colliding again. */
const RETRY_JITTER_MS = 90;

/**
 * Runs `write` while no other process writes to the folder. Each process writes a claim and goes ahead if it finds
 * no other, so the claim of a killed run can be removed without a race, and without waiting for it to expire.
 * proper-lockfile knows a dead holder only by its lock's age: after a killed run, the next one waited 10 s.
 */
export async function withWriteLock<T>(folder: string, write: () => T): Promise<T> {
  const claims = join(tmpdir(), `nx-data-layer-claims-${process.getuid?.() ?? 'user'}`);
  const prefix = `${fingerprint(realpathSync(folder))}.`;
  const own = `${prefix}${process.pid}.${randomUUID()}`;
  mkdirSync(claims, { recursive: true });
  for (;;) {
    writeFileSync(join(claims, own), '');
    try {
      const others = readdirSync(claims).filter((name) => name.startsWith(prefix) && name !== own);
      const dead = others.filter((name) => !isLive(join(claims, name), Number(name.split('.')[1])));
      for (const name of dead) rmSync(join(claims, name), { force: true });
      if (dead.length === others.length) return write();
    } finally {
      rmSync(join(claims, own), { force: true });
    }
    await delay(MIN_RETRY_MS + Math.random() * RETRY_JITTER_MS);
  }
}

function isLive(claim: string, pid: number): boolean {
  try {
    // Signal 0 sends nothing, and throws if the process is gone.
    process.kill(pid, 0);
    // In a container without an init process, a killed run stays a zombie for good.
    const status = `/proc/${pid}/stat`;
    if (existsSync(status) && /\) Z /.test(readFileSync(status, 'utf8'))) return false;
    return Date.now() - statSync(claim).mtimeMs < MAX_CLAIM_AGE_MS;
  } catch (error) {
    // A claim that has just been withdrawn may be written again at any moment, and must not be removed then.
    return errorCodeOf(error) === 'ENOENT';
  }
}
