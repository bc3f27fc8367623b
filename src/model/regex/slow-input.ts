// Finds a text on which a pattern backtracks badly: a prefix that reaches a quantifier, its body many times, a failing end.
import { type AST, visitRegExpAST } from '@eslint-community/regexpp';
import type { Pattern } from '../shape.js';
import { isTooSlow } from './match.js';
import { type ParsedPattern, parsePattern } from './syntax.js';

/** At this length quadratic work stays within the limit of steps, and cubic work does not. */
const REPEATED_LENGTH = 100;
const MAX_PART_LENGTH = 1000;
const MAX_TRIES = 200;
/** Exponential work needs some thirty repeats to show, however long each is. */
const GROUP_REPEATS = 30;
const ENDINGS = ['!', '\n', ''];
const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const PRINTABLE = ASCII.filter((character) => /[ -~]/.test(character));
const CHARACTERS = ['a', '0', ...PRINTABLE, '\t', '\n', 'é', '中'];

export interface SlowInput {
  start: string;
  repeated: string;
  count: number;
  end: string;
}

const found = new Map<string, SlowInput | undefined>();

/** An input that it returns is known to be slow. It may miss one that is harder to construct. */
export function slowInputFor(pattern: Pattern): SlowInput | undefined {
  const key = `${pattern.flags}/${pattern.source}`;
  if (!found.has(key)) {
    const isSlow = ({ start, repeated, count, end }: SlowInput): boolean =>
      isTooSlow(pattern, start + repeated.repeat(count) + end);
    const parsed = parsePattern(pattern);
    found.set(key, parsed && candidatesFor(parsed).take(MAX_TRIES).find(isSlow));
  }
  return found.get(key);
}

function* candidatesFor(pattern: ParsedPattern): Generator<SlowInput, undefined> {
  const repeats: AST.Quantifier[] = [];
  visitRegExpAST(pattern.root, {
    onQuantifierEnter(node) {
      if (node.max > 1) repeats.push(node);
    },
  });
  const groups = repeats.filter(({ element }) => 'alternatives' in element);
  // Fewer than three repeats of single characters take quadratic time at worst, or cubic without an anchor.
  const isVariable = ({ min, max }: AST.Quantifier): boolean => max > min;
  const singles = repeats.filter((node) => !groups.includes(node) && isVariable(node));
  for (const repeat of singles.length >= 2 ? [...groups, ...singles] : groups) {
    const { element } = repeat;
    const start = textBefore(repeat, pattern);
    const ways: AST.Node[] = 'alternatives' in element ? element.alternatives : [element];
    const texts = ways.flatMap((way) => [textOf(way, pattern, 0), textOf(way, pattern, 1)]);
    for (const repeated of new Set([...texts, texts.join('').slice(0, MAX_PART_LENGTH)].filter(Boolean))) {
      const count = Math.max(
        Math.ceil(REPEATED_LENGTH / repeated.length),
        element.type.endsWith('Group') ? GROUP_REPEATS : 0,
      );
      for (const end of ENDINGS) yield { start, repeated, count, end };
    }
  }
}

function textBefore(node: AST.Node, pattern: ParsedPattern): string {
  const { parent } = node;
  if (!parent) return '';
  const earlier = parent.type === 'Alternative' ? parent.elements.filter(({ end }) => end <= node.start) : [];
  return (textBefore(parent, pattern) + earlier.map((each) => textOf(each, pattern, 0)).join('')).slice(
    0,
    MAX_PART_LENGTH,
  );
}

/** @param least How often what is optional stands in the text. */
function textOf(node: AST.Node, pattern: ParsedPattern, least: number): string {
  switch (node.type) {
    case 'Alternative':
      return node.elements
        .map((element) => textOf(element, pattern, least))
        .join('')
        .slice(0, MAX_PART_LENGTH);
    case 'Group':
    case 'CapturingGroup':
      return node.alternatives[0] ? textOf(node.alternatives[0], pattern, least) : '';
    case 'Quantifier':
      return textOf(node.element, pattern, least)
        .repeat(Math.min(Math.max(node.min, least), MAX_PART_LENGTH))
        .slice(0, MAX_PART_LENGTH);
    case 'Character':
      return String.fromCodePoint(node.value);
    case 'CharacterClass':
    case 'CharacterSet':
      return CHARACTERS.find((character) => pattern.accepts(node, character)) ?? '';
    default:
      return '';
  }
}
