import type { ExecutorContext } from '@nx/devkit';
import { runSync, watchSync, type SyncOptions } from '../../src/sync/index.js';
import { targetOf } from '../../src/workspace/executor-target.js';

export default async function* syncExecutor(
  { watch, force, reporter }: SyncOptions & { watch?: boolean },
  context: ExecutorContext,
): AsyncGenerator<{ success: boolean }> {
  const target = targetOf(context);
  const runs = watch ? watchSync(target, { force, reporter }) : [await runSync(target, { force, reporter })];
  for await (const exitCode of runs) yield { success: exitCode === 0 };
}
