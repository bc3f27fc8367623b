import type * as z from 'zod';
import { inPass, isInPass, needsOutput, resultsOf } from './memo.js';

type Payload = z.core.ParsePayload;

/** The types of schema that can lead to others. */
const COMPOSITE = ['object', 'array', 'tuple', 'record', 'union', 'unknown', 'nullable'];

const changed = /* @__PURE__ */ new WeakSet<object>();

/** Makes a named schema look at each value once in a pass. Only through named schemas can two ways lead to one place. */
export function runOncePerValue({ _zod: internals }: z.core.$ZodType): void {
  if (!COMPOSITE.includes(internals.def.type) || changed.has(internals)) return;
  changed.add(internals);
  const { run } = internals;

  internals.run = function runOnce(payload, context): ReturnType<typeof run> {
    if (context.direction === 'backward' || context.skipChecks) return run(payload, context);
    if (!isInPass()) return inPass(() => runOnce(payload, context), true);
    const results = resultsOf<Payload>(internals);
    let result = results.get(payload.value);
    if (!result) {
      // No generated check is asynchronous.
      result = run({ value: payload.value, issues: [] }, context) as Payload;
      remember(results, payload.value, result);
    }
    // Zod puts each level's key before an issue's path, in place.
    for (const issue of result.issues) payload.issues.push({ ...issue, path: [...(issue.path ?? [])] });
    if (needsOutput()) payload.value = result.value;
    if (result.aborted) payload.aborted = true;
    if (result.memo) payload.memo = true;
    return payload;
  };
}

function remember(results: Map<unknown, Payload>, input: unknown, result: Payload): void {
  // Zod marks the result for a value that holds itself, which is not complete yet.
  if (result.memo) return;
  // Two equal texts must not become one `Date`.
  if (!(needsOutput() && result.value instanceof Date)) results.set(input, result);
  // The next member of an intersection is given the output.
  if (needsOutput() && result.issues.length === 0) results.set(result.value, result);
}
