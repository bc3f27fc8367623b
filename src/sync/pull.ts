import { posix } from 'node:path';
import { decodeText } from '../base/decode.js';
import { InputError, type Diagnostic } from '../base/diagnostic.js';
import { isWithin, realPathOf, type FileSystem } from '../base/file-system.js';
import { didYouMean } from '../base/suggest.js';
import type { Config, PullConfig, SourceConfig } from '../config/config.js';
import { readConfig } from '../config/parse-config.js';
import type { Snapshot } from '../sources/remote/index.js';
import { commandsOf, type Target } from './commands.js';
import { findFormatter } from './format/find-formatter.js';
import { formatFiles } from './format/format-files.js';
import type { ExitCode } from './report/report.js';
import { Terminal } from './report/terminal.js';

export interface PullOptions {
  /** Only tells whether the server has moved on, and writes nothing. */
  check?: boolean;
  /** Only the source of this name. */
  source?: string;
}

/** For `--schema=<URL>`, before there is a config. */
export async function fetchSnapshot(pull: Partial<PullConfig> & Pick<PullConfig, 'url'>): Promise<Snapshot> {
  const remote = await import('../sources/remote/index.js');
  return remote.fetchSnapshot({ ...pull, headers: pull.headers ?? {} }, () => ({ file: '--schema' }));
}

/** Renews the snapshot of each remote source. One that fails keeps its file, and does not hold up the others. */
export async function runPull(target: Target, { check, source: only }: PullOptions = {}): Promise<ExitCode> {
  const terminal = new Terminal(target.streams);
  const commands = commandsOf(target);
  const errors: Diagnostic[] = [];
  const attempt = async (work: () => Promise<void>, aftermath = ''): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(...error.diagnostics.map((each) => ({ ...each, remedy: each.remedy + aftermath })));
    }
  };

  let hasMovedOn = false;
  await attempt(async () => {
    const config = readConfig(target.files, target.library);
    const sources = remoteSources(config, only);
    if (sources.length === 0)
      terminal.print([`No source of ${config.placeOf().file} has a "pull" URL, so there is nothing to fetch.`]);
    for (const source of sources) {
      await attempt(async () => {
        const file = snapshotFile(target.files, config, source);
        const text = await changedSnapshot(target.files, config, source, file);
        if (text === undefined) return terminal.print([`${file} is up to date with the server.`]);
        hasMovedOn = true;
        if (check) return terminal.print([`${file} is behind: the server has moved on. Run: ${commands.pull}`]);
        await save(target.files, config, file, text);
        terminal.print([`${file} has been pulled. To see what changed and update the code, run: ${commands.sync}`]);
      }, ` The snapshot of ${source.name} is kept as it was.`);
    }
  });
  terminal.printErrors(errors);
  if (errors.length > 0) return 2;
  return check && hasMovedOn ? 1 : 0;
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
  );
  const bytes = files.read(file);
  const current = bytes && (await remote.canonicalSnapshot(decodeText(bytes, file), file));
  return current === (await remote.canonicalSnapshot(text, file)) && current !== undefined ? undefined : text;
}

/** Formatted like any other committed file, so that `nx format:check` passes. */
async function save(files: FileSystem, config: Config, file: string, text: string): Promise<void> {
  const texts = new Map([[file, text]]);
  const formatted = config.format ? await formatFiles(texts, findFormatter(files, posix.dirname(file)), files) : texts;
  files.write(file, formatted.get(file) ?? text);
}
