import type { DataErrorKind } from '../core/errors.js';
import { isBlob } from '../core/files.js';
import type { Interceptor } from '../http/exchange.js';
import type { Content, HttpOperation } from '../http/operation.js';
import { readBinary, readText } from '../http/readers.js';
import { jsonEvents, textEvents, wholeEvents } from '../http/streams.js';
import { borrowedContent } from '../http/unspecified.js';
import { Failure } from './answers.js';
import { errorOf, errorResponse } from './failures.js';
import { httpArguments } from './http-arguments.js';
import { matchRoute, mediaMismatch } from './http-route.js';
import { keyOf, type MockProtocol } from './protocol.js';
import { httpAccess } from './store/http-access.js';
import { bodyOfChunks, type MockInit, respond, respondWithJson } from './wire.js';

const BYTES = 'application/octet-stream';

const STATUS_BY_KIND: Partial<Record<DataErrorKind, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  TIMEOUT: 408,
  CONFLICT: 409,
  // Any status that stands for no other kind.
  UNKNOWN: 418,
  VALIDATION: 422,
  RATE_LIMITED: 429,
  SERVER: 500,
};

/** Real specs have operations that no server could tell apart by their paths. A mock client says which one it means. */
const nameOperation: Interceptor = (request, next) => {
  const named: MockInit = { mockedOperation: keyOf(request.call.operation) };
  return next({ ...request, fetchOptions: { ...request.fetchOptions, ...named } });
};

/** Answers as a REST server would. */
export const httpMocks: MockProtocol<HttpOperation> = {
  clientOptions: () => ({ interceptors: [nameOperation] }),

  match(operation, request, options) {
    const { method, url, mockedOperation = keyOf(operation) } = request;
    const match =
      method === operation.method && mockedOperation === keyOf(operation) && matchRoute(operation, url, options);
    return match ? { ...match, score: match.score - mediaMismatch(operation, request) } : undefined;
  },

  argumentsOf: (operation, request, options) =>
    httpArguments(operation, request, matchRoute(operation, request.url, options)?.pathValues ?? new Map()),

  accepts: ({ responses }, result) => Object.values(responses).some((content) => isContentFor(result, content)),

  issuesOf({ responses }, result) {
    const byStatus = Object.values(responses).flatMap((content) => content?.schema?.safeParse(result) ?? []);
    return byStatus.some(({ success }) => success) ? [] : byStatus.flatMap(({ error }) => error?.issues ?? []);
  },

  accessOf: httpAccess,

  respond(operation, result, headers) {
    const declared = Object.entries(operation.responses);
    const [key = '', content] =
      declared.find(([, each]) => isContentFor(result, each)) ??
      declared.find(([, each]) => each && !each.optional) ??
      declared[0] ??
      [];
    const status = Number(key) || 200;
    if (!content || (content.optional && result === undefined)) return respond(status, headers);
    const asked = /^[^*,]+(?=,|$)/.exec(operation.accept ?? '')?.[0];
    if (content.read === readText) {
      return respond(status, { 'content-type': asked ?? 'text/plain', ...headers }, String(result));
    }
    if (isBlob(result)) {
      return respond(
        status,
        { ...fileHeaders(result, content.read === readBinary ? asked : undefined), ...headers },
        result,
      );
    }
    if (content.read === readBinary) {
      return respond(status, { 'content-type': asked ?? BYTES, ...headers }, result as string);
    }
    return respondWithJson(status, jsonOf(operation, content, result), headers);
  },

  stream(operation, items) {
    const [key, content] = Object.entries(operation.responses).find(([, each]) => each?.items) ?? [];
    const isEvents = [jsonEvents, textEvents, wholeEvents].some((reader) => reader === content?.items);
    async function* chunks(): AsyncGenerator<string> {
      for await (const item of items) {
        if (item instanceof Failure) throw errorOf(item);
        const json = (): string => jsonOf(operation, content ?? {}, item);
        if (!isEvents) yield `${json()}\n`;
        else if (content?.items === wholeEvents) yield eventText(item as object);
        else yield eventText({ data: content?.items === textEvents ? item : json() });
      }
    }
    const type = isEvents ? 'text/event-stream' : 'application/jsonl';
    return respond(Number(key) || 200, { 'content-type': type }, bodyOfChunks(chunks()));
  },

  fail(failure) {
    const usual = STATUS_BY_KIND[failure.$kind];
    return usual === undefined ? undefined : errorResponse(failure.details.status ?? usual, errorOf(failure));
  },
};

function isContentFor(result: unknown, content: Content | null): boolean {
  if (result === undefined) return !content || content.optional === true;
  if (!content || content === borrowedContent) return false;
  return content.schema?.safeParse(result).success ?? (content.optional || isBlob(result));
}

function fileHeaders(file: Blob & { name?: string }, declaredType = BYTES): Record<string, string> {
  const name = file.name ? `; filename*=UTF-8''${encodeURIComponent(file.name)}` : '';
  return { 'content-type': file.type || declaredType, 'content-disposition': `attachment${name}` };
}

function jsonOf({ source: { conversions } }: HttpOperation, { schema }: Content, value: unknown): string {
  return conversions && schema ? conversions.stringify(conversions.toWire(schema, value)) : JSON.stringify(value);
}

function eventText(fields: object): string {
  const lines = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .flatMap(([name, value]) =>
      String(value)
        .split(/\r\n|[\r\n]/)
        .map((line) => `${name}: ${line}\n`),
    );
  return `${lines.join('')}\n`;
}
