import { isRecord } from '../base/json.js';
import type { ArgumentTemplate } from './operation.js';

/** The arguments that an operation receives when its method is called with `args`. */
export function applyTemplate(template: ArgumentTemplate | undefined, args: unknown): unknown {
  if (!template) return args;
  return template.reduce<unknown>((built, step) => {
    const value = 'from' in step ? step.from.reduce(ownValue, args) : step.value;
    return value === undefined ? built : withValue(built, step.to, value);
  }, {});
}

function ownValue(holder: unknown, key: string): unknown {
  return isRecord(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined;
}

export function withValue(holder: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  return { ...(isRecord(holder) ? holder : {}), [key]: withValue(ownValue(holder, key), rest, value) };
}
