// Workflow commands, which GitHub Actions turns into annotations.
import type { Diagnostic, Place } from '../../base/diagnostic.js';

export type Level = 'error' | 'warning' | 'notice';

/** GitHub shows few annotations for a step, and the rest only clutter its log. */
export const MAX_ANNOTATIONS = 50;

export function diagnosticLine(level: Level, diagnostic: Diagnostic): string {
  return annotation(level, diagnostic, 'nx-data-layer', `${diagnostic.cause} ${diagnostic.remedy}`);
}

/** Escaped, so that no text from a schema can start a workflow command of its own. */
export function annotation(level: Level, { file, line, column }: Place, title: string, message: string): string {
  const properties = Object.entries({ file, line, col: column, title })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  return `::${level} ${properties.join(',')}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
