import type { DataClient } from '../client.js';
import { DataError } from '../errors.js';
import type { CallOptions } from '../options.js';
import { streamOperation } from '../stream.js';
import { ownValue } from '../values.js';
import { asBinding, type Binding, type MethodEntry, operationArguments, pickResult } from './binding.js';

/** A method's call, turned into a call of one operation. */
export interface Step {
  readonly binding: Binding;
  readonly args: unknown;
  readonly options: CallOptions | undefined;
}

/**
 * Lets paging and watching call a method as the app does, overrides and mappers included, and still see or supply what
 * the operation gives. It answers undefined for a call that is not the one it waits for.
 */
export type Tap = (repository: object, method: string, step: Step) => Promise<unknown> | undefined;

export interface TappedOptions extends CallOptions {
  $tap?: Tap | undefined;
}

/** The base of every repository. Its members begin with `$`, which no method's name can. */
export abstract class Repository<Operations = unknown, Mappers = unknown> {
  abstract readonly $name: string;
  abstract readonly $operations: Operations;
  readonly $client: DataClient;
  /** Set for the length of a tapped call, for an override that does not pass its options on. */
  $tapped: { method: string; options: TappedOptions } | undefined;
  protected readonly mappers: Mappers | undefined;

  constructor(client: DataClient) {
    this.$client = client;
  }

  protected async $call<Result>(method: string, args: unknown, options?: TappedOptions): Promise<Result> {
    const given = this.$tapped?.method === method ? { ...this.$tapped.options, ...options } : options;
    const step = this.$step(method, args, given);
    const tapped = given?.$tap?.(this, method, step);
    return this.$map(
      method,
      step,
      await (tapped ?? this.$client.call(step.binding.operation, step.args, step.options)),
    );
  }

  protected async *$stream<Item>(method: string, args: unknown, options?: CallOptions): AsyncIterable<Item> {
    const step = this.$step(method, args, options);
    for await (const item of streamOperation(this.$client, step.binding.operation, step.args, step.options))
      yield this.$map<Item>(method, step, item);
  }

  private $step(method: string, args: unknown, options: CallOptions | undefined): Step {
    const binding = chooseBinding(this, method, options?.variant)[0];
    // The error that stands for a null is made here, and must carry the id that was sent.
    const withId = binding.nullAs && {
      ...options,
      correlationId: this.$client.prepare(binding.operation, {}, options)[0].correlationId,
    };
    return { binding, args: operationArguments(binding, args), options: withId || options };
  }

  private $map<Result>(method: string, { binding, options }: Step, sent: unknown): Result {
    const result = pickResult(binding, sent, options?.correlationId);
    const mapper = (this.mappers as Record<string, (result: unknown) => unknown> | undefined)?.[method];
    return (mapper ? mapper(result) : result) as Result;
  }
}

/** What the functions that take a repository need of it. */
export type AnyRepository = Pick<Repository, '$name' | '$operations' | '$client' | '$tapped'>;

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
