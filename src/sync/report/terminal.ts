import { formatDiagnostic, type Diagnostic } from '../../base/diagnostic.js';
import type { Progress } from '../progress.js';
import { atMost } from './wording.js';

/** A run shows no progress until it has taken this long. */
const QUIET_MS = 2000;
const REDRAW_MS = 100;
const LOG_EVERY_MS = 5000;
const MAX_ERRORS = 30;
const DEFAULT_COLUMNS = 80;
const CLEAR_LINE = '\r\x1b[K';

export interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

export interface Streams {
  stdout: Stream;
  stderr: Stream;
}

/** The output of one run. Progress and errors go to the error stream, so that a report can be piped. */
export class Terminal {
  private readonly startedAt = performance.now();
  private shown?: { at: number; phase: string };

  constructor(private readonly streams: Streams = process) {}

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** Nothing during a short run; then one line that is redrawn on a terminal, and plain lines in a log. */
  readonly progress: Progress = (step, isLong) => {
    const now = performance.now();
    const [phase = ''] = step.split(/[ :]/);
    const { shown } = this;
    if (!shown && !isLong && now - this.startedAt < QUIET_MS) return;
    if (shown?.phase === phase && now - shown.at < (this.redraws ? REDRAW_MS : LOG_EVERY_MS)) return;
    this.shown = { at: now, phase };
    const { stderr } = this.streams;
    const line = printable(`${step}…`);
    stderr.write(this.redraws ? CLEAR_LINE + line.slice(0, (stderr.columns || DEFAULT_COLUMNS) - 1) : `${line}\n`);
  };

  clearProgress(): void {
    if (this.shown && this.redraws) this.streams.stderr.write(CLEAR_LINE);
  }

  print(lines: readonly string[]): void {
    this.write(this.streams.stdout, lines);
  }

  printErrors(errors: readonly Diagnostic[]): void {
    this.write(
      this.streams.stderr,
      atMost(MAX_ERRORS, errors, formatDiagnostic, (count) => `… and ${count} more errors`),
    );
  }

  private get redraws(): boolean {
    return this.streams.stderr.isTTY === true && !process.env['CI'];
  }

  private write(stream: Stream, lines: readonly string[]): void {
    this.clearProgress();
    if (lines.length > 0) stream.write(`${printable(lines.join('\n'))}\n`);
  }
}

/** Text from a schema must not drive the terminal. The escapes are also JSON's, so a JSON report keeps its meaning. */
function printable(text: string): string {
  return text.replace(
    /(?![\n\t])\p{Cc}/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
