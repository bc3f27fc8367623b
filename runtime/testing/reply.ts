import { DataError } from '../core/errors.js';
import { itemsIn } from '../core/repository/lists.js';
import { ownValue } from '../core/values.js';
import { Delayed, Failure, Paged, Streamed } from './answers.js';
import { complete, placedAt } from './complete.js';
import { convertedPage } from './conversion.js';
import { errorOf } from './failures.js';
import { type Page, pageOf } from './paging.js';
import { keyOf } from './protocol.js';
import type { Caller } from './routes.js';
import type { Store } from './store/store.js';
import { wait, type WireRequest } from './wire.js';

/** Turns what a test, the store or the samples say into a response. It rejects where `fetch` would. */
export async function replyTo(caller: Caller, answer: unknown, request: WireRequest, store?: Store): Promise<Response> {
  const { protocol } = caller.source;
  const { operation } = caller.binding;
  const reply = typeof answer === 'function' ? await ask(answer as (args: unknown) => unknown, caller) : answer;

  if (reply instanceof Delayed) {
    await wait(reply.$delayMs, request.signal);
    return replyTo(caller, reply.reply, request, store);
  }
  if (reply instanceof Failure) return protocol.fail(reply) ?? Promise.reject(errorOf(reply));
  // A body can be read only once, and the same response may answer many calls.
  if (typeof Response === 'function' && reply instanceof Response) return reply.clone();
  if (operation.kind === 'stream') {
    return protocol.stream(operation, itemsOf(reply instanceof Streamed ? reply.$stream : [reply], caller, request));
  }
  if (reply instanceof Streamed) throw misuse(caller, 'is no stream, so streamOf() cannot answer it');
  const stored = reply === undefined ? store?.answer(caller, request.url) : undefined;
  if (stored instanceof Failure) return replyTo(caller, stored, request);
  const { result, headers } = stored ?? resultOf(reply, caller, request);
  return protocol.respond(operation, result, headers);
}

/** A fault in a test's own function must not pass for a broken connection, which would be retried. */
async function ask(answer: (args: unknown) => unknown, { repository, method, args }: Caller): Promise<unknown> {
  try {
    return await answer(args);
  } catch (cause) {
    if (cause instanceof Failure) return cause;
    throw new DataError('UNKNOWN', `The mock of ${repository}.${method} threw: ${String(cause)}`, { cause });
  }
}

function misuse({ repository, method }: Caller, problem: string): DataError {
  return new DataError('UNKNOWN', `${repository}.${method} ${problem}.`);
}

async function* itemsOf(
  replies: Iterable<unknown> | AsyncIterable<unknown>,
  caller: Caller,
  request: WireRequest,
): AsyncGenerator<unknown> {
  for await (const reply of replies) yield reply instanceof Failure ? reply : resultOf(reply, caller, request).result;
}

/** A valid result is sent as it is. Any other is taken as parts, and filled in from the sample. */
function resultOf(reply: unknown, caller: Caller, { url }: Pick<WireRequest, 'url'>): Page {
  if (caller.original) {
    return convertedPage(caller, caller.original, (original, link) => resultOf(reply, original, { url: link }));
  }
  const { operation, paging, resultPath = [] } = caller.binding;
  const accepts = (result: unknown): boolean => caller.source.protocol.accepts(operation, result);
  const sample = (): unknown => ownValue(caller.source.results, keyOf(operation))?.();
  const usual = (): Page => {
    const result = sample();
    if (!paging) return { result };
    const page = pageOf(caller, paging, new Paged(itemsIn(result, paging.items) ?? [], undefined), result, url);
    return accepts(page.result) ? page : { result };
  };

  if (reply === undefined) {
    const page = usual();
    if (page.result !== undefined || accepts(undefined)) return page;
    throw misuse(caller, 'needs an override, since no value was found that fits its schema');
  }
  if (reply instanceof Paged) {
    if (!paging) throw misuse(caller, 'has no pages, so paged() cannot answer it');
    return pageOf(caller, paging, reply, sample(), url);
  }
  const given = resultPath.length > 0 ? placedAt(sample(), resultPath, reply) : reply;
  if (accepts(given)) return { result: complete(given, sample(), true) };
  // The usual page says that it is the last, but may be empty, so its items cannot fill in others.
  return { result: complete(complete(given, usual().result), sample()) };
}
