import type * as z from 'zod';
import type { Authorize } from './policies/bearer.js';
import type { Call, SourceContext, Transport } from './transport.js';
import type { SharedParameters } from './shared-parameters.js';
import type { Conversions } from './validation/conversions.js';

/** How a credential travels. OAuth 2 and OpenID Connect are `bearer`. */
export type SecurityScheme =
  | { readonly type: 'bearer' | 'basic' }
  | { readonly type: 'http'; readonly scheme: string }
  /** `prefix` is the word that goes before `auth.token`. */
  | {
      readonly type: 'apiKey';
      readonly in: 'header' | 'query' | 'cookie';
      readonly name: string;
      readonly prefix?: string;
    };

/** Alternatives, each naming the schemes that go together. Without any, no credential is sent; an empty one makes them optional. */
export type Security = readonly (readonly string[])[];

/** A back end. It brings its own transport, so an app bundles only the transports it calls. */
export interface Source {
  /** Its key under `sources` in the client's options. */
  readonly name: string;
  readonly securitySchemes?: Readonly<Record<string, SecurityScheme>>;
  /** Set where a bearer token is not all that the schemes ask for. */
  readonly authorize?: Authorize;
  /** Set where the source has values that take another form on the wire, such as a `Date` or a `bigint`. */
  readonly conversions?: Conversions;
  /** Set where the source has decimals. It reports those that lost digits when `value` was parsed from `text`. */
  readonly checkDecimals?: (call: Call, schema: z.ZodType, value: unknown, text: string, fatal: boolean) => void;
  /** The library's own options, such as its interceptors. A client's go over them. */
  readonly options?: object;
  /** Called once per client, at the first call. */
  connect(context: SourceContext): Transport;
}

/** A stream gives many results: server-sent events, JSON Lines or a subscription. */
export type OperationKind = 'read' | 'write' | 'stream';

/** What the runtime knows of an operation, whatever its transport. */
export interface Operation<Args = unknown, Result = unknown, ErrorBodies = unknown> {
  readonly name: string;
  readonly source: Source;
  readonly kind: OperationKind;
  readonly deprecated?: true;
  readonly args?: z.ZodType;
  /** Set where the client's `parameters` can give some of the arguments. */
  readonly shared?: SharedParameters;
  /** Carries the types; it has no value at run time. */
  readonly types?: { args: Args; result: Result; errorBodies: ErrorBodies };
}
