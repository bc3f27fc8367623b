import type { GeneratorCallback, Tree } from '@nx/devkit';
import { reportingBadInput } from '../../src/workspace/bad-input.js';
import { addRepository } from '../../src/workspace/repository/add-repository.js';
import type { RepositoryOptions } from '../../src/workspace/repository/options.js';

export default function repositoryGenerator(tree: Tree, options: RepositoryOptions): Promise<GeneratorCallback> {
  return reportingBadInput(() => addRepository(tree, options));
}
