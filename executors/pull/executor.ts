import type { ExecutorContext } from '@nx/devkit';
import { runPull, type PullOptions } from '../../src/sync/index.js';
import { targetOf } from '../../src/workspace/executor-target.js';

export default async function pullExecutor(
  { check, source, failOnBreaking, onlyUsed, reporter }: PullOptions,
  context: ExecutorContext,
): Promise<{ success: boolean }> {
  const options = { check, source, failOnBreaking, onlyUsed, reporter };
  return { success: (await runPull(targetOf(context), options)) === 0 };
}
