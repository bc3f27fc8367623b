import type * as z from 'zod';
import { isRecord, memberOf, ownValue } from '../values.js';

/** For an object with a property such as `constructor`, which Zod would otherwise find on every value's prototype. */
export function ownKeys(schema: z.ZodObject): z.ZodObject {
  const { run } = schema._zod;
  // Zod skips a property of this name.
  const protoField = ownValue<z.ZodType>(schema.shape, '__proto__');
  schema._zod.run = (payload, context) => {
    if (!isRecord(payload.value)) return run(payload, context);
    payload.value = Object.assign(Object.create(null), payload.value);
    const input = memberOf(payload.value, '__proto__');
    const isMissing = input === undefined && protoField?.def.type !== 'optional';
    if (protoField && (isMissing || !protoField.safeParse(input).success)) {
      payload.issues.push({ code: 'invalid_type', expected: 'a valid __proto__', input, path: ['__proto__'] });
    }
    return run(payload, context);
  };
  return schema;
}
