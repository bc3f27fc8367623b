import { createRequire } from 'node:module';
import { join } from 'node:path';

/** The daemon keeps a sync generator's result until a file that it watches changes. It watches no ignored file. */
export function isOnDaemon(): boolean {
  return Reflect.get(globalThis, 'NX_DAEMON') === true;
}

/**
 * Makes the daemon run the sync generators again at the next request, and tells whether that worked.
 * Nx has no public way to do this, so a later version may lack the function.
 */
export function forgetSyncResults(workspaceRoot: string): boolean {
  try {
    const load = createRequire(join(workspaceRoot, 'package.json'));
    const cache: { clearSyncGeneratorsCache(): void } = load('nx/src/daemon/server/sync-generators');
    cache.clearSyncGeneratorsCache();
    return true;
  } catch {
    return false;
  }
}
