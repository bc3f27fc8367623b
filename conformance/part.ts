export interface Options {
  /** Only what needs no large install. */
  quick: boolean;
  /** Only the specs whose name starts with one of these texts. */
  specs: string[];
  /** Decides which breaks `mutations` draws. */
  seed: number;
  /** That of `data-layer.json`, for the libraries of real specs. */
  version: number;
  /** Only these checks of a compiled spec. */
  checks: string[];
  /** A checkout of the JSON Schema Test Suite. */
  suite?: string;
}

export interface Outcome {
  /** The figures, as one line. */
  summary: string;
  /** The run fails if there is any. */
  faults: string[];
}

/** One claim about the generated code, and the means to test it. */
export interface Part {
  name: string;
  /** Why it cannot run with these options. */
  obstacle?(options: Options): string | undefined;
  run(options: Options): Promise<Outcome>;
}

export function percentage(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(1)}%`;
}
