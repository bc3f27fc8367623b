import type { Tree } from '@nx/devkit';
import { syncLibraries, type SyncResult } from '../../src/workspace/sync-libraries.js';

export default function syncGenerator(tree: Tree): Promise<SyncResult> {
  return syncLibraries(tree);
}
