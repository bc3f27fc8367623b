import { parseArgs } from 'node:util';
import { InputError } from '../../base/diagnostic.js';

/** Holds the commit that `sync-check` compares with. A branch's name alone would be no cache key: branches move. */
export const BASE_VARIABLE = 'NX_DATA_LAYER_BASE';

/** The git ref that an Nx command line gives to `sync-check`. */
export function baseIn(argv: readonly string[]): string | undefined {
  const args = argv.filter((argument) => argument !== '--');
  const { values } = parseArgs({ args, options: { base: { type: 'string' } }, strict: false });
  const isForNx = argv.includes('affected') && !argv.includes('--');
  const isGate = ['failOnBreaking', 'fail-on-breaking'].some((option) => option in values);
  // `nx affected` keeps --base for itself, and compares with NX_BASE where there is none.
  if (isForNx && !isGate) return undefined;
  if (typeof values.base === 'string') return values.base;
  return isForNx ? process.env['NX_BASE'] : undefined;
}

/** Nx hands the environment that a plugin's hook leaves to the hasher and to the tasks. */
export async function exportBaseCommit(workspaceRoot: string, argv: readonly string[]): Promise<void> {
  const base = baseIn(argv);
  if (base === undefined) return;
  const { CommitFiles } = await import('../../sync/git/commit-files.js');
  try {
    process.env[BASE_VARIABLE] = new CommitFiles(workspaceRoot, base).commit;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The executor reports a ref that git does not know; the option may also be meant for another.
    process.env[BASE_VARIABLE] = base;
  }
}
