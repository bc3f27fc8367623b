import { throwIfAborted } from '../abort.js';
import type { DataClient } from '../client.js';
import { DataError } from '../errors.js';
import { isPromise, type MaybePromise } from '../maybe-promise.js';
import type { Operation } from '../operation.js';
import type { CallOptions } from '../options.js';
import { memberOf, ownValue } from '../values.js';
import { asBinding, type Binding, type MethodEntry } from './binding.js';
import { type AnyRepository, withOuterOptions } from './method-call.js';
import { sendOperation } from './operation-call.js';

export type { AnyRepository, MethodCall } from './method-call.js';

type Entry = Operation & Partial<Binding>;

/** The base of every repository. Its members begin with `$`, which no method's name can. */
export abstract class Repository<Operations = unknown, Mappers = unknown> implements AnyRepository {
  abstract readonly $name: string;
  abstract readonly $operations: Operations;
  /** The name of the library, where a framework has to tell its data from that of others. */
  readonly $library: string = 'data-layer';
  readonly $client: DataClient;
  protected readonly mappers: Mappers | undefined;

  constructor(client: DataClient) {
    this.$client = client;
  }

  /** Sends the method's operation, and maps the reply. An entry has a `run` where it takes more than that. */
  protected async $call<Result>(method: string, args: unknown, options?: CallOptions): Promise<Result> {
    const call = withOuterOptions({ repository: this, method, args, options });
    const entry = memberOf(this.$operations, method) as Entry;
    const { signal } = this.$client.session;
    const result = await (entry.run?.(call) ?? sendOperation({ ...call, binding: asBinding(entry) }));
    const mapped = this.$map(method, result) as MaybePromise<Result>;
    // The user may sign out while an async mapper runs.
    return isPromise(mapped) ? Promise.resolve(mapped).finally(() => throwIfAborted(signal)) : mapped;
  }

  protected $stream<Item>(method: string, args: unknown, options?: CallOptions): AsyncIterable<Item> {
    const call = { repository: this, method, args, options };
    return (this.$operations as Record<string, Entry>)[method]?.run?.(call) as AsyncIterable<Item>;
  }

  private $map(method: string, result: unknown): unknown {
    const mapper = (this.mappers as Record<string, (result: unknown) => unknown> | undefined)?.[method];
    return mapper ? mapper(result) : result;
  }
}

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
