import type { DataClient } from '../client.js';
import { DataError } from '../errors.js';
import type { Operation } from '../operation.js';
import type { CallOptions } from '../options.js';
import { ownValue } from '../values.js';
import { asBinding, type Binding, type MethodEntry } from './binding.js';

/** A method of a repository, and what to call it with. */
export interface MethodCall {
  readonly repository: AnyRepository;
  readonly method: string;
  readonly args: unknown;
  readonly options: CallOptions | undefined;
}

/**
 * Lets paging and watching call a method as the app does, overrides and mappers included, and still see or supply what
 * the operation gives. It answers undefined for a call that is not the one it waits for.
 */
export type Tap = (call: MethodCall) => Promise<unknown> | undefined;

export interface TappedOptions extends CallOptions {
  $tap?: Tap | undefined;
}

type Entries = Record<string, Operation & Partial<Binding>>;

/** The base of every repository. Its members begin with `$`, which no method's name can. */
export abstract class Repository<Operations = unknown, Mappers = unknown> {
  abstract readonly $name: string;
  abstract readonly $operations: Operations;
  /** The name of the library, where a framework has to tell its data from that of others. */
  readonly $library: string = 'data-layer';
  readonly $client: DataClient;
  /** Set while a tapped call begins, for an override that does not pass its options on. */
  $tap: Tap | undefined;
  protected readonly mappers: Mappers | undefined;

  constructor(client: DataClient) {
    this.$client = client;
  }

  protected async $call<Result>(method: string, args: unknown, options?: TappedOptions): Promise<Result> {
    const call = { repository: this, method, args, options };
    const entry = (this.$operations as Entries)[method] as Entries[string];
    const tap = options?.$tap ?? this.$tap;
    const result = tap?.(call) ?? entry.run?.(call) ?? this.$client.call(entry.operation ?? entry, args, options);
    return this.$map(method, await result) as Result;
  }

  protected $stream<Item>(method: string, args: unknown, options?: CallOptions): AsyncIterable<Item> {
    const call = { repository: this, method, args, options };
    return (this.$operations as Entries)[method]?.run?.(call) as AsyncIterable<Item>;
  }

  private $map(method: string, result: unknown): unknown {
    const mapper = (this.mappers as Record<string, (result: unknown) => unknown> | undefined)?.[method];
    return mapper ? mapper(result) : result;
  }
}

/** What the functions that take a repository need of it. */
export type AnyRepository = Pick<Repository, '$name' | '$library' | '$operations' | '$client' | '$tap'>;

export function entryOf({ $name, $operations }: AnyRepository, method: string): MethodEntry {
  const entry = ownValue($operations as Record<string, MethodEntry>, method);
  if (!entry) throw new DataError('INVALID_REQUEST', `${$name} has no method ${method}.`);
  return entry;
}

/** The binding that a call made now would use, and its name where the method has variants. */
export function chooseBinding(repository: AnyRepository, method: string, wanted?: string): [Binding, string?] {
  const entry = entryOf(repository, method);
  if (!('variants' in entry)) return [asBinding(entry)];
  const variants = Object.keys(entry.variants);
  const name =
    wanted || repository.$client.options.variant?.({ repository: repository.$name, method, variants }) || entry.default;
  const chosen = ownValue(entry.variants, name);
  if (!chosen) throw new DataError('INVALID_REQUEST', `${method} has the variants ${variants}, and no "${name}".`);
  return [asBinding(chosen), name];
}
