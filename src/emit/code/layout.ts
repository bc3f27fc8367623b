const WIDEST_LINE = 80;

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

/** Items between brackets, on one line where they fit, so that unformatted output is readable too. */
export function bracketed(open: string, items: readonly string[], close: string): string {
  const line = items.join(', ');
  if (line.length > WIDEST_LINE || line.includes('\n')) return `${open}\n${indent(items.join(',\n'))},\n${close}`;
  const padding = open.endsWith('{') && line !== '' ? ' ' : '';
  return `${open}${padding}${line}${padding}${close}`;
}
