import type { Tree } from '@nx/devkit';
import { reportingBadInput } from '../../src/workspace/bad-input.js';
import { syncBuiltLibraries, type SyncResult } from '../../src/workspace/sync-libraries.js';

export default function syncBuiltGenerator(tree: Tree): Promise<SyncResult> {
  return reportingBadInput(() => syncBuiltLibraries(tree));
}
