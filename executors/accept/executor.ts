import type { ExecutorContext } from '@nx/devkit';
import { runAccept, type AcceptOptions } from '../../src/sync/accept.js';
import { targetOf } from '../../src/workspace/executor-target.js';

export default async function acceptExecutor(
  { base, reporter }: AcceptOptions,
  context: ExecutorContext,
): Promise<{ success: boolean }> {
  return { success: (await runAccept(targetOf(context), { base, reporter })) === 0 };
}
