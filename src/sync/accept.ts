import { InputError } from '../base/diagnostic.js';
import { readConfig } from '../config/parse-config.js';
import { commandsOf, type Target } from './commands.js';
import { saveFormatted } from './format/save-formatted.js';
import { CommitFiles } from './git/commit-files.js';
import { planSync } from './plan-sync.js';
import { ACCEPT_REPORTERS, type AcceptReport } from './report/accept.js';
import type { ExitCode, Reporter } from './report/report.js';
import { runReported } from './report/run-reported.js';
import { Acceptances, printAcceptances } from './review/acceptances.js';

export interface AcceptOptions {
  /** The git ref that the check compares with. */
  base?: string;
  reporter?: Reporter;
}

/** Records the breaking changes since `base` as intended, in place of whatever was recorded before. */
export function runAccept(target: Target, { base, reporter }: AcceptOptions = {}): Promise<ExitCode> {
  const { files, library } = target;
  const report: AcceptReport = { library, base, exitCode: 0, errors: [], changes: [], added: 0, dropped: 0 };
  return runReported(report, ACCEPT_REPORTERS, { ...target, reporter }, async ({ progress }) => {
    if (base === undefined) {
      const remedy = `Name the branch that the check compares with: ${commandsOf(target).accept} --base=origin/main`;
      throw new InputError({ file: '--base', cause: 'There is no commit to count the changes from.', remedy });
    }
    const plan = await planSync(files, library, { base, progress, skipFormat: true });
    const acceptances = new Acceptances(files, plan, new CommitFiles(files.root, base));
    const { file, written } = acceptances;
    const entries = acceptances.renewed();
    const known = new Set(written);
    const kept = entries.filter((entry) => known.has(entry)).length;
    report.file = file;
    report.added = entries.length - kept;
    report.dropped = written.length - kept;
    report.changes = plan.apiChanges
      .filter(({ breaking }) => breaking)
      .map((change) => ({ ...change, accepted: true }));

    if (entries.length === 0) files.remove(file);
    else if (report.added + report.dropped > 0)
      await saveFormatted(files, readConfig(files, library), file, printAcceptances(entries));
  });
}
