import type { GeneratorCallback, Tree } from '@nx/devkit';
import { reportingBadInput } from '../../src/workspace/bad-input.js';
import { syncLibraries, type SyncResult } from '../../src/workspace/sync-libraries.js';

/** `nx sync` gives no options and takes a result. `nx g` gives options, and takes only a callback. */
export default async function syncGenerator(tree: Tree, options?: object): Promise<SyncResult | GeneratorCallback> {
  const result = await reportingBadInput(() => syncLibraries(tree));
  return options ? result.callback : result;
}
