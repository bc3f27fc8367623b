import type * as z from 'zod';
import type { SourceContext, Transport } from './transport.js';

/** A back end. It brings its own transport, so an app bundles only the transports it calls. */
export interface Source {
  /** Its key under `sources` in the client's options. */
  readonly name: string;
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
  readonly args?: z.ZodType;
  /** Carries the types; it has no value at run time. */
  readonly types?: { args: Args; result: Result; errorBodies: ErrorBodies };
}
