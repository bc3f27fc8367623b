import * as z from 'zod';
import { isRecord } from '../values.js';

/**
 * `type: object` and nothing more, which frameworks also write for a value that they cannot describe.
 * It refuses other types as any object does, with an issue that tolerant validation knows by `isBareObject`.
 */
export function bareObject(): z.ZodObject {
  const schema = z.looseObject({});
  const { run } = schema._zod;
  schema._zod.run = (payload, context) => {
    if (isRecord(payload.value)) return run(payload, context);
    payload.issues.push({ code: 'invalid_type', expected: 'object', input: payload.value, isBareObject: true });
    return payload;
  };
  return schema;
}
