import { Findings } from './findings.js';
import { Exchange } from './har/exchange.js';
import { type HarFile, readEntries } from './har/read-entries.js';
import type { Match, Verifier } from './verifier.js';

/** What one host's replies have shown. */
export interface Evidence {
  host: Match['guessedHost'];
  /** The number of replies to operations of the schema. */
  matched: number;
  findings: Findings;
  /** The number of bodies that were not compared, by the reason. */
  skipped: Map<string, number>;
}

/** The traffic of one source. */
export class SourceTraffic {
  private readonly byHost = new Map<Match['guessedHost'], Evidence>();

  /** @param library Within one, a route that no schema has is reported once. */
  constructor(
    readonly verifier: Verifier,
    readonly library: string,
  ) {}

  /** That of the known addresses, or else of the host with the most calls. Undefined where no call was found. */
  get evidence(): Evidence | undefined {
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
    const evidence: Evidence = this.byHost.get(host) ?? {
      host,
      matched: 0,
      findings: new Findings(),
      skipped: new Map(),
    };
    this.byHost.set(host, evidence);
    const { differences, skipped } = match.compare();
    if (match.isDeclared) evidence.matched++;
    if (skipped !== undefined) evidence.skipped.set(skipped, (evidence.skipped.get(skipped) ?? 0) + 1);
    evidence.findings.addReply(exchange.status, differences);
  }
}

interface Claim {
  traffic: SourceTraffic;
  match: Match;
}

/** Hands each entry of a HAR file to the sources that it belongs to, and gives the number of entries. */
export async function readTraffic(
  har: HarFile,
  sources: readonly SourceTraffic[],
  progress: (entries: number) => void,
): Promise<number> {
  let entries = 0;
  for await (const entry of readEntries(har)) {
    progress(++entries);
    const exchange = Exchange.of(entry, har);
    if (!exchange) continue;
    const claims = sources.flatMap((traffic) => {
      const match = traffic.verifier.match(exchange);
      return match ? [{ traffic, match }] : [];
    });
    for (const { traffic, match } of strongest(claims)) traffic.add(match, exchange);
  }
  return entries;
}

/** A declared operation beats an undeclared route, a known host a guessed one, and a longer base path a shorter. */
function strongest(claims: readonly Claim[]): Claim[] {
  const rankings: ((claim: Claim) => number)[] = [
    ({ match }) => Number(match.isDeclared),
    ({ match }) => Number(match.guessedHost === undefined),
    ({ match }) => (match.isDeclared ? 0 : match.baseLength),
    ({ match, traffic }) => Number(match.isDeclared || traffic.hasCalls(match.guessedHost)),
  ];
  const best = rankings.reduce((left, rankOf) => {
    const highest = Math.max(...left.map(rankOf));
    return left.filter((claim) => rankOf(claim) === highest);
  }, claims);
  const isFirstOfLibrary = (claim: Claim): boolean =>
    best.find(({ traffic }) => traffic.library === claim.traffic.library) === claim;
  return best.filter((claim) => claim.match.isDeclared || isFirstOfLibrary(claim));
}
