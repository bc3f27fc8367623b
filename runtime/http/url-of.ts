import { beginCall, callError, toDataError } from '../core/call.js';
import { operationArguments } from '../core/repository/binding.js';
import { type AnyRepository, chooseBinding } from '../core/repository/repository.js';
import type { CallOf, Given, MethodName } from '../core/repository/types.js';
import type { Call } from '../core/transport.js';
import { percentDecoded } from './file-name.js';
import type { HttpOperation } from './operation.js';
import { operationUrl } from './url.js';

/**
 * The URL that a GET would ask for, for an `<img>` or a link. Nothing is sent, and it never holds a credential.
 * @example const src = urlOf(customers, 'getAvatar', { id });
 */
export function urlOf<R extends AnyRepository, Name extends MethodName<R>>(
  repository: Given<R>,
  method: Name,
  ...[args, options]: CallOf<R, Name, { variant?: string | undefined }>
): string {
  const [binding] = chooseBinding(repository, method, options?.variant);
  const operation = withUrlParametersOnly(binding.operation as HttpOperation);
  const [prepared] = repository.$client.prepare(operation, operationArguments(binding, args));
  // There is no call for a listener to follow.
  const call: Call<HttpOperation> = { ...prepared, operation, emit: () => undefined };
  if (operation.method !== 'GET') {
    throw callError(call, 'INVALID_REQUEST', `${method} is not a GET, so no URL stands for it.`);
  }
  try {
    beginCall(call);
    return withoutCredentials(operationUrl(call, call.context.options), operation);
  } catch (error) {
    throw toDataError(call, error, 'INVALID_REQUEST');
  }
}

/** A shared header or cookie has no place in a URL, so it need not be set. */
function withUrlParametersOnly(operation: HttpOperation): HttpOperation {
  const { shared, headers = [], cookies = [] } = operation;
  if (!shared) return operation;
  const elsewhere = [...headers, ...cookies].map((each) =>
    typeof each === 'string' ? each : (each.argument ?? each.name),
  );
  const parameters = shared.parameters.filter(({ key, argument = key }) => !elsewhere.includes(argument));
  return { ...operation, shared: { ...shared, parameters } };
}

/** `auth` adds none to it, but an API key may also be an argument or a part of the base URL, as may a password. */
function withoutCredentials(url: string, { source }: HttpOperation): string {
  const schemes = Object.values(source.securitySchemes ?? {});
  const keys = schemes.flatMap((scheme) => (scheme.type === 'apiKey' && scheme.in === 'query' ? scheme.name : []));
  const [address = '', query] = url.replace(/^((?:https?:)?\/\/)[^/?]*@/i, '$1').split(/\?(.*)/);
  const pairs = query?.split('&').filter((pair) => !keys.includes(percentDecoded(pair.replace(/=.*/, '')) ?? '')) ?? [];
  return pairs.length > 0 ? `${address}?${pairs.join('&')}` : address;
}
