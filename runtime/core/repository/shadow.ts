// Shadow reads: a share of a method's reads also runs on its other variants, and an event compares the outcomes.
import { abortable } from '../abort.js';
import { beginCall } from '../call.js';
import { isDataError } from '../errors.js';
import type { DataEvent, ShadowOutcome } from '../events.js';
import { signalWithin } from '../session.js';
import type { Call } from '../transport.js';
import { asBinding, type Binding, pickResult, type Variants } from './binding.js';
import { differencesBetween } from './differences.js';
import type { OperationCall, SendOperation } from './operation-call.js';
import { chooseBinding, entryOf, type MethodCall } from './repository.js';
import { operationCallOf, runCall } from './run-method.js';

interface Reading {
  readonly outcome: ShadowOutcome;
  /** Before the method's mapper. */
  readonly result?: unknown;
}

/** The `run` of a read that has variants. */
export function runShadowedCall(call: MethodCall): Promise<unknown> {
  const { repository, method, options } = call;
  const { shadowReads } = repository.$client.options;
  if (!shadowReads) return runCall(call);
  const [, variant = ''] = chooseBinding(repository, method, options?.variant);
  const pinned = { ...call, options: { ...options, variant } };
  return runCall(pinned, (chosen, send) => (isSampled(call) ? sendWithShadows(pinned, chosen, send) : send(chosen)));
}

function variantsOf({ repository, method }: MethodCall): Variants['variants'] {
  const entry = entryOf(repository, method);
  return 'variants' in entry ? entry.variants : {};
}

function isSampled(call: MethodCall): boolean {
  const { repository, method, options } = call;
  const { shadowReads = 0 } = repository.$client.options;
  // A link that one variant gave means nothing to another.
  if (options?.pageUrl ?? options?.nextLink) return false;
  const variants = Object.keys(variantsOf(call));
  try {
    const choice = { repository: repository.$name, method, variants };
    return Math.random() < (typeof shadowReads === 'number' ? shadowReads : (shadowReads(choice) ?? 0));
  } catch {
    return false;
  }
}

function sendWithShadows(call: MethodCall, chosen: OperationCall, send: SendOperation): Promise<unknown> {
  const { $client } = call.repository;
  const variant = call.options?.variant ?? '';
  const started = performance.now();
  let sizeBytes: number | undefined;
  const onEvent = (event: DataEvent): void => {
    if (event.type === 'end') sizeBytes = event.sizeBytes;
    // It takes the place of the source's listener.
    const own = $client.options.sources?.[event.source]?.onEvent;
    if (own !== $client.options.onEvent) own?.(event);
  };
  const options = { ...chosen.options, onEvent };
  const reply = send({ ...chosen, options });

  // A copy, taken before the caller's mapper can change the result.
  const copied = reply.then((sent) => structuredClone(pickResult(chosen.binding, sent)));
  const reading = readingOf(variant, copied, () => ({ durationMs: performance.now() - started, sizeBytes }));
  const abandoned = new AbortController();
  void reading.then((read) => read ?? abandoned.abort());
  const { signal, release } = signalWithin($client.session, abandoned.signal);

  const shadows = Object.entries(variantsOf(call))
    .filter(([name]) => name !== variant)
    .map(([name, entry]) => compareWith(reading, call, [name, asBinding(entry)], signal));
  void Promise.allSettled(shadows).then(release);
  return reply;
}

async function compareWith(
  chosen: Promise<Reading | undefined>,
  { repository, method, args, options }: MethodCall,
  [variant, binding]: [string, Binding],
  signal: AbortSignal,
): Promise<void> {
  const variables = structuredClone(operationCallOf({ repository, method, args, options: { variant } }).args);
  // The chosen variant's request goes first.
  await new Promise((resolve) => setTimeout(resolve));
  const [call, transport] = repository.$client.prepare(binding.operation, variables, options);
  const { emit } = call;
  detach(call, signal);

  const started = performance.now();
  const read = async (): Promise<unknown> => {
    beginCall(call);
    return pickResult(binding, await abortable(transport.call(call), signal));
  };
  const measure = (): Measures => ({ durationMs: performance.now() - started, sizeBytes: call.sizeBytes });
  const [first, second] = await Promise.all([chosen, readingOf(variant, read(), measure)]);
  if (!first || !second || signal.aborted) return;
  emit({
    type: 'shadow',
    repository: repository.$name,
    method,
    chosen: first.outcome,
    shadow: second.outcome,
    differences: first.outcome.error === second.outcome.error ? differencesBetween(first.result, second.result) : [''],
  });
}

/** Leaves a call no way to reach the app: no event, callback or refresh of credentials, no shared request, no cache. */
function detach(call: Call, signal: AbortSignal): void {
  const { auth } = call.options;
  const silenced = { onResponse: undefined, onPartial: undefined, fetchPolicy: 'no-cache' };
  call.emit = () => undefined;
  call.options = { ...call.options, ...silenced, signal, retry: false, dedupe: false };
  if (auth) call.options.auth = { ...auth, refresh: undefined };
}

type Measures = Pick<ShadowOutcome, 'durationMs' | 'sizeBytes'>;

/** Undefined for a read that was aborted. */
function readingOf(variant: string, read: Promise<unknown>, measure: () => Measures): Promise<Reading | undefined> {
  return read.then(
    (result) => ({ result, outcome: { variant, ...measure() } }),
    (error: unknown) => (isDataError(error) ? { outcome: { variant, ...measure(), error: error.kind } } : undefined),
  );
}
