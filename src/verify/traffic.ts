import { Findings } from './findings.js';
import { Exchange } from './har/exchange.js';
import { type HarFile, readEntries } from './har/read-entries.js';
import { SkippedEntries } from './har/skipped-entries.js';
import type { Match, Verifier } from './verifier.js';

/** What one host's replies have shown. */
export interface HostResults {
  host: Match['guessedHost'];
  /** The number of replies to operations of the schema. */
  matched: number;
  findings: Findings;
  /** The number of bodies that were not compared, by the reason. */
  skipped: Map<string, number>;
}

/** The traffic of one source. */
export class SourceTraffic {
  private readonly byHost = new Map<Match['guessedHost'], HostResults>();

  /** @param library Within one, a route that no schema has is reported once. */
  constructor(
    readonly verifier: Verifier,
    readonly library: string,
  ) {}

  /** That of the known addresses, or else of the host with the most calls. Undefined where no call was found. */
  get results(): HostResults | undefined {
    const called = [...this.byHost.values()].filter(({ matched }) => matched > 0);
    return called.find(({ host }) => host === undefined) ?? called.sort((a, b) => b.matched - a.matched)[0];
  }

  /** How many hosts have answered calls where none is known to be the API's. */
  get guessedHosts(): number {
    return [...this.byHost.keys()].filter((host) => host !== undefined && this.hasCalls(host)).length;
  }

  hasCalls(host: Match['guessedHost']): boolean {
    return (this.byHost.get(host)?.matched ?? 0) > 0;
  }

  add(match: Match, exchange: Exchange): void {
    const host = match.guessedHost;
    const results: HostResults = this.byHost.get(host) ?? {
      host,
      matched: 0,
      findings: new Findings(),
      skipped: new Map(),
    };
    this.byHost.set(host, results);
    const { differences, skipped } = match.compare();
    if (match.isDeclared) results.matched++;
    if (skipped !== undefined) results.skipped.set(skipped, (results.skipped.get(skipped) ?? 0) + 1);
    results.findings.addReply(exchange.status, differences);
  }
}

interface SourceMatch {
  traffic: SourceTraffic;
  match: Match;
}

export interface HarSummary {
  entries: number;
  /** Which entries were skipped because they are damaged. */
  notices: string[];
}

/** Hands each entry of a HAR file to the sources that it belongs to. */
export async function readTraffic(
  har: HarFile,
  sources: readonly SourceTraffic[],
  progress: (entries: number) => void,
): Promise<HarSummary> {
  const skipped = new SkippedEntries();
  let entries = 0;
  for await (const entry of readEntries(har)) {
    progress(++entries);
    const exchange = Exchange.of(entry, har);
    if (typeof exchange === 'string') skipped.add(entries, exchange);
    if (typeof exchange !== 'object') continue;
    const matches = sources.flatMap((traffic) => {
      const match = traffic.verifier.match(exchange);
      return match ? [{ traffic, match }] : [];
    });
    // A spec may declare a method of its own, so only one that no source knows is reported.
    if (matches.length === 0 && !exchange.hasStandardMethod) skipped.add(entries, 'method');
    for (const { traffic, match } of bestMatches(matches)) traffic.add(match, exchange);
  }
  return { entries, notices: skipped.notices() };
}

/** A declared operation beats an undeclared route, a known host a guessed one, and a longer base path a shorter. */
function bestMatches(matches: readonly SourceMatch[]): SourceMatch[] {
  const rankings: ((candidate: SourceMatch) => number)[] = [
    ({ match }) => Number(match.isDeclared),
    ({ match }) => Number(match.guessedHost === undefined),
    ({ match }) => (match.isDeclared ? 0 : match.baseLength),
    ({ match, traffic }) => Number(match.isDeclared || traffic.hasCalls(match.guessedHost)),
  ];
  const best = rankings.reduce((left, rankOf) => {
    const highest = Math.max(...left.map(rankOf));
    return left.filter((candidate) => rankOf(candidate) === highest);
  }, matches);
  const isFirstOfLibrary = (candidate: SourceMatch): boolean =>
    best.find(({ traffic }) => traffic.library === candidate.traffic.library) === candidate;
  return best.filter((candidate) => candidate.match.isDeclared || isFirstOfLibrary(candidate));
}
