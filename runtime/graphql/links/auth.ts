import { ApolloLink } from '@apollo/client';
import type { DataError } from '../../core/errors.js';
import { inWriteOrder, type Write } from '../../core/policies/write-order.js';
import type { Policy } from '../../core/request.js';
import { signalWithin } from '../../core/session.js';
import type { Call } from '../../core/transport.js';
import { asText, isPresent, isRecord, memberOf } from '../../core/values.js';
import { errorsOf, type GraphqlResult, resultError } from '../errors.js';
import { contextOf, observe, operationFor, requestOf, resultOf } from './exchange.js';

/** The auth policy as a link. As the first link, it also ends an operation with its session, and orders writes. */
export function authLink(authenticate: Policy): ApolloLink {
  return new ApolloLink((operation, forward) => {
    const { exchange } = contextOf(operation);
    const { call } = exchange;

    function send(signal: AbortSignal): Promise<GraphqlResult> {
      const request = { ...requestOf(operation, signal), mayHaveRun: (error: DataError) => mayHaveRun(call, error) };
      return authenticate(request, async (authorised) => {
        const result = await resultOf(forward(operationFor(operation, authorised)), call, signal);
        const error = resultError(call, result, exchange.response);
        if (error?.kind === 'UNAUTHENTICATED') throw error;
        return result;
      });
    }

    return observe(async (unsubscribed, emit) => {
      const { signal, release } = signalWithin(call.session, unsubscribed);
      const write = writeOf(call, operation);
      emit(await (write ? inWriteOrder(write, () => send(signal)) : send(signal)).finally(release));
    });
  });
}

/** All mutations have one URL. Two have the same target where they have the same name and `id`, also in an input. */
function writeOf(call: Call, { variables }: ApolloLink.Operation): Write | undefined {
  if (call.operation.kind !== 'write') return undefined;
  const id = [variables, ...Object.values(variables)].map((part) => memberOf(part, 'id')).find(isPresent);
  if (id === undefined) return undefined;
  return { call, target: asText([call.operation.name, id]), content: asText(variables), isAddition: false };
}

/** Whether any of a mutation's resolvers may have finished before the credentials were refused. */
function mayHaveRun({ operation }: Call, { body }: DataError): boolean {
  if (operation.kind !== 'write' || !isRecord(body)) return false;
  const values = Object.entries(isRecord(body['data']) ? body['data'] : {});
  if (values.some(([key, value]) => key !== '__typename' && value !== null)) return true;
  // A failure in a non-null field wipes out the data of the root fields before it.
  const deepestHarmless = 'rootKey' in operation ? 1 : 0;
  return errorsOf(body).some(({ path }) => Array.isArray(path) && path.length > deepestHarmless);
}
