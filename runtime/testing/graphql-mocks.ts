import type { SourceOptions } from '../core/options.js';
import { memberOf, ownValue, parsedOrText } from '../core/values.js';
import type { GraphqlOperation } from '../graphql/operation.js';
import type { GraphqlOptions } from '../graphql/options.js';
import { Failure } from './answers.js';
import { isPlainObject, placedAt } from './complete.js';
import { errorOf } from './failures.js';
import type { MockProtocol } from './protocol.js';
import { respondWithEvents, webSocketOver } from './socket.js';
import { graphqlAccess } from './store/graphql-access.js';
import { absoluteUrl, isFormData, respondWithJson, type WireRequest } from './wire.js';

/** For a client that names no endpoint. The name is reserved, so it leads nowhere. */
const PLACEHOLDER_ENDPOINT = 'https://mock.invalid/graphql';

/** No answer of a server leads to these. */
const CLIENT_SIDE_KINDS = ['NETWORK', 'INVALID_REQUEST', 'INVALID_RESPONSE'];

/** Every operation is asked whether a request is its own, so each is read once. */
const operationNames = /* @__PURE__ */ new WeakMap<WireRequest, unknown>();

/**
 * Answers as a GraphQL server would.
 * @param documentNames The name inside each operation's document, which spares parsing them all.
 */
export function graphqlMocks(documentNames: Readonly<Record<string, string>>): MockProtocol<GraphqlOperation> {
  return {
    clientOptions: (fetch, { baseUrl = PLACEHOLDER_ENDPOINT, subscriptions }: SourceOptions & GraphqlOptions) => ({
      baseUrl,
      subscriptions: { url: PLACEHOLDER_ENDPOINT, ...subscriptions, webSocket: webSocketOver(fetch) },
    }),

    socketUrl,

    match({ name }, request, options) {
      if (!operationNames.has(request)) operationNames.set(request, payloadOf(request)['operationName']);
      if (operationNames.get(request) !== ownValue(documentNames, name)) return undefined;
      const { baseUrl = request.url } = options;
      const endpoint =
        request.method === 'GET' ? request.url.replace(/[?&](query|documentId|operationName)=.*/, '') : request.url;
      return { score: 0, atBase: [absoluteUrl(baseUrl), socketUrl(options)].includes(absoluteUrl(endpoint)) };
    },

    async argumentsOf({ source }, request) {
      const variables = memberOf(withFiles(payloadOf(request, source.conversions), request.body), 'variables');
      return isPlainObject(variables) ? variables : {};
    },

    accepts: (operation, result) => operation.data.safeParse(dataOf(operation, result)).success,

    issuesOf: (operation, result) => operation.data.safeParse(dataOf(operation, result)).error?.issues ?? [],

    accessOf: graphqlAccess,

    respond: (operation, result) => respondWithJson(200, resultText(operation, result)),

    stream(operation, items) {
      async function* events(): AsyncGenerator<string> {
        for await (const item of items) yield item instanceof Failure ? failureText(item) : resultText(operation, item);
      }
      return respondWithEvents(events());
    },

    fail(failure) {
      // A code of the server's own takes the place of the one that tells the kind.
      const fitsInErrors = !CLIENT_SIDE_KINDS.includes(failure.$kind) && failure.details.code === undefined;
      return fitsInErrors ? respondWithJson(200, failureText(failure)) : undefined;
    },
  };
}

function socketUrl({ baseUrl, subscriptions }: SourceOptions & GraphqlOptions): string | undefined {
  const address = subscriptions?.url ?? baseUrl;
  return address && absoluteUrl(address).replace(/^http/, 'ws');
}

function payloadOf({ method, url, body }: WireRequest, json?: Pick<JSON, 'parse'>): Record<string, unknown> {
  if (method === 'GET') {
    const search = new URLSearchParams(url.split('?')[1]);
    return { operationName: search.get('operationName'), variables: parsedOrText(search.get('variables') ?? '', json) };
  }
  const text = isFormData(body) ? body.get('operations') : body;
  const payload = typeof text === 'string' ? parsedOrText(text, json) : undefined;
  return isPlainObject(payload) ? payload : {};
}

/** Puts back the files of a multipart request. */
function withFiles(payload: Record<string, unknown>, body: WireRequest['body']): unknown {
  if (!isFormData(body)) return payload;
  const places = Object.entries<string[]>(JSON.parse(String(body.get('map') ?? '{}')));
  return places
    .flatMap(([part, paths]) => paths.map((path) => ({ path: path.split('.'), file: body.get(part) })))
    .reduce<unknown>((built, { path, file }) => placedAt(built, path, file), payload);
}

function dataOf({ rootKey }: GraphqlOperation, result: unknown): unknown {
  return rootKey === undefined ? result : { [rootKey]: result };
}

function resultText(operation: GraphqlOperation, result: unknown): string {
  const { conversions } = operation.source;
  const data = dataOf(operation, result);
  return (conversions ?? JSON).stringify({ data: conversions ? conversions.toWire(operation.data, data) : data });
}

function failureText(failure: Failure): string {
  const { kind, message, code = kind, fieldErrors, retryAfterMs } = errorOf(failure);
  return JSON.stringify({ errors: [{ message, extensions: { code, fieldErrors, retryAfterMs } }] });
}
