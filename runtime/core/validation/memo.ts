// The members of a union or an intersection often lead to the same schema for the same part of a value. Working that
// out anew each time takes time that is exponential in the depth, so one pass over a value remembers its results.

interface Pass {
  /** Whether anyone takes the copies that Zod makes. Without them a part keeps its identity, and is known again. */
  readonly needsOutput: boolean;
  readonly results: Map<unknown, Map<unknown, unknown>>;
}

/** A pass is synchronous, so there is at most one. */
let current: Pass | undefined;

/** Runs `work` as one pass, or as part of the one that is under way. No value may change until it ends. */
export function inPass<Result>(work: () => Result, needsOutput = false): Result {
  if (current) return work();
  current = { needsOutput, results: new Map() };
  try {
    return work();
  } finally {
    current = undefined;
  }
}

export function isInPass(): boolean {
  return current !== undefined;
}

export function needsOutput(): boolean {
  return current?.needsOutput ?? true;
}

/** The results of one task in this pass, by their input. */
export function resultsOf<Result>(task: unknown): Map<unknown, Result> {
  let results = current?.results.get(task);
  if (!results) {
    results = new Map();
    current?.results.set(task, results);
  }
  return results as Map<unknown, Result>;
}

/** What `work` gave for this task, schema and value earlier in the pass, or gives now. */
export function remembered<Result>(task: unknown, schema: object, value: unknown, work: () => Result): Result {
  const bySchema = resultsOf<Map<unknown, Result>>(task);
  const byValue = bySchema.get(schema) ?? new Map<unknown, Result>();
  bySchema.set(schema, byValue);
  if (!byValue.has(value)) byValue.set(value, work());
  return byValue.get(value) as Result;
}

export function forget(task: unknown, schema: object, value: unknown): void {
  resultsOf<Map<unknown, unknown>>(task).get(schema)?.delete(value);
}
