import { operationLine } from '../../../runtime/testing/query-text.js';
import type { GraphqlOperation } from '../../model/operation.js';
import { isPlainObject, SampleFile } from '../../model/samples/sample.js';
import { usualResult } from '../testing/repository-mocks.js';
import { factoryCall, type SpecProtocol, invalidSample } from './exchange.js';
import { TEST_URL } from './expected-request.js';

const ACCEPT = 'application/graphql-response+json, application/json;q=0.9';
const MULTIPART = 'multipart/mixed;deferSpec=20220824';
const NOT_FOUND = { errors: [{ message: 'Gone', extensions: { code: 'NOT_FOUND' } }] };

export const graphqlSpecs: SpecProtocol<GraphqlOperation> = {
  adapter: (module) => module.runtime('testing/graphql-probe', 'graphql'),

  request: expectedRequest,

  refusal: ({ field, message }) => ({
    status: 200,
    json: {
      errors: [{ message: 'Invalid', extensions: { code: 'BAD_USER_INPUT', fieldErrors: [{ field, message }] } }],
    },
  }),

  exchange(operation, mocks, module) {
    const { data, rootKey, sent } = operation;
    if (sent.text === '') return { reason: 'all its fields are local, so it sends nothing' };
    const result = usualResult(operation, mocks);
    const sample = mocks.sampler.ofDefinition((result ?? data).name);
    if ('reason' in sample) return sample;
    const replyWith = (value: unknown): object => ({
      status: 200,
      json: { data: rootKey === undefined ? value : { [rootKey]: value } },
    });
    const wrong = result && invalidSample(result, mocks, module);
    return {
      replyWith,
      reply: replyWith(result && factoryCall(result, mocks, module)),
      result,
      wrongReply: wrong === undefined ? undefined : replyWith(wrong),
      failure: { reply: { status: 200, json: NOT_FOUND }, kind: 'NOT_FOUND' },
    };
  },
};

function expectedRequest({ kind, text, operationName, sent }: GraphqlOperation, wireArgs: object): object {
  const files: string[] = [];
  const query = operationLine(sent.text ?? text);
  const declared = new Set(query.match(/(?<=\$)\w+/g));
  const variables = asParsed(
    Object.fromEntries(Object.entries(wireArgs).filter(([name]) => declared.has(name))),
    files,
  );
  const persisted = sent.persisted && { extensions: { persistedQuery: { version: 1, sha256Hash: sent.persisted.id } } };
  const body = { operationName, ...((!persisted || kind === 'stream') && { query }), variables, ...persisted };
  const accept = sent.isDeferred ? `${MULTIPART}, ${ACCEPT}` : ACCEPT;
  const json = { 'content-type': 'application/json' };
  if (kind === 'stream') return { method: 'SUBSCRIBE', url: TEST_URL.replace('http', 'ws'), headers: json, body };
  if (files.length === 0) return { method: 'POST', url: TEST_URL, headers: { accept, ...json }, body };
  const headers = { accept, 'apollo-require-preflight': 'true' };
  return { method: 'POST', url: TEST_URL, headers, body: { ...body, files } };
}

/** The variables as `JSON.parse` gives them back. A file travels apart and leaves a null. */
function asParsed(value: unknown, files: string[]): unknown {
  if (value instanceof SampleFile) {
    files.push(value.text);
    return null;
  }
  if (Array.isArray(value)) return value.map((item) => asParsed(item, files));
  if (!isPlainObject(value)) return typeof value === 'bigint' ? Number(value) : value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, asParsed(part, files)]));
}
