import { InputError, type Warn } from '../base/diagnostic.js';
import { RecordedInputs } from '../base/recorded-inputs.js';
import { readConfig } from '../config/parse-config.js';
import type { SourceContext } from '../model/model.js';
import { protocolOfSource } from '../sources/open-source.js';
import { commandsOf, type Target } from '../sync/commands.js';
import type { VerifyReport } from './report.js';
import { type HarSummary, type HostResults, SourceTraffic } from './traffic.js';
import type { Verifier } from './verifier.js';

export interface VerifiedSource {
  context: SourceContext;
  traffic: SourceTraffic;
}

/** The verification of one library, from opening its schemas to its report. */
export class LibraryVerification {
  readonly report: VerifyReport;
  sources: VerifiedSource[] = [];

  constructor(readonly target: Target) {
    this.report = {
      library: target.library,
      exitCode: 0,
      entries: 0,
      matched: 0,
      findings: [],
      written: [],
      errors: [],
      warnings: [],
      notices: [],
      syncCommand: commandsOf(target).sync,
    };
  }

  /** Bad input stops this library, and no other. */
  async attempt(step: () => void | Promise<void>): Promise<void> {
    if (this.report.errors.length > 0) return;
    try {
      await step();
    } catch (error) {
      this.fail(error);
    }
  }

  fail(error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    if (this.report.errors.length === 0) this.report.errors = error.diagnostics;
    this.report.exitCode = 2;
    this.sources = [];
  }

  async open(baseUrl: string | undefined): Promise<void> {
    const { files, library } = this.target;
    const config = readConfig(files, library);
    // A stale overlay explains findings. The schema's other flaws are for `sync` to report.
    const warn: Warn = (warning) => {
      if (warning.kind === 'unmatched-overlay-target') this.report.warnings.push(warning);
    };
    for (const source of config.sources) {
      const context = { config, source, inputs: new RecordedInputs(files), warn };
      this.sources.push({ context, traffic: new SourceTraffic(await verifierOf(context, baseUrl), library) });
    }
  }

  /** Puts what the traffic has shown into the report. */
  addFindings(sources: readonly VerifiedSource[], { entries, notices }: HarSummary): void {
    const { report } = this;
    report.entries = entries;
    report.notices.push(...notices);
    for (const { context, traffic } of sources) {
      const { name } = context.source;
      const { results, verifier } = traffic;
      report.notices.push(...noticesOf(name, results, traffic.guessedHosts));
      report.matched += results?.matched ?? 0;
      for (const finding of results?.findings.list() ?? []) {
        const correctable = verifier.correctionsFor !== undefined && finding.kind !== 'unreadable-body';
        report.findings.push({ ...finding, source: name, correctable });
      }
    }
    report.exitCode = report.findings.length > 0 ? 1 : 0;
  }

  /** Every overlay is tried in memory before the first is written. */
  async write(sources: readonly VerifiedSource[]): Promise<void> {
    const { planOverlays, writeOverlays } = await import('./overlay/plan-overlays.js');
    const { report, target } = this;
    const plans = [];
    for (const { context, traffic } of sources) {
      const actions = traffic.results && traffic.verifier.correctionsFor?.(traffic.results.host);
      if (actions?.size) plans.push({ context, overlays: await planOverlays(target.files, context, actions) });
    }
    for (const { context, overlays } of plans) {
      writeOverlays(target.files, context, overlays);
      report.written.push(...overlays.map(({ path }) => path));
    }
    if (report.written.length > 0 && report.findings.every(({ correctable }) => correctable)) report.exitCode = 0;
  }
}

/** Only the code of the source's protocol is loaded. */
async function verifierOf(context: SourceContext, baseUrl: string | undefined): Promise<Verifier> {
  if (protocolOfSource(context) === 'http')
    return (await import('./openapi/index.js')).openApiVerifier(context, baseUrl);
  return (await import('./graphql/index.js')).graphqlVerifier(context, baseUrl);
}

function noticesOf(source: string, results: HostResults | undefined, guessedHosts: number): string[] {
  if (!results) return [`${source}: no request in the file is a call of this source.`];
  const guess = `${source}: ${guessedHosts} hosts could be this API, and the one with the most calls was taken. To choose, use --baseUrl.`;
  return [
    ...(results.host !== undefined && guessedHosts > 1 ? [guess] : []),
    ...[...results.skipped].map(
      ([reason, count]) => `${source}: the bodies of ${count} of the replies were not compared, because ${reason}.`,
    ),
  ];
}
