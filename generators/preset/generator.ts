import type { GeneratorCallback, Tree } from '@nx/devkit';
import { reportingBadInput } from '../../src/workspace/bad-input.js';
import { addPreset, type PresetOptions } from '../../src/workspace/preset/add-preset.js';

export default function presetGenerator(tree: Tree, options: PresetOptions): Promise<GeneratorCallback> {
  return reportingBadInput(() => addPreset(tree, options));
}
