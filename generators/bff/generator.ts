import type { GeneratorCallback, Tree } from '@nx/devkit';
import { reportingBadInput } from '../../src/workspace/bad-input.js';
import { addBff } from '../../src/workspace/bff/add-bff.js';
import type { BffOptions } from '../../src/workspace/bff/options.js';

export default function bffGenerator(tree: Tree, options: BffOptions): Promise<GeneratorCallback> {
  return reportingBadInput(() => addBff(tree, options));
}
