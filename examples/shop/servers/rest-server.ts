import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import addFormats from 'ajv-formats';
import { OpenAPIBackend, type Context, type Document, type Request as BackendRequest } from 'openapi-backend';
import { parse } from 'yaml';
import { problem, restHandlers } from './rest-handlers.js';
import { Refusal, type Store } from './store.js';

const REFUSAL_STATUS = { UNAUTHENTICATED: 401, NOT_FOUND: 404, CONFLICT: 409, BUSINESS_RULE: 422 };

/** Serves shop.yaml under `/api`, and refuses any request that breaks it. */
export async function createRestServer(store: Store): Promise<Server> {
  const backend = await new OpenAPIBackend({
    definition: parse(readFileSync(join(__dirname, '../api/shop.yaml'), 'utf8')) as Document,
    strict: true,
    // Skips the check of the document itself, which knows only OpenAPI 3.0. Requests are still checked.
    quick: true,
    apiRoot: '/api',
    customizeAjv: (ajv) => addFormats(ajv),
    securityHandlers: {
      bearer({ request }) {
        store.authenticate(request.headers.authorization);
        return true;
      },
    },
    handlers: {
      ...restHandlers(store),
      unauthorizedHandler: ({ security }: Context) => Promise.reject(security.bearer.error),
      notFound: () => problem(404, 'There is no such route.'),
      validationFail: ({ validation }: Context) =>
        problem(400, (validation.errors ?? []).map((error) => `${error.instancePath} ${error.message}`).join('; ')),
    },
  }).init();

  return createServer(async (request, response) => {
    const reply = await answer(backend, request).catch(asProblem);
    response.writeHead(reply.status, { ...corsHeaders(request), ...Object.fromEntries(reply.headers) });
    response.end(Buffer.from(await reply.arrayBuffer()));
  });
}

async function answer(backend: OpenAPIBackend, request: IncomingMessage): Promise<Response> {
  if (request.method === 'OPTIONS') return new Response(null, { status: 204 });
  const bytes = await buffer(request);
  const type = request.headers['content-type'] ?? '';
  const form = type.startsWith('multipart/')
    ? await new Response(bytes, { headers: { 'content-type': type } }).formData()
    : undefined;
  const url = new URL(request.url ?? '/', 'http://localhost');
  return backend.handleRequest(
    {
      method: request.method ?? 'GET',
      path: url.pathname,
      query: url.search.slice(1),
      headers: request.headers as BackendRequest['headers'],
      body: form ? textFieldsOf(form) : bytes.toString() || undefined,
    },
    form,
  );
}

/** A form as the validator wants it, with a file's name standing in for the file. */
function textFieldsOf(form: FormData): Record<string, string> {
  return Object.fromEntries([...form].map(([name, value]) => [name, typeof value === 'string' ? value : value.name]));
}

function asProblem(error: unknown): Response {
  return error instanceof Refusal ? problem(REFUSAL_STATUS[error.code], error.message) : problem(500, String(error));
}

function corsHeaders({ headers }: IncomingMessage): Record<string, string> {
  return {
    'access-control-allow-origin': '*',
    'access-control-allow-methods': 'GET, POST, PUT, DELETE',
    'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
    'access-control-expose-headers': 'etag',
  };
}
