import { throwIfAborted } from '../abort.js';
import { type DataError, isDataError } from '../errors.js';
import { andThen, type MaybePromise } from '../maybe-promise.js';
import { controlFlowIn } from '../next-js.js';
import type { AuthOptions } from '../options.js';
import type { DataRequest, Policy } from '../request.js';
import { authorizeBearer } from './bearer.js';
import { tokenRefreshOf } from './token-refresh.js';
import { noteUnsentToken } from './unsent-token.js';
import { throwIfOverwritten } from './write-order.js';

const LINK_IS_FOREIGN = 'the link leads to another origin';
const OPERATION_IS_PUBLIC = 'the spec gives this operation no security. Declare it on the server, or in an overlay';

/**
 * Adds the credentials that the operation asks for. When they are refused it refreshes them, once for all the calls
 * that used the old ones, and replays each call once.
 */
export function authenticate(): Policy {
  /** A login that `token` makes itself must not ask for the token. */
  let isReadingCredentials = false;

  function withCredentials<Request extends DataRequest>(request: Request, auth: AuthOptions): MaybePromise<Request> {
    isReadingCredentials = true;
    try {
      return (request.call.context.source.authorize ?? authorizeBearer)(request, auth);
    } finally {
      isReadingCredentials = false;
    }
  }

  return async (request, next) => {
    const { call, security, signal } = request;
    const { options, context, session } = call;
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
    const refresh = auth.refresh && tokenRefreshOf(session, auth);
    // A call that is part of the refresh would wait for itself.
    if (!refresh || refresh.isCallingRefresh || (mayBeLogin && refresh.isRefreshing)) return send();

    // If another call completes a refresh meanwhile, this one needs only to be replayed.
    const { completedCount } = refresh;
    try {
      return await send();
    } catch (error) {
      throwIfAborted(signal);
      if (!isDataError(error, 'UNAUTHENTICATED') || controlFlowIn(error)) throw error;
      call.refusal = error;
      const isRenewed = await refresh.renew(call, auth, completedCount);
      throwIfAborted(signal);
      if (!isRenewed || mayHaveRun(request, error)) throw error;
      call.refusal = undefined;
      throwIfOverwritten(call);
      return send();
    }
  };
}

/** Whether the server may have applied a write before it refused the credentials. */
function mayHaveRun(request: DataRequest, refusal: DataError): boolean {
  return Boolean((request.call.sentOn && !request.idempotent) || request.mayHaveRun?.(refusal));
}
