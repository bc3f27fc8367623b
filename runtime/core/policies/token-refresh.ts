import { controlFlowIn } from '../next-js.js';
import type { AuthOptions } from '../options.js';
import type { Session } from '../session.js';
import type { Call } from '../transport.js';
import { ownValue } from '../values.js';
import { withTimeout } from './timeout.js';

/** Runs one `refresh` function, once for all the calls that were refused with the same credentials. */
export class TokenRefresh {
  /** How many refreshes have ended. A call notes it before it reads its credentials. */
  completedCount = 0;
  /** Whether `refresh` is on the stack. A call that it makes itself must not wait for it. */
  isCallingRefresh = false;
  private pending: Promise<boolean> | undefined;
  private latest: Promise<boolean> | undefined;

  get isRefreshing(): boolean {
    return this.pending !== undefined;
  }

  /**
   * Whether there are new credentials for a call that was refused. It refreshes them unless another call has.
   * @param countWhenSent `completedCount` when the call read its credentials.
   */
  async renew(call: Call, auth: AuthOptions, countWhenSent: number): Promise<boolean> {
    if (!this.pending && this.completedCount === countWhenSent) this.latest = this.pending = this.refresh(call, auth);
    return this.latest ?? false;
  }

  private async refresh(call: Call, auth: AuthOptions): Promise<boolean> {
    this.isCallingRefresh = true;
    // The refresh is shared, so it ends with the session and not with one caller's signal.
    const refreshed = withTimeout({ call, signal: call.session.signal }, async () => auth.refresh?.());
    this.isCallingRefresh = false;
    try {
      await refreshed;
      return true;
    } catch (error) {
      // Such as a redirect to the sign-in page, which every call that has waited throws on.
      if (controlFlowIn(error)) throw error;
      return false;
    } finally {
      this.pending = undefined;
      this.completedCount++;
    }
  }
}

const refreshesBySession = /* @__PURE__ */ new WeakMap<Session, Map<unknown, TokenRefresh>>();

/** Sources that are given the same function share its refresh: a rotating refresh token can be spent only once. */
export function tokenRefreshOf(session: Session, auth: AuthOptions): TokenRefresh {
  const refreshes = refreshesBySession.get(session) ?? new Map<unknown, TokenRefresh>();
  // Two instances of a class have the same method, but each has its own token.
  const key = ownValue({ ...auth }, 'refresh') ?? auth;
  const refresh = refreshes.get(key) ?? new TokenRefresh();
  refreshesBySession.set(session, refreshes.set(key, refresh));
  return refresh;
}
