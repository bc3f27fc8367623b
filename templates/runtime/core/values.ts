import { memberOf } from './validation/json.js';

export { isObject as isRecord } from './validation/json.js';

/** A record's own value, so that a key such as `constructor` is ordinary data. */
export const ownValue = memberOf as <Value>(
  record: Readonly<Record<string, Value>> | undefined,
  key: string,
) => Value | undefined;
