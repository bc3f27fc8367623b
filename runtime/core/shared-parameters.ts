import { callError } from './call.js';
import type { SharedParameterOptions } from './options.js';
import type { Call } from './transport.js';
import { isPresent, ownValue } from './values.js';

/** A value, or a function that is asked for it at every call. It cannot be a promise, since cache keys hold it. */
export type SharedValue<Value> = Value | null | undefined | (() => Value | null | undefined);

type Values = Readonly<Record<string, unknown>>;

/** The values that a cached read was keyed with, by source. They hold for every later fetch under that key. */
export interface PinnedParameters {
  pinnedParameters?: Readonly<Record<string, Values>> | undefined;
}

export function currentValue(parameters: Values | undefined, key: string): unknown {
  const given = ownValue(parameters, key);
  return typeof given === 'function' ? given() : given;
}

/** The call's arguments, with the client's values for the shared parameters that it leaves out. */
export function withSharedParameters(call: Call): Call['args'] {
  const { name, source, shared } = call.operation;
  const { parameters, pinnedParameters }: Call['options'] & SharedParameterOptions & PinnedParameters = call.options;
  const values = ownValue(pinnedParameters, source.name) ?? parameters;
  const filled = (shared?.parameters ?? []).flatMap(({ key, argument = key, required }) => {
    if (ownValue(call.args, argument) !== undefined) return [];
    const refuse = (problem: string): never => {
      const issues = [{ path: [argument], message: problem }];
      throw callError(call, 'INVALID_REQUEST', `Invalid request of ${name} at ${argument}: ${problem}`, { issues });
    };
    const value = currentValue(values, key);
    const option = `sources.${source.name}.parameters["${key}"]`;
    if (value instanceof Promise) refuse(`${option} gave a promise. It must give the value itself.`);
    if (isPresent(value)) return [[argument, value]];
    return required ? refuse(`it is required. Pass it in the call, or set ${option} on the client.`) : [];
  });
  return { ...call.args, ...Object.fromEntries(filled) };
}
