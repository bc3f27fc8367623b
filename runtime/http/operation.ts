import type * as z from 'zod';
import type { FetchRequest } from '../core/fetch.js';
import type { Operation, Security, Source } from '../core/operation.js';
import type { SourceOptions } from '../core/options.js';
import type { Call } from '../core/transport.js';

/** The options that choose among a spec's servers. */
export interface ServerOptions {
  /** Values for the `{variables}` in the spec's server URLs. */
  serverVariables?: Readonly<Record<string, string>> | undefined;
  /** Base URLs for the operations that name a server of their own, by that server's URL in the spec. */
  servers?: Readonly<Record<string, string>> | undefined;
}

export interface Server {
  /** With `{variable}` placeholders. */
  readonly url: string;
  /** Their default values. */
  readonly variables?: Readonly<Record<string, string>>;
  /** Set where there are variables, and on an operation's own server. */
  readonly resolve?: (operation: HttpOperation, options: SourceOptions & ServerOptions) => string;
}

export interface HttpSource extends Source {
  readonly server?: Server;
}

export type ParameterStyle =
  | 'simple'
  | 'label'
  | 'matrix'
  | 'form'
  | 'cookie'
  | 'spaceDelimited'
  | 'pipeDelimited'
  | 'tabDelimited'
  | 'deepObject';

/** How a value is written. What is left out is as OpenAPI's defaults say. */
export interface Serialization {
  readonly style?: ParameterStyle;
  readonly explode?: boolean;
  readonly allowReserved?: boolean;
  /** Sent as one JSON document, whatever the style. */
  readonly json?: boolean;
}

export interface Parameter extends Serialization {
  /** On the wire. Empty where the value is the whole query string. */
  readonly name: string;
  /** In the argument object, where that differs. */
  readonly argument?: string;
  /** Set for a path parameter whose slashes stay. */
  readonly spansSegments?: boolean;
}

export interface ParameterWriter {
  /** What takes the place of `{name}`. */
  path(call: Call<HttpOperation>, name: string): string;
  /** `name=value` pairs. */
  query(call: Call<HttpOperation>): string[];
  headers?(request: HttpRequest): HttpRequest;
}

export interface FieldEncoding extends Serialization {
  readonly contentType?: string;
}

export type Stringify = (value: unknown) => string;

export interface EncodedBody {
  readonly body: BodyInit;
  /** Left out where `fetch` must choose it, for the sake of the boundary. */
  readonly type?: string;
}

export interface RequestBody {
  readonly type: string;
  readonly encode: (value: unknown, body: RequestBody, stringify: Stringify, call: Call) => EncodedBody;
  /** The fields of a form or multipart body that depart from the defaults. */
  readonly fields?: Readonly<Record<string, FieldEncoding>>;
  /** The fields of a multipart body that take files; `true` where any field may. */
  readonly files?: readonly string[] | true;
  /** The form that is sent instead, for some values. */
  readonly alternative?: { readonly when: (value: unknown, usual: RequestBody) => boolean; readonly body: RequestBody };
}

/** Sends a stream's request again, with these headers added. */
export type Reopen = (headers: Readonly<Record<string, string | undefined>>) => Promise<HttpResponse>;

/** Cuts a stream's text into items. */
export type ItemReader = (lines: AsyncIterable<string>, parse: (json: string) => unknown) => AsyncIterable<unknown>;

/** Gives the call's result. */
export type BodyReader = (call: Call, response: HttpResponse, schema: z.ZodType | undefined) => unknown;

/** A response's body: JSON unless it says otherwise. */
export interface Content {
  readonly schema?: z.ZodType;
  readonly read?: BodyReader;
  /** Set where the spec declares no content, so that there may be no body. */
  readonly optional?: true;
  /** For a stream, whose items the schema then describes. */
  readonly items?: ItemReader;
}

/** By `200`, `2XX` or `default`. Null stands for no content. */
export type Responses = Readonly<Record<string, Content | null>>;

/**
 * A REST operation as data. A parameter that follows all defaults is just its name.
 * The code that only some operations need is named by those, so that an app bundles no more than it uses.
 */
export interface HttpOperation<Args = unknown, Result = unknown, ErrorBodies = unknown> extends Operation<
  Args,
  Result,
  ErrorBodies
> {
  /** Set where a binding picks the media types, to tell it from the operation's other uses. */
  readonly form?: string;
  readonly source: HttpSource;
  readonly method: string;
  readonly path: string;
  /** Where it differs from the source's. */
  readonly server?: Server;
  /** Only those that depart from the defaults; `path` names them all. */
  readonly pathParameters?: readonly Parameter[];
  readonly query?: readonly (string | Parameter)[];
  readonly headers?: readonly (string | Parameter)[];
  readonly cookies?: readonly (string | Parameter)[];
  /** Set where the parameters are more than values and lists in the path and query. */
  readonly parameters?: ParameterWriter;
  readonly body?: RequestBody;
  /** Default `application/json`. */
  readonly accept?: string;
  /** Default `text`. */
  readonly responseType?: HttpRequest['responseType'];
  readonly responses: Responses;
  readonly errors?: Responses;
  readonly stream?: (call: Call<HttpOperation>, response: HttpResponse, reopen: Reopen) => AsyncIterable<unknown>;
  readonly security?: Security;
}

/** A REST request as an interceptor sees it. To change one, pass on a copy, as `withHeaders` makes. */
export interface HttpRequest extends FetchRequest {
  readonly call: Call<HttpOperation>;
  /** The form that the body of a successful response is wanted in. */
  readonly responseType: 'text' | 'blob' | 'stream';
}

/** Its body is not parsed yet, so callers can share it and none can change it. */
export interface HttpResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly body: string | Blob | ReadableStream<Uint8Array>;
  /** The URL that answered, where a redirect led to it. */
  readonly redirectedTo?: string | undefined;
}
