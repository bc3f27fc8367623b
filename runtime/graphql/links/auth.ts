import { ApolloLink } from '@apollo/client';
import type { DataError } from '../../core/errors.js';
import type { Policy } from '../../core/request.js';
import type { Call } from '../../core/transport.js';
import { isRecord } from '../../core/values.js';
import { errorsOf, resultError } from '../errors.js';
import { contextOf, observe, operationFor, requestOf, resultOf } from './exchange.js';

/** The auth policy as a link. */
export function authLink(authenticate: Policy): ApolloLink {
  return new ApolloLink((operation, forward) =>
    observe(async (signal, emit) => {
      const { exchange } = contextOf(operation);
      const { call } = exchange;
      const request = { ...requestOf(operation, signal), mayHaveRun: (error: DataError) => mayHaveRun(call, error) };
      const answer = await authenticate(request, async (authorised) => {
        const result = await resultOf(forward(operationFor(operation, authorised)), call, signal);
        const error = resultError(call, result, exchange.response);
        if (error?.kind === 'UNAUTHENTICATED') throw error;
        return result;
      });
      emit(answer);
    }),
  );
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
