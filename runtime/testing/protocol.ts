import type { Operation } from '../core/operation.js';
import type { Binding } from '../core/repository/binding.js';
import type { Fetch, SourceOptions } from '../core/options.js';
import type { Paging } from '../core/repository/paging.js';
import type { Failure } from './answers.js';
import type { Access } from './store/access.js';
import type { Issues } from './store/validity.js';
import type { WireRequest } from './wire.js';

export interface Match {
  /** Among the operations that a request could be meant for, the highest score wins. */
  readonly score: number;
  /** Whether the request went to the source's own base URL. */
  readonly atBase: boolean;
}

/** A server's side of one protocol. */
export interface MockProtocol<Op extends Operation = Operation> {
  /** What a client needs for a source of this protocol, besides the `fetch`. */
  clientOptions(fetch: Fetch, given: SourceOptions): object;
  /** Where a client with these options opens its WebSocket. */
  socketUrl?(options: SourceOptions): string | undefined;
  match(operation: Op, request: WireRequest, options: SourceOptions): Match | undefined;
  /** The operation's arguments, in their wire form. */
  argumentsOf(operation: Op, request: WireRequest, options: SourceOptions): Promise<Record<string, unknown>>;
  accepts(operation: Op, result: unknown): boolean;
  /** What is wrong with a result. */
  issuesOf(operation: Op, result: unknown): Issues;
  /** What the operation does to an entity, where that is plain. */
  accessOf(operation: Op, sample: unknown, paging?: Paging): Access | undefined;
  respond(operation: Op, result: unknown, headers?: Record<string, string>): Response;
  /** Its items may end with a failure. */
  stream(operation: Op, items: AsyncIterable<unknown>): Response;
  /** Undefined where the protocol has no way to say it. */
  fail(failure: Failure): Response | undefined;
}

/** How a repository's operations of one source are answered. */
export interface MockSource {
  readonly protocol: MockProtocol;
  /** Each operation's usual result, by `keyOf`. One without content has none, nor has one that no value fits. */
  readonly results: Readonly<Record<string, () => unknown>>;
  /** The argument that sets the size of a page, by the operation's name. */
  readonly pageSizes?: Readonly<Record<string, readonly string[]>>;
  /** A value for each required shared parameter. */
  readonly parameters?: Readonly<Record<string, unknown>>;
}

/** An operation's name, and the media types that a binding has picked for it. */
export function keyOf({ name, form }: Operation & { readonly form?: string }): string {
  return form ? `${name} ${form}` : name;
}

export interface MockRepository {
  readonly operations: object;
  /** By method, the REST binding whose arguments and result a converted one has. */
  readonly originals?: Readonly<Record<string, unknown>>;
  readonly sources: Readonly<Record<string, MockSource>>;
}

/** By the name that a repository has in overrides. */
export type MockLibrary = Readonly<Record<string, MockRepository>>;

/** One way in which a repository method reaches a server. */
export interface Route {
  readonly repository: string;
  readonly method: string;
  readonly binding: Binding;
  readonly source: MockSource;
  /** For a converted binding, the REST route that overrides and samples are written for. */
  readonly original?: Route | undefined;
}

/** A method that a request can have come from. */
export interface Caller extends Route {
  /** As the method was given them. */
  readonly args: unknown;
  readonly operationArgs: unknown;
}
