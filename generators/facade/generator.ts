import type { GeneratorCallback, Tree } from '@nx/devkit';
import { reportingBadInput } from '../../src/workspace/bad-input.js';
import { addFacade, type FacadeOptions } from '../../src/workspace/scaffolds/add-facade.js';

export default function facadeGenerator(tree: Tree, options: FacadeOptions): Promise<GeneratorCallback> {
  return reportingBadInput(() => addFacade(tree, options));
}
