import type { NxJsonConfiguration } from '@nx/devkit';
import { parseArgs } from 'node:util';
import { InputError } from '../../base/diagnostic.js';
import { Disk } from '../../base/disk.js';
import { isContainer } from '../../base/json.js';

/** Holds the commit that `sync-check` compares with. A branch's name alone would be no cache key: branches move. */
export const BASE_VARIABLE = 'NX_DATA_LAYER_BASE';
/** Holds a fingerprint of the workspace's code, since a check with a base reports callers. */
export const CALLERS_VARIABLE = 'NX_DATA_LAYER_CALLERS';
/** Set under `nx affected`, where a check that fails on a breaking change names its callers even without a base. */
export const AFFECTED_VARIABLE = 'NX_DATA_LAYER_AFFECTED';

const FAIL_OPTIONS = ['failOnBreaking', 'fail-on-breaking', 'onlyUsed', 'only-used'];

/** The git ref that an Nx command line gives to `sync-check`. */
export function baseIn(argv: readonly string[], nxJson: NxJsonConfiguration = {}): string | undefined {
  const args = argv.filter((argument) => argument !== '--');
  const { values } = parseArgs({ args, options: { base: { type: 'string' } }, strict: false });
  const given = typeof values.base === 'string' ? values.base : undefined;
  if (!argv.includes('affected')) return given;
  // `nx affected` keeps --base for itself, unless it follows `--`. Only a check that fails on breaking
  // changes shares Nx's base.
  if (FAIL_OPTIONS.some((option) => option in values) || setsFailOption(nxJson.targetDefaults))
    return given ?? (process.env['NX_BASE'] || defaultBaseOf(nxJson));
  return argv.includes('--') ? given : undefined;
}

function defaultBaseOf({
  defaultBase,
  affected,
}: NxJsonConfiguration & { affected?: { defaultBase?: string } }): string {
  return defaultBase ?? affected?.defaultBase ?? 'main';
}

function setsFailOption(settings: unknown): boolean {
  if (!isContainer(settings)) return false;
  return Object.entries(settings).some(([key, value]) =>
    FAIL_OPTIONS.includes(key) ? value === true : setsFailOption(value),
  );
}

/** Nx hands the environment that a plugin's hook leaves to the hasher and to the tasks. */
export async function exportBaseCommit(
  workspaceRoot: string,
  argv: readonly string[],
  nxJson: NxJsonConfiguration,
): Promise<void> {
  if (argv.includes('affected')) process.env[AFFECTED_VARIABLE] = 'true';
  const base = baseIn(argv, nxJson);
  if (base === undefined) return;
  const { sourcesFingerprint } = await import('../../usage/workspace-files.js');
  process.env[CALLERS_VARIABLE] = sourcesFingerprint(new Disk(workspaceRoot));
  const { CommitFiles } = await import('../../sync/git/commit-files.js');
  try {
    process.env[BASE_VARIABLE] = new CommitFiles(workspaceRoot, base).commit;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The executor reports a ref that git does not know; the option may also be meant for another.
    process.env[BASE_VARIABLE] = base;
  }
}
