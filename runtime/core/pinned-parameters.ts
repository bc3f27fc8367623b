// A cache that is keyed by a method's arguments must also tell apart what the client adds to them.
import type { SharedParameterOptions } from './options.js';
import { bindingsOf } from './repository/binding.js';
import { entryOf, type MethodCall } from './repository/repository.js';
import { currentValue, type PinnedParameters } from './shared-parameters.js';
import { ownValue } from './values.js';

/** What the client gives now for the method's shared parameters. Undefined where it has none. */
export function pinnedParametersOf({ repository, method }: MethodCall): PinnedParameters['pinnedParameters'] {
  const bySource = new Map<string, Record<string, unknown>>();
  for (const { operation } of bindingsOf(entryOf(repository, method))) {
    const { source, shared } = operation;
    if (!shared) continue;
    const { parameters }: SharedParameterOptions = ownValue(repository.$client.options.sources, source.name) ?? {};
    const values = shared.parameters.map(({ key }) => [key, currentValue(parameters, key)]);
    bySource.set(source.name, { ...bySource.get(source.name), ...Object.fromEntries(values) });
  }
  return bySource.size > 0 ? Object.fromEntries(bySource) : undefined;
}

/** The call with the current values, so that a later fetch cannot store one tenant's data under another's key. */
export function withPinnedParameters(call: MethodCall): MethodCall {
  const pinnedParameters = pinnedParametersOf(call);
  const options: MethodCall['options'] & PinnedParameters = { ...call.options, pinnedParameters };
  return pinnedParameters ? { ...call, options } : call;
}
