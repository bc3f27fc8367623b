import { type AST, RegExpParser } from '@eslint-community/regexpp';
import type { Pattern } from '../shape.js';

/** What matches exactly one character. */
export type CharacterNode = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

export interface ParsedPattern {
  root: AST.Pattern;
  flags: string;
  accepts(node: CharacterNode, character: string): boolean;
}

const parsed = new WeakMap<Pattern, ParsedPattern | undefined>();

/** Undefined for a pattern that the engine compiles and the parser cannot, such as one with thousands of nested groups. */
export function parsePattern(pattern: Pattern): ParsedPattern | undefined {
  if (!parsed.has(pattern)) parsed.set(pattern, parse(pattern));
  return parsed.get(pattern);
}

function parse({ source, flags }: Pattern): ParsedPattern | undefined {
  const unicode = flags.includes('u');
  const tests = new Map<CharacterNode, RegExp>();
  const accepts = (node: CharacterNode, character: string): boolean => {
    const test = tests.get(node) ?? new RegExp(node.type === 'Character' ? escapeOf(node, unicode) : node.raw, flags);
    tests.set(node, test);
    return test.test(character);
  };
  try {
    return { root: new RegExpParser().parsePattern(source, 0, source.length, { unicode }), flags, accepts };
  } catch {
    return undefined;
  }
}

/** Taken out of its pattern, a character's own spelling could mean something else. */
function escapeOf({ value }: AST.Character, unicode: boolean): string {
  const digits = value.toString(16).padStart(4, '0');
  return unicode ? `\\u{${digits}}` : `\\u${digits}`;
}
