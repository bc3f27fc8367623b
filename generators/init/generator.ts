import type { Tree } from '@nx/devkit';
import { reportingBadInput } from '../../src/workspace/bad-input.js';
import { formatChanges } from '../../src/workspace/format-changes.js';
import { registerPlugin } from '../../src/workspace/register-plugin.js';
import { treeFiles } from '../../src/workspace/tree-files.js';

export default function initGenerator(tree: Tree, options: { skipFormat?: boolean } = {}): Promise<void> {
  return reportingBadInput(async () => {
    registerPlugin(treeFiles(tree));
    if (!options.skipFormat) await formatChanges(tree);
  });
}
