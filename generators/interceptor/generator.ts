import type { GeneratorCallback, Tree } from '@nx/devkit';
import { reportingBadInput } from '../../src/workspace/bad-input.js';
import { addInterceptor, type InterceptorOptions } from '../../src/workspace/scaffolds/add-interceptor.js';

export default function interceptorGenerator(tree: Tree, options: InterceptorOptions): Promise<GeneratorCallback> {
  return reportingBadInput(() => addInterceptor(tree, options));
}
