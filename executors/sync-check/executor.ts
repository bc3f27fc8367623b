import type { ExecutorContext } from '@nx/devkit';
import { runCheck, type CheckOptions } from '../../src/sync/index.js';
import { targetOf } from '../../src/workspace/executor-target.js';
import { AFFECTED_VARIABLE, BASE_VARIABLE } from '../../src/workspace/inference/base-commit.js';

export default async function syncCheckExecutor(
  { reporter, failOnBreaking, onlyUsed, base: given }: CheckOptions,
  context: ExecutorContext,
): Promise<{ success: boolean }> {
  const base = given ?? (failOnBreaking || onlyUsed ? process.env[BASE_VARIABLE] : undefined);
  const namesCallers = process.env[AFFECTED_VARIABLE] === 'true';
  const options = { reporter, base, failOnBreaking, onlyUsed, namesCallers };
  return { success: (await runCheck(targetOf(context), options)) === 0 };
}
