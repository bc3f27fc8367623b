import { throwIfAborted } from '../abort.js';
import { callError } from '../call.js';
import { isDataError } from '../errors.js';
import type { Policy } from '../request.js';
import { findCredentials, withBrowserCookies, withCredentials } from './credentials.js';
import { withTimeout } from './timeout.js';

/**
 * Adds the credentials that the operation asks for. When they are refused it refreshes them, once for all the calls
 * that used the old ones, and sends each call once more.
 */
export function authenticate(): Policy {
  /** The latest refresh, and whether it worked. */
  let refresh: Promise<boolean> | undefined;
  /** The latest refresh that has ended. */
  let ended: Promise<boolean> | undefined;
  /** A call that `refresh` makes itself must not wait for it. */
  let starting = false;

  function startRefresh(run: () => Promise<unknown>): void {
    starting = true;
    const outcome = run().then(
      () => true,
      () => false,
    );
    starting = false;
    refresh = outcome;
    void outcome.then(() => (ended = outcome));
  }

  return async (original, next) => {
    const { call, security } = original;
    const { auth } = call.options;
    if (auth === false || security?.length === 0) return next(original);
    const request = withBrowserCookies(original);
    if (!auth) return next(request);

    const send = async (): Promise<Awaited<ReturnType<typeof next>>> => {
      const credentials = await withTimeout(request, () =>
        findCredentials(request, auth).catch((cause: unknown) => {
          throw callError(call, 'UNAUTHENTICATED', 'The credentials could not be read.', { cause });
        }),
      );
      call.secrets = credentials.map(({ value }) => value);
      return await next(withCredentials(request, credentials));
    };
    const { session } = call.context;
    const mayRefresh = !starting;
    const endedBefore = ended;
    try {
      return await send();
    } catch (error) {
      throwIfAborted(request.signal);
      const sameUser = (): boolean => call.context.session === session;
      if (!auth.refresh || !mayRefresh || !isDataError(error, 'UNAUTHENTICATED') || !sameUser()) throw error;
      // The refresh is shared, so no one caller's signal ends it.
      const shared = { ...request, signal: undefined };
      if (refresh === endedBefore) startRefresh(() => withTimeout(shared, async () => auth.refresh?.()));
      if (!(await refresh) || !sameUser() || request.mayHaveRun?.(error)) throw error;
      throwIfAborted(request.signal);
      return send();
    }
  };
}
