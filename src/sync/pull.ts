import { decodeText } from '../base/decode.js';
import { InputError } from '../base/diagnostic.js';
import { isWithin, realPathOf, type FileSystem } from '../base/file-system.js';
import { didYouMean } from '../base/suggest.js';
import type { Config, PullConfig, SourceConfig } from '../config/config.js';
import type { Conventions } from '../config/conventions.js';
import { readConfig } from '../config/parse-config.js';
import type { Snapshot } from '../sources/remote/index.js';
import { commandsOf, type Target } from './commands.js';
import { saveFormatted } from './format/save-formatted.js';
import { PULL_REPORTERS, type PullReport } from './report/pull.js';
import type { ExitCode, Reporter } from './report/report.js';
import { runReported } from './report/run-reported.js';
import { failingChanges, type GateOptions } from './review/reviewed-change.js';

/** With `failOnBreaking` or `onlyUsed`, `check` fails only on breaking changes. */
export interface PullOptions extends GateOptions {
  /** Only tells whether the remote schema has changed and what that would change, and writes nothing. */
  check?: boolean;
  /** Only the source of this name. */
  source?: string;
  reporter?: Reporter;
}

/** For `--schema=<URL>`, before there is a config. */
export async function fetchSnapshot(
  pull: Partial<PullConfig> & Pick<PullConfig, 'url'>,
  conventions?: Conventions,
): Promise<Snapshot> {
  const remote = await import('../sources/remote/index.js');
  return remote.fetchSnapshot({ ...pull, headers: pull.headers ?? {} }, () => ({ file: '--schema' }), '', conventions);
}

/** Updates the snapshot of each remote source. One that fails keeps its file, and does not hold up the others. */
export function runPull(target: Target, options: PullOptions = {}): Promise<ExitCode> {
  const { files, library, streams } = target;
  const { check, source: only, reporter, failOnBreaking, onlyUsed } = options;
  const report: PullReport = {
    library,
    commands: commandsOf(target),
    exitCode: 0,
    errors: [],
    snapshots: [],
    refused: [],
    obstacles: [],
    notices: [],
  };
  return runReported(report, PULL_REPORTERS, { reporter, streams }, async ({ progress }) => {
    const isGate = Boolean(failOnBreaking || onlyUsed);
    if (isGate && !check) {
      const file = onlyUsed ? '--onlyUsed' : '--failOnBreaking';
      throw new InputError({ file, cause: 'It judges a change before that is pulled.', remedy: 'Add --check.' });
    }
    const config = readConfig(files, library);
    const sources = remoteSources(config, only);
    if (sources.length === 0)
      report.notices.push(`No source of ${config.placeOf().file} has a "pull" URL, so there is nothing to fetch.`);

    const behind = new Map<string, string>();
    for (const source of sources) {
      try {
        const file = snapshotFile(files, config, source);
        const text = await changedSnapshot(files, config, source, file);
        if (text === undefined) {
          report.snapshots.push({ source: source.name, file, state: 'current' });
          continue;
        }
        if (check) behind.set(file, text);
        else await saveFormatted(files, config, file, text);
        report.snapshots.push({ source: source.name, file, state: check ? 'behind' : 'pulled' });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const note = ` The snapshot of ${source.name} is kept as it was.`;
        const errors = error.diagnostics.map((each) => ({ ...each, remedy: each.remedy + note }));
        report.errors = [...report.errors, ...errors];
      }
    }

    if (behind.size > 0) {
      const { previewSnapshots } = await import('./review/preview-snapshots.js');
      Object.assign(report, await previewSnapshots(target, config, behind, progress));
      report.refused = failingChanges(report.changes ?? [], options);
      const isHarmless = isGate && report.changes !== undefined && report.refused.length === 0;
      report.exitCode = isHarmless ? 0 : 1;
    }
    if (report.errors.length > 0) report.exitCode = 2;
  });
}

type RemoteSource = SourceConfig & { pull: PullConfig };

function remoteSources(config: Config, only?: string): RemoteSource[] {
  const remote = config.sources.filter((source): source is RemoteSource => source.pull !== undefined);
  if (only === undefined) return remote;
  const named = remote.filter(({ name }) => name === only);
  if (named.length > 0) return named;
  const remedy =
    didYouMean(
      only,
      remote.map(({ name }) => name),
    ) ?? 'Give it "pull": { "url": ... }, or name another.';
  throw new InputError({
    ...config.placeOf('sources'),
    cause: `No source named ${JSON.stringify(only)} has a "pull" URL.`,
    remedy,
  });
}

function snapshotFile(files: FileSystem, config: Config, { name, schema }: SourceConfig): string {
  const place = config.placeOf('sources', name, 'schema');
  const [file, other] = schema;
  if (file === undefined || other !== undefined || /[*?{]/.test(file)) {
    throw new InputError({
      ...place,
      cause: 'A pulled schema is saved as one file.',
      remedy: 'Name a single file, not a list or a glob.',
    });
  }
  const realPath = realPathOf(files, file);
  if (isWithin('.', realPath)) return realPath;
  const cause = `${JSON.stringify(file)} leads out of the workspace through a symbolic link.`;
  throw new InputError({ ...place, cause, remedy: 'Name a file inside it.' });
}

/** Undefined where the file says the same as the server. */
async function changedSnapshot(
  files: FileSystem,
  config: Config,
  source: RemoteSource,
  file: string,
): Promise<string | undefined> {
  const remote = await import('../sources/remote/index.js');
  const { text } = await remote.fetchSnapshot(
    source.pull,
    (...keys) => config.placeOf('sources', source.name, 'pull', ...keys),
    file,
    config.conventions,
  );
  const bytes = files.read(file);
  const current = bytes && (await remote.canonicalSnapshot(decodeText(bytes, file), file, config.conventions));
  const fetched = await remote.canonicalSnapshot(text, file, config.conventions);
  return current !== undefined && current === fetched ? undefined : text;
}
