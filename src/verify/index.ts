import { resolve } from 'node:path';
import { InputError } from '../base/diagnostic.js';
import { choices } from '../base/suggest.js';
import type { Target } from '../sync/commands.js';
import type { ExitCode, Reporter } from '../sync/report/report.js';
import { Terminal } from '../sync/report/terminal.js';
import type { HarFile } from './har/read-entries.js';
import { LibraryVerification, type VerifiedSource } from './library-verification.js';
import { VERIFY_REPORTERS } from './report.js';
import { type HarSummary, readTraffic } from './traffic.js';

export interface VerifyOptions {
  /** Where the API was served, in place of the schema's servers. */
  baseUrl?: string;
  /** Only the source of this name. */
  source?: string;
  /** Adds an overlay that makes each OpenAPI spec fit the traffic. */
  write?: boolean;
  reporter?: Reporter;
}

/**
 * Compares the replies in a HAR file with the schemas of some libraries. It takes them all at once: the file is
 * read once, and a route that one library lacks may be another's.
 */
export async function runVerify(
  harName: string,
  cwd: string,
  targets: readonly Target[],
  options: VerifyOptions = {},
): Promise<ExitCode> {
  const { reporter = 'text' } = options;
  const terminal = new Terminal(targets[0]?.streams);
  const libraries = targets.map((target) => new LibraryVerification(target));
  try {
    await verify({ name: harName, path: resolve(cwd, harName) }, libraries, options, terminal);
  } catch (error) {
    for (const library of libraries) library.fail(error);
  }

  const reports = libraries.map(({ report }) => report);
  if (reporter === 'text') terminal.printErrors([...new Set(reports.flatMap(({ errors }) => errors))]);
  for (const report of reports) terminal.print(VERIFY_REPORTERS[reporter](report));
  return reports.reduce<ExitCode>((worst, { exitCode }) => (exitCode > worst ? exitCode : worst), 0);
}

async function verify(
  har: HarFile,
  libraries: readonly LibraryVerification[],
  { baseUrl, source, write }: VerifyOptions,
  terminal: Terminal,
): Promise<void> {
  if (baseUrl !== undefined) checkBaseUrl(baseUrl);
  for (const library of libraries) await library.attempt(() => library.open(baseUrl));
  const all = libraries.flatMap((library) => library.sources);
  if (all.length === 0) return;
  const isChosen = ({ context }: VerifiedSource): boolean => source === undefined || context.source.name === source;
  const chosen = all.filter(isChosen);
  if (chosen.length === 0) {
    const names = all.map(({ context }) => context.source.name);
    const remedy = choices(source ?? '', 'Sources', names);
    throw new InputError({ file: '--source', cause: `There is no source named ${JSON.stringify(source)}.`, remedy });
  }

  // The other sources are still matched, or their calls would count as undeclared routes.
  // The chosen come first, and so get the routes that none has.
  const traffic = [...new Set([...chosen, ...all])].map((each) => each.traffic);
  const summary = await readTraffic(har, traffic, (count) => terminal.progress(`Comparing entry ${count}`));
  if (chosen.every((each) => each.traffic.results === undefined)) throw nothingMatches(har, summary, chosen);
  for (const library of libraries) {
    const sources = library.sources.filter(isChosen);
    await library.attempt(() => library.addFindings(sources, summary));
    if (write) await library.attempt(() => library.write(sources));
  }
}

function checkBaseUrl(baseUrl: string): void {
  if (baseUrl.startsWith('/') || /^https?:$/.test(URL.parse(baseUrl)?.protocol ?? '')) return;
  const remedy = 'Write it as http://localhost:4200/api, or as /api for any host.';
  throw new InputError({ file: '--baseUrl', cause: `${JSON.stringify(baseUrl)} is not an HTTP address.`, remedy });
}

function nothingMatches(
  har: HarFile,
  { entries, notices }: HarSummary,
  sources: readonly VerifiedSource[],
): InputError {
  const addresses = [...new Set(sources.flatMap(({ traffic }) => traffic.verifier.addresses))];
  const where = addresses.map((address) => (address.startsWith('/') ? `${address} of any host` : address)).join(', ');
  return new InputError({
    file: har.name,
    cause: [`No entry of its ${entries} matches an operation served at ${where}.`, ...notices].join(' '),
    remedy: 'Say where the API was served, as in --baseUrl=http://localhost:4200/api.',
  });
}
