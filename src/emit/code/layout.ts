const MAX_PRINT_WIDTH = 80;

/** Blank lines stay blank. */
export function indent(text: string): string {
  const hasBlankLines = text === '' || text.startsWith('\n') || text.endsWith('\n') || text.includes('\n\n');
  return hasBlankLines ? text.replace(/^(?=.)/gm, '  ') : `  ${text.replaceAll('\n', '\n  ')}`;
}

/** Items between brackets, on one line where they fit, so that unformatted output is readable too. */
export function bracketed(open: string, items: readonly string[], close: string): string {
  const width = items.reduce((sum, item) => sum + ', '.length + item.length, -', '.length);
  if (width > MAX_PRINT_WIDTH || items.some((item) => item.includes('\n'))) {
    return `${open}\n${indent(items.join(',\n'))},\n${close}`;
  }
  const padding = open.endsWith('{') && width > 0 ? ' ' : '';
  return `${open}${padding}${items.join(', ')}${padding}${close}`;
}
