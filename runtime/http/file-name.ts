const PARAMETER = /(?:^|;)\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;

/** Control characters, and the marks that reverse a text's direction to disguise an extension. */
const INVISIBLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** The name that a `Content-Disposition` header gives (RFC 6266), if it is one that a file can have. */
export function fileNameOf(disposition: string): string | undefined {
  const values = new Map<string, string>();
  for (const [, name = '', quoted, bare = ''] of disposition.matchAll(PARAMETER)) {
    // Only these two are escaped in practice; any other backslash is part of a Windows path.
    values.set(name.toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? bare.trim());
  }
  return baseName(extendedValue(values.get('filename*') ?? '')) ?? baseName(plainValue(values.get('filename') ?? ''));
}

/** Without any folder or drive, so that saving under the name cannot write elsewhere. */
export function baseName(path: string): string | undefined {
  const lastSegment = path.replace(INVISIBLE, '').split(/[/\\]/).pop() ?? '';
  const name = lastSegment.replace(/^(\s*[a-z]:)+/i, '').trim();
  return /^\.*$/.test(name) ? undefined : name;
}

export function percentDecoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

/** `UTF-8'de'Entw%C3%BCrfe.pdf` (RFC 8187). Empty where it cannot be read. */
function extendedValue(value: string): string {
  const [, charset = '', encoded = ''] = /^([\w-]+)'[\w-]*'(.*)$/.exec(value) ?? [];
  if (!/^iso-8859-1$/i.test(charset)) return percentDecoded(encoded) ?? '';
  return encoded.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Servers put UTF-8 here too, raw or percent-encoded, and a header is read as one character per byte. */
function plainValue(value: string): string {
  if (/%[c-f][\da-f]%[89ab][\da-f]/i.test(value)) return percentDecoded(value) ?? value;
  const escaped = value.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  return percentDecoded(escaped) ?? value;
}
