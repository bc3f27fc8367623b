import type { DataError, DataErrorKind } from './errors.js';
import type { ValidationIssue } from './validation/validate.js';

/** How one variant of a shadowed read went. */
export interface ShadowOutcome {
  readonly variant: string;
  readonly durationMs: number;
  readonly sizeBytes: number | undefined;
  /** Set where it failed. */
  readonly error?: DataErrorKind;
}

export type EventDetails =
  | { readonly type: 'start' | 'cache-hit' }
  /** `sizeBytes` is that of the reply's body after decompression. A stream, and a result from a cache, have none. */
  | { readonly type: 'end'; readonly sizeBytes?: number | undefined }
  /** The schema calls the operation deprecated, or the reply has one of these headers (RFC 9745 and RFC 8594). */
  | {
      readonly type: 'deprecation';
      readonly inSchema: boolean;
      readonly deprecation: string | undefined;
      readonly sunset: string | undefined;
    }
  /** `attempt` is the number of the try that follows the wait. */
  | { readonly type: 'retry'; readonly attempt: number; readonly delayMs: number; readonly error: DataError }
  | {
      readonly type: 'validation-warning';
      readonly direction: 'request' | 'response';
      readonly issues: readonly ValidationIssue[];
    }
  /**
   * A read ran on a second variant too, which gives no other event. `differences` has the first 50 paths at which the
   * results differ. It has the empty path where they differ as a whole, as when only one of them failed.
   */
  | {
      readonly type: 'shadow';
      readonly repository: string;
      readonly method: string;
      readonly chosen: ShadowOutcome;
      readonly shadow: ShadowOutcome;
      readonly differences: readonly string[];
    }
  /** An aborted call has no `error`. */
  | { readonly type: 'failure'; readonly aborted: boolean; readonly error?: DataError };

/** Every call gives one `start`, and one `end` or `failure`. No event holds arguments, URLs or credentials. */
export type DataEvent = EventDetails & {
  readonly source: string;
  readonly operation: string;
  /** Tells the calls of one client apart, even where they share a correlation id. */
  readonly callId: number;
  readonly correlationId: string;
  /** The latest HTTP status, where a response came. */
  readonly status: number | undefined;
  /** Since the call started. */
  readonly durationMs: number;
};
