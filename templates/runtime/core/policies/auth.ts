import { throwIfAborted } from '../abort.js';
import { isDataError } from '../errors.js';
import type { Policy } from '../request.js';
import { andThen } from '../soon.js';
import { authorizeBearer } from './bearer.js';
import { withTimeout } from './timeout.js';

/**
 * Adds the credentials that the operation asks for. When they are refused it refreshes them, once for all the calls
 * that used the old ones, and sends each call once more.
 */
export function authenticate(): Policy {
  /** The latest refresh, and whether it worked. */
  let latest: Promise<boolean> | undefined;
  /** The latest refresh that has ended. */
  let ended: Promise<boolean> | undefined;
  /** A call that `refresh` makes itself must not wait for it. */
  let starting = false;

  return async (request, next) => {
    const { call, security, signal } = request;
    const { options, context } = call;
    const { authorize } = context.source;
    const { auth = {} } = options;
    if (!auth || security?.flat().length === 0 || !(options.auth || authorize)) return next(request);

    const send = (): ReturnType<typeof next> =>
      Promise.resolve(andThen((authorize ?? authorizeBearer)(request, auth), next));
    const { session } = context;
    const mayRefresh = auth.refresh && !starting;
    const endedBefore = ended;
    try {
      return await send();
    } catch (error) {
      throwIfAborted(signal);
      if (!mayRefresh || !isDataError(error, 'UNAUTHENTICATED') || context.session !== session) throw error;
      if (latest === endedBefore) {
        starting = true;
        // The refresh is shared, so no one caller's signal ends it.
        latest = withTimeout({ call }, async () => auth.refresh?.())
          .then(
            () => true,
            () => false,
          )
          .finally(() => void (ended = latest));
        starting = false;
      }
      const mayHaveRun = (call.sentOn && !request.idempotent) || request.mayHaveRun?.(error);
      if (!(await latest) || context.session !== session || mayHaveRun) throw error;
      throwIfAborted(signal);
      return send();
    }
  };
}
