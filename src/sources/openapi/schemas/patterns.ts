import { slowInputFor } from '../../../model/regex/slow-input.js';
import type { Pattern } from '../../../model/shape.js';
import type { Node } from '../document.js';
import type { SchemaGraph } from './schema-graph.js';

/** Escapes and classes of other dialects, which JavaScript without the `u` flag would take for plain letters. */
const FOREIGN_SYNTAX = /(?<!\\)(?:\\\\)*\\[aeghlopqyzACEGHKLNPQRUVXZ]|\[:\w+:\]/;

const JAVA_CLASSES = new Map([
  ['Alnum', 'A-Za-z0-9'],
  ['Digit', '0-9'],
  ['XDigit', '0-9A-Fa-f'],
  ['Print', ' -~'],
  ['Graph', '!-~'],
]);

/** A pattern as JavaScript can compile it. One that it cannot is reported, and so is one that can hang. */
export function readPattern(text: string, node: Node, graph: SchemaGraph): Pattern | undefined {
  const pattern = compilePattern(text);
  if (pattern) {
    reportIfSlow(pattern, node, graph);
    return pattern;
  }
  const cause = `JavaScript cannot compile the pattern ${JSON.stringify(text)}.`;
  graph.warn(node, 'pattern', cause, 'It is not checked.');
  return undefined;
}

function reportIfSlow(pattern: Pattern, node: Node, graph: SchemaGraph): void {
  const input = slowInputFor(pattern);
  if (!input) return;
  const quoted = (text: string): string => text && JSON.stringify(text);
  const parts = [quoted(input.start), `many times ${quoted(input.repeated)}`, quoted(input.end)].filter(Boolean);
  const cause = `The pattern ${JSON.stringify(pattern.source)} backtracks badly, as on ${parts.join(', then ')}.`;
  const remedy =
    'It is checked all the same, so such a value can freeze the app. Correct or remove it with "overlays".';
  graph.warn(node, 'slow-pattern', cause, remedy);
}

export function compilePattern(text: string): Pattern | undefined {
  // Some specs write a JavaScript literal, `/^a$/`, which as a pattern would match nothing.
  const [, inner = text, literalFlags = ''] = /^\/(\^.*|.*[^\\]\$)\/([gimsu]*)$/s.exec(text) ?? [];
  const [, inlineFlags = '', source = ''] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(inner) ?? [];
  const flags = [...'ims'].filter((flag) => (literalFlags + inlineFlags).includes(flag)).join('');
  const translated = translate(source);
  const candidates = [
    { source, flags: `${flags}u` },
    { source: translated, flags: `${flags}u` },
    ...(FOREIGN_SYNTAX.test(translated) ? [] : [{ source: translated, flags }]),
  ];
  return candidates.find(compiles);
}

/** Rewrites what other dialects say differently, and the needless escapes that the `u` flag refuses. */
function translate(source: string): string {
  let inClass = false;
  return source.replace(/\\p\{\w+\}|\\.|\(\?P<|[[\]]/gs, (token) => {
    if (token === '[' || token === ']') inClass = token === '[';
    if (token === '(?P<') return inClass ? token : '(?<';
    if (token === '\\A') return '^';
    if (token === '\\z' || token === '\\Z') return '$';
    const members = JAVA_CLASSES.get(token.slice('\\p{'.length, -1));
    if (members) return inClass ? members : `[${members}]`;
    return /^\\[^\dA-Za-z^$\\.*+?()[\]{}|/]$/.test(token) && !(inClass && token === '\\-') ? token.slice(1) : token;
  });
}

function compiles({ source, flags }: Pattern): boolean {
  try {
    new RegExp(source, flags);
    return true;
  } catch {
    return false;
  }
}
