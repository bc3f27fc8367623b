import type { ExecutorContext } from '@nx/devkit';
import { runUsage, type UsageOptions } from '../../src/sync/usage.js';
import { targetOf } from '../../src/workspace/executor-target.js';

export default async function usageExecutor(
  { reporter }: UsageOptions,
  context: ExecutorContext,
): Promise<{ success: boolean }> {
  return { success: (await runUsage(targetOf(context), { reporter })) === 0 };
}
