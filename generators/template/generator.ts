import type { GeneratorCallback, Tree } from '@nx/devkit';
import { reportingBadInput } from '../../src/workspace/bad-input.js';
import { addTemplate, type TemplateOptions } from '../../src/workspace/scaffolds/add-template.js';

export default function templateGenerator(tree: Tree, options: TemplateOptions): Promise<GeneratorCallback> {
  return reportingBadInput(() => addTemplate(tree, options));
}
