/** Keeps a table within the size of a pull-request comment. */
export const MAX_ROWS = 100;

export function row(...cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}

export function code(text: string): string {
  return /[`|\n]/.test(text) ? escaped(text) : `\`${text}\``;
}

/** Text from a schema must not become markup, or mention anyone. */
export function escaped(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&]/g, '\\$&')
    .replaceAll('@', '@&#8203;')
    .replace(/\s*\n\s*/g, ' ');
}

export function fenced(language: string, lines: string[]): string[] {
  const longestRun = (lines.join('\n').match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return lines.length > 0 ? [fence + language, ...lines, fence] : [];
}

export function table(headings: string[], rows: string[]): string[] {
  return [row(...headings), row(...headings.map(() => '---')), ...rows];
}

/** Leaves out the empty ones, and ends each with a blank line. */
export function sections(...all: string[][]): string[] {
  return all.filter((lines) => lines.length > 0).flatMap((lines) => [...lines, '']);
}

export function folded(summary: string, lines: string[]): string[] {
  return lines.length > 0 ? [`<details><summary>${summary}</summary>`, '', ...lines, '', '</details>'] : [];
}
