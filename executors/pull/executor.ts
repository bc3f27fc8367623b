import type { ExecutorContext } from '@nx/devkit';
import { runPull, type PullOptions } from '../../src/sync/index.js';
import { targetOf } from '../../src/workspace/executor-target.js';

export default async function pullExecutor(
  { check, source }: PullOptions,
  context: ExecutorContext,
): Promise<{ success: boolean }> {
  return { success: (await runPull(targetOf(context), { check, source })) === 0 };
}
