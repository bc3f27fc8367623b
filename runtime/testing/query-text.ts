const TOKEN = /"""[^]*?"""|"(?:\\.|[^"\\])*"|#.*|\.{3}|[$@]?[\w.+-]+|[^\s,]/g;

/** A document's first operation on one line, the same however it was laid out, and without the cache's `__typename`s. */
export function operationLine(document: string): string {
  const [operation = ''] = document.split(/^fragment /m);
  return (operation.match(TOKEN) ?? [])
    .filter((token) => token !== '__typename' && !token.startsWith('#'))
    .join(' ')
    .replace(/\s+/g, ' ')
    .replace(/ (?=[():!\]])/g, '')
    .replace(/([([]|\.{3}(?! on )) /g, '$1');
}
