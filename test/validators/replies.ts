import type { ContractExports, IndexExports, Method, StreamMethod } from '../support/exports.js';
import { generateLibrary, readCase } from '../support/library.js';

export interface Outcome {
  value?: unknown;
  error?: { kind: string; message: string; body?: unknown; declaredAs?: string };
  /** The paths in the call's validation warnings, with dots between their keys. */
  warnings: string[];
  sent?: unknown;
}

export interface Exchange {
  args?: object;
  validation?: string;
  status?: number;
  type?: string;
}

/** A library with one source for each schema, whose methods can be called with a reply of the test's choosing. */
export async function libraryOf(schemas: Record<string, string | object>, version: number, settings = {}, more = {}) {
  const entries = Object.entries(schemas).map(([name, schema]) => ({
    name,
    file: `${name}.${typeof schema === 'string' && schema.includes('type Query') ? 'graphql' : 'yaml'}`,
    text: typeof schema !== 'string' ? JSON.stringify(schema) : schema.endsWith('.yaml') ? readCase(schema) : schema,
  }));
  const library = await generateLibrary({
    files: { ...Object.fromEntries(entries.map(({ file, text }) => [file, text])), ...more },
    config: {
      version,
      sources: Object.fromEntries(entries.map(({ name, file }) => [name, { schema: file, ...settings }])),
      repositories: Object.fromEntries(entries.map(({ name }) => [name, { from: name, select: ['operation:*'] }])),
    },
  });
  const exports = library.load<IndexExports<Record<string, Method | StreamMethod<unknown>>>>();

  /** @param reply A text is sent as it is, and anything else as JSON. */
  async function call(
    source: string,
    method: string | RegExp,
    reply: unknown,
    exchange: Exchange = {},
  ): Promise<Outcome> {
    const { args = {}, validation, status = 200, type = 'application/json' } = exchange;
    const outcome: Outcome = { warnings: [] };
    const client = exports.createDataClient({
      baseUrl: 'http://127.0.0.1',
      ...(validation && { validation }),
      fetch: async (_: string, { body }: RequestInit) => {
        if (typeof body === 'string') outcome.sent = JSON.parse(body);
        const text = typeof reply === 'string' ? reply : JSON.stringify(reply);
        return new Response(text, { status, headers: { 'content-type': type } });
      },
      onEvent: ({ issues = [] }: { issues?: { path: string[] }[] }) =>
        outcome.warnings.push(...issues.map(({ path }) => path.join('.'))),
    });
    const repository = new exports[`${source[0]!.toUpperCase()}${source.slice(1)}Repository`](client);
    const names: string[] = [];
    for (let own = repository; own; own = Object.getPrototypeOf(own)) names.push(...Object.getOwnPropertyNames(own));
    const name = typeof method === 'string' ? method : names.find((each) => method.test(each))!;
    try {
      const result = repository[name](args);
      outcome.value = await (Symbol.asyncIterator in result ? Array.fromAsync(result) : result);
    } catch (error) {
      if (!exports.isDataError(error)) throw error;
      outcome.error = error as Outcome['error'];
    }
    return outcome;
  }

  const contracts = (source: string) =>
    library.load<ContractExports & Record<string, object>>(`src/lib/contracts/${source}/index.ts`);
  return { library, call, contracts };
}

export type Replies = Awaited<ReturnType<typeof libraryOf>>;

/** A spec with an operation `get<Name>` that gives each schema, also as the body of a 409. */
export function specGiving(schemas: Record<string, object>, rest: object = {}) {
  const paths = Object.keys(schemas).map((name) => {
    const response = {
      description: '',
      content: { 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } },
    };
    return [`/${name}`, { get: { operationId: `get${name}`, responses: { 200: response, 409: response } } }];
  });
  return { openapi: '3.1.0', paths: Object.fromEntries(paths), components: { schemas }, ...rest };
}

export function object(required: Record<string, object>, optional: Record<string, object> = {}, rest: object = {}) {
  return { type: 'object', required: Object.keys(required), properties: { ...required, ...optional }, ...rest };
}
