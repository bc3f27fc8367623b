import type { Difference } from './findings.js';
import type { Exchange } from './har/exchange.js';
import type { Action } from './overlay/actions.js';

/** Compares recorded traffic with one source. There is one kind for each protocol. */
export interface Verifier {
  /** Where the schema says that the API is served, for the message that nothing matches. */
  addresses: string[];
  /** Undefined where the request went somewhere else, or is no call of an API. */
  match(exchange: Exchange): Match | undefined;
  /** What would make the schema fit the replies of a host, by the file of the schema. Absent where no overlay can. */
  correctionsFor?(host: Match['guessedHost']): Map<string, Action[]>;
}

export interface Match {
  /** False for a route that the schema lacks. */
  isDeclared: boolean;
  /** Set where nothing says which host serves the API. Each host's replies are then kept apart. */
  guessedHost: string | undefined;
  /** Of the path that the API is served under. Where several APIs share a host, the longest wins. */
  baseLength: number;
  compare(): Outcome;
}

export interface Outcome {
  differences: Difference[];
  /** Why the body was not compared, as it would follow "because". */
  skipped?: string;
}

export const BODY_NOT_RECORDED = 'the file does not hold them whole';

export const BODY_IS_STREAM = 'they are streams';
