/** A location in the user's files. Lines and columns count from 1. */
export interface Place {
  /** Relative to the workspace root. */
  file: string;
  line?: number;
  column?: number;
  /** A JSON pointer without its `#`. */
  pointer?: string;
}

export interface Diagnostic extends Place {
  /** What is wrong, as a sentence. */
  cause: string;
  /** How to fix it or, in a warning, what was done instead. */
  remedy: string;
}

export interface Warning extends Diagnostic {
  /** Warnings of one kind are summarised when there are many. */
  kind: string;
}

export type Warn = (warning: Warning) => void;

/** For reading a library whose warnings a sync reports. */
export const ignoreWarnings: Warn = () => undefined;

/** Bad input. It is shown without a stack trace, and nothing is written. */
export class InputError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
    this.name = 'InputError';
    this.diagnostics = diagnostics;
  }
}

/** What `read` gives, or undefined where the input is bad: for a look at something that is reported elsewhere. */
export function unlessBad<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function formatDiagnostic({ file, line, column, pointer, cause, remedy }: Diagnostic): string {
  const position = [file, line, column].filter((part) => part !== undefined).join(':');
  return `${position}  ${pointer ? `#${pointer}: ` : ''}${cause} ${remedy}`;
}
