import type { Tree } from '@nx/devkit';
import { reportingBadInput } from '../../src/workspace/bad-input.js';
import { type UpgradeGeneratorOptions, upgradeLibraries } from '../../src/workspace/upgrade-libraries.js';

export default function upgradeGenerator(tree: Tree, options: UpgradeGeneratorOptions): Promise<void> {
  return reportingBadInput(() => upgradeLibraries(tree, options));
}
