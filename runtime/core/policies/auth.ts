import { throwIfAborted } from '../abort.js';
import { isDataError } from '../errors.js';
import type { AuthOptions } from '../options.js';
import type { DataRequest, Policy } from '../request.js';
import { andThen, type Soon } from '../soon.js';
import { authorizeBearer } from './bearer.js';
import { withTimeout } from './timeout.js';
import { noteUnsentToken } from './unsent-token.js';

const LINK_IS_FOREIGN = 'the link leads to another origin';
const OPERATION_IS_PUBLIC = 'the spec gives this operation no security. Declare it on the server, or in an overlay';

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
  /** A login that `token` makes itself must not ask for the token. */
  let isReadingCredentials = false;

  function withCredentials<Request extends DataRequest>(request: Request, auth: AuthOptions): Soon<Request> {
    isReadingCredentials = true;
    try {
      return (request.call.context.source.authorize ?? authorizeBearer)(request, auth);
    } finally {
      isReadingCredentials = false;
    }
  }

  return async (request, next) => {
    const { call, security, signal } = request;
    const { options, context } = call;
    const { auth = {} } = options;
    if (!auth || !(options.auth || context.source.authorize)) return next(request);
    if (security?.length === 0) {
      noteUnsentToken(call, request.isForeign ? LINK_IS_FOREIGN : OPERATION_IS_PUBLIC);
      return next(request);
    }
    // `security: [{}]` is also what the operations have that hand out a token.
    const mayBeLogin = security?.flat().length === 0;
    if (mayBeLogin && isReadingCredentials) return next(request);

    const send = (): ReturnType<typeof next> => Promise.resolve(andThen(withCredentials(request, auth), next));
    const { session } = context;
    const mayRefresh = auth.refresh && !starting && !(mayBeLogin && latest !== ended);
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
