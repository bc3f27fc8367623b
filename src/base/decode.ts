import { isUtf8 } from 'node:buffer';
import { InputError, type Warn } from './diagnostic.js';

/** What Windows-1252 has at 0x80 to 0x9F. Some versions of Node's own decoder give Latin-1 there. */
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const CARRIAGE_RETURN = 0x0d;
/** A zero byte this near the start marks a binary file. */
const BINARY_PROBE_BYTES = 1024;
const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

/** A file's text as its author saw it, without a byte order mark and with LF line ends. */
export function decodeText(bytes: Buffer, file: string, warn?: Warn): string {
  return withUnixLineEnds(decode(bytes, file, warn).replace(/^\uFEFF+/, ''));
}

/** Whether the bytes are the UTF-8 of what `decodeText` gives, so that a fingerprint needs no decoding. */
export function isPlainUtf8(bytes: Buffer): boolean {
  const startsInAscii = (bytes[0] ?? 0) < 0x80;
  return startsInAscii && !bytes.includes(CARRIAGE_RETURN) && !bytes.includes(0) && isUtf8(bytes);
}

/** The line end to use when adding to a text. */
export function lineEndOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

export function withUnixLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
}

function decode(bytes: Buffer, file: string, warn?: Warn): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return decodeWide(bytes, wide, file);
  if (bytes.subarray(0, BINARY_PROBE_BYTES).includes(0)) {
    const cause = 'This is not a text file.';
    throw new InputError({ file, line: 1, cause, remedy: 'Unpack it if it is an archive, or name another file.' });
  }
  return isUtf8(bytes) ? bytes.toString('utf8') : decodeLegacy(bytes, file, warn);
}

/** By the byte order mark, or else by the zero bytes of the first character, which is ASCII in every format read here. */
function wideEncodingOf(bytes: Buffer): 'utf-16le' | 'utf-16be' | 'utf-32' | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|(?!00)..000000|000000(?!00)..)/.test(start)) return 'utf-32';
  if (/^(fffe|(?!00)..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00)..)/.test(start)) return 'utf-16be';
  return undefined;
}

function decodeWide(bytes: Buffer, encoding: string, file: string): string {
  if (encoding === 'utf-32') {
    throw new InputError({ file, line: 1, cause: 'The file is in UTF-32, which is not read.', remedy: SAVE_AS_UTF8 });
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = lineOfFirst(new TextDecoder(encoding).decode(bytes), /\uFFFD/);
    throw new InputError({ file, line, cause: 'The file starts as UTF-16 but is damaged here.', remedy: SAVE_AS_UTF8 });
  }
}

function decodeLegacy(bytes: Buffer, file: string, warn?: Warn): string {
  const asUtf8 = bytes.toString('utf8');
  const line = lineOfFirst(asUtf8, /\uFFFD/);
  const latin1 = bytes.toString('latin1');
  const hasUtf8 = (latin1.match(/[\x80-\xff]{2,}/g) ?? []).some((run) => isUtf8(Buffer.from(run, 'latin1')));
  if (hasUtf8) {
    const cause = 'This line is not UTF-8 although other parts of the file are, so its characters are ambiguous.';
    throw new InputError({ file, line, cause, remedy: `Retype the accented characters here. ${SAVE_AS_UTF8}` });
  }
  const remedy = 'It was read as Windows-1252; if it uses another code page, save it as UTF-8.';
  warn?.({ kind: 'encoding', file, line, cause: 'The file is not UTF-8.', remedy });
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_HIGH.charAt(character.charCodeAt(0) - 0x80));
}

function lineOfFirst(text: string, pattern: RegExp): number {
  return positionAt(text, Math.max(0, text.search(pattern))).line;
}

/** The line and column of an offset, counted from 1. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end !== -1 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}
