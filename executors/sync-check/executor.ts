import type { ExecutorContext } from '@nx/devkit';
import { runCheck, type CheckOptions } from '../../src/sync/index.js';
import { targetOf } from '../../src/workspace/executor-target.js';
import { BASE_VARIABLE } from '../../src/workspace/inference/base-commit.js';

export default async function syncCheckExecutor(
  { reporter, failOnBreaking, base = failOnBreaking ? process.env[BASE_VARIABLE] : undefined }: CheckOptions,
  context: ExecutorContext,
): Promise<{ success: boolean }> {
  return { success: (await runCheck(targetOf(context), { reporter, base, failOnBreaking })) === 0 };
}
