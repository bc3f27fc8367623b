// All text from a schema passes through this module on its way into a file.
import type { Documented, Pattern } from '../../model/shape.js';

/** Controls, line separators, lone surrogates, and invisible or unusual spaces that could disguise code. */
const UNSAFE_CHARACTER = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escapeCharacter(character: string): string {
  const units = character.split('').map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return SHORT_ESCAPES[character] ?? units.join('');
}

export function stringLiteral(text: string): string {
  if (/^[\w ./-]*$/.test(text)) return `'${text}'`;
  return `'${text.replace(/['\\]/g, '\\$&').replace(UNSAFE_CHARACTER, escapeCharacter)}'`;
}

/** Text for the inside of a template literal. Line breaks stay as they are. */
export function templateText(text: string): string {
  return text
    .replace(/[`\\]|\$(?=\{)/g, '\\$&')
    .replace(UNSAFE_CHARACTER, (character) => (character === '\n' ? character : escapeCharacter(character)));
}

function isPlainKey(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

/** A key in a type. */
export function typeKey(name: string): string {
  return isPlainKey(name) ? name : stringLiteral(name);
}

/** A key in an object literal, where a plain `__proto__` would set the prototype. */
export function propertyKey(name: string): string {
  return name === '__proto__' ? "['__proto__']" : typeKey(name);
}

/** `.name` or `['name']`. */
export function propertyAccess(name: string): string {
  return isPlainKey(name) ? `.${name}` : `[${stringLiteral(name)}]`;
}

/** An expression that `literal` writes as it stands. */
export class Code {
  constructor(readonly text: string) {}
}

/** A value as an expression, on one line. Properties that are undefined are left out. */
export function literal(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `BigInt('${value}')`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  if (entries.length === 0) return '{}';
  return `{ ${entries.map(([key, entry]) => `${propertyKey(key)}: ${literal(entry)}`).join(', ')} }`;
}

/** The arguments of `new RegExp`. A string, since compilers and linters refuse many a valid pattern as a literal. */
export function patternArguments({ source, flags }: Pattern): string {
  return flags === 'u' ? stringLiteral(source) : `${stringLiteral(source)}, ${stringLiteral(flags)}`;
}

/** Lines that can neither end their comment nor be taken for a tag or a directive. */
function commentLines(text: string): string[] {
  if (/^[A-Z][\w ,.:;'"`()[\]/#?=&%-]*$/.test(text)) return [text.trimEnd()];
  return text
    .trim()
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) =>
      line
        .replace(UNSAFE_CHARACTER, (character) => (/\s/.test(character) ? ' ' : ''))
        .replaceAll('*/', '*\\/')
        .replace(/(^|[\s/*])@(?=\w)/g, '$1\\@')
        .replace(/^(\s*)(?=eslint|globals?\b|exported\b|prettier-ignore|\/)/, '$1\\')
        .trimEnd(),
    );
}

/** A TSDoc comment with its line break, or the empty string where there is nothing to say. */
export function docComment({ description, deprecated }: Documented, tags: Record<string, string> = {}): string {
  const lines = description?.trim() ? commentLines(description) : [];
  const allTags = deprecated === undefined ? tags : { ...tags, deprecated: deprecated === true ? '' : deprecated };
  for (const [tag, text] of Object.entries(allTags)) {
    const [first, ...rest] = commentLines(text);
    lines.push(`@${tag} ${first}`.trimEnd(), ...rest);
  }
  if (lines.length === 0) return '';
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

/** Text for one line or table cell of a Markdown page. */
export function markdownText(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(UNSAFE_CHARACTER, '')
    .replace(/[\\`*_[\]<>|&~#]/g, '\\$&')
    .trim();
}
