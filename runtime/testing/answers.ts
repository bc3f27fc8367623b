import type { DataErrorKind, FieldError } from '../core/errors.js';
import type { AnyRepository } from '../core/repository/repository.js';
import type { ArgsOf, ItemOf, MethodName, ResultOf } from '../core/repository/types.js';
import type { Parts } from './complete.js';

/** What `failWith` puts into the server's error. */
export interface FailureDetails {
  readonly message?: string;
  /** The server's own code. */
  readonly code?: string;
  readonly fieldErrors?: readonly FieldError[];
  readonly retryAfterMs?: number;
  /** REST only: the status, where the usual one for the kind is not meant. */
  readonly status?: number;
  /** REST only: the whole error body. */
  readonly body?: unknown;
}

export class Failure {
  constructor(
    readonly $kind: DataErrorKind,
    readonly details: FailureDetails,
  ) {}
}

export class Paged<Item> {
  constructor(
    readonly $items: readonly Item[],
    readonly pageSize: number | undefined,
  ) {}
}

export class Streamed<Item> {
  constructor(readonly $stream: Iterable<Item> | AsyncIterable<Item>) {}
}

export class Delayed<Reply> {
  constructor(
    readonly $delayMs: number,
    readonly reply: Reply | undefined,
  ) {}
}

/**
 * Makes a call fail with a `DataError` of this kind, on either transport.
 * @example closeOrder: failWith('BUSINESS_RULE', { message: 'Already shipped' })
 */
export function failWith(kind: DataErrorKind, details: FailureDetails = {}): Failure {
  return new Failure(kind, details);
}

/**
 * Serves a list a page at a time, in the method's own style of paging.
 * @param pageSize Used where the call names no size. Default 10.
 * @example listOrders: paged([{ id: '1' }, { id: '2' }, { id: '3' }], { pageSize: 2 })
 */
export function paged<const Item>(items: readonly Item[], { pageSize }: { pageSize?: number } = {}): Paged<Item> {
  return new Paged(items, pageSize);
}

/**
 * The items of a stream or subscription, which ends with them. A `failWith` among them ends it with that error.
 * @example orderChanged: streamOf([{ status: 'paid' }, { status: 'shipped' }])
 */
export function streamOf<const Item>(
  items: Iterable<Item | Failure> | AsyncIterable<Item | Failure>,
): Streamed<Item | Failure> {
  return new Streamed(items);
}

/**
 * Gives a reply, or the usual one, after a while. With `Infinity` the call stays loading until it is aborted.
 * @example getOrder: delayed(500, { status: 'open' })
 */
export function delayed<const Reply = never>(delayMs: number, reply?: Reply): Delayed<Reply> {
  return new Delayed(delayMs, reply);
}

/** What a server can say to a method. A `Response` is sent as it is, and `undefined` stands for the usual reply. */
export type Reply<Result, Item> =
  | Result
  | Parts<Result>
  | Failure
  | Streamed<Parts<Result> | Failure>
  | ([Item] extends [never] ? never : Paged<Parts<Item>>)
  | Response
  | undefined;

type Timed<Immediate> = Immediate | Delayed<Immediate>;

/** A reply, or a function from the method's arguments to one. */
export type Answer<Args, Result, Item = never> =
  | Timed<Reply<Result, Item>>
  | ((args: Args) => Timed<Reply<Result, Item>> | PromiseLike<Timed<Reply<Result, Item>>> | void);

/** The base classes of a library's repositories, by the name they have in overrides. */
export type Repositories<Self> = { [Name in keyof Self]: AnyRepository };

/** Answers by repository and method. Results are what the server sends, before any mapper. */
export type OverridesFor<Library extends Repositories<Library>> = {
  readonly [Name in keyof Library]?: {
    readonly [Method in MethodName<Library[Name]>]?: Answer<
      ArgsOf<Library[Name], Method>,
      ResultOf<Library[Name], Method>,
      ItemOf<Library[Name], Method>
    >;
  };
};
