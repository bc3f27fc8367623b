// What the JSON of a REST reply goes through. A GraphQL server enforces its own schema, so its nulls are never replaced.
import type * as z from 'zod';
import { acceptResult, fromWire, reportIssues } from '../call.js';
import type { Call } from '../transport.js';
import { replaceNulls } from './nulls.js';
import { validate, type ValidationIssue, type Verdict } from './validate.js';

/**
 * A successful reply as the caller is to get it: converted, and validated in the call's mode.
 * @param text What `wireValue` was parsed from.
 */
export function acceptReply(call: Call, schema: z.ZodType, wireValue: unknown, text: string): unknown {
  const { validation = 'tolerant' } = call.options;
  const value =
    validation === 'tolerant' ? acceptTolerantly(call, schema, wireValue) : acceptResult(call, schema, wireValue);
  call.operation.source.checkDecimals?.(call, schema, value, text, validation === 'strict');
  return value;
}

/** The body of a refusal as its declared type. Undefined where it is not of that type. */
export function acceptErrorBody(
  call: Call,
  schema: z.ZodType,
  wireValue: unknown,
  text: string,
): { body: unknown } | undefined {
  const { value, errors, replacedNulls } = checkTolerantly(call, schema, wireValue);
  if (errors.length > 0) return undefined;
  reportIssues(call, 'response', replacedNulls, false);
  call.operation.source.checkDecimals?.(call, schema, value, text, false);
  return { body: value };
}

function acceptTolerantly(call: Call, schema: z.ZodType, wireValue: unknown): unknown {
  const { value, errors, warnings, replacedNulls } = checkTolerantly(call, schema, wireValue);
  reportIssues(call, 'response', errors, true);
  reportIssues(call, 'response', [...replacedNulls, ...warnings], false);
  return value;
}

interface Checked extends Verdict {
  value: unknown;
  replacedNulls: ValidationIssue[];
}

/** Nulls are replaced only in the default mode, and looked for only in a reply that would otherwise fail. */
function checkTolerantly(call: Call, schema: z.ZodType, wireValue: unknown): Checked {
  const { validation = 'tolerant' } = call.options;
  const check = (unconverted: unknown, replacedNulls: ValidationIssue[]): Checked => {
    const value = fromWire(call, schema, unconverted);
    return { value, replacedNulls, ...validate(schema, value, 'tolerant', 'response') };
  };
  const asSent = check(wireValue, []);
  if (asSent.errors.length === 0 || validation !== 'tolerant') return asSent;
  const { value, issues } = replaceNulls(schema, asSent.value);
  // It is converted again, since a null may have hidden which member of a union it is.
  return issues.length > 0 ? check(value, issues) : asSent;
}
