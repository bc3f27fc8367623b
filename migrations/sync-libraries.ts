import type { Tree } from '@nx/devkit';
import { syncAfterUpdate } from '../src/workspace/sync-after-update.js';

/** What it returns, `nx migrate` shows as next steps. */
export default function syncLibrariesMigration(tree: Tree): Promise<string[]> {
  return syncAfterUpdate(tree);
}
