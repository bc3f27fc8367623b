import RandExp from 'randexp';
import type { Pattern } from '../shape.js';
import type { Candidates } from './candidates.js';

type Token = Parameters<RandExp['_gen']>[0];

const ATTEMPTS = 120;
const USUAL_REPEAT = 3;
/** For all attempts together. A pattern can demand billions of characters, or as many empty repeats. */
const MAX_WORK = 1_000_000;
/** Code points to draw from, the most readable first. A set with none of one list falls to the next. */
const ALPHABETS = [/[a-z]/, /[A-Z0-9]/];
const PROPERTY_STAND_INS = [...'aA1_-. $+é中'];

/** The code points of a set that are ASCII, and the most readable among them. */
interface Choices {
  readable: number[] | undefined;
  ascii: number[];
}

function choicesAmong(ascii: number[]): Choices {
  const preferred = ALPHABETS.map((alphabet) => ascii.filter((code) => alphabet.test(String.fromCharCode(code))));
  return { readable: preferred.find((codes) => codes.length > 0), ascii };
}

/** randexp with a seed, short repeats and a liking for letters. */
class PatternWriter extends RandExp {
  /** How often to repeat, where the pattern leaves the choice. */
  repeat = USUAL_REPEAT;
  /** Repeats stop at their minimum once the text is this long, or nested ones would multiply. */
  remainingLength = 0;
  readable = true;
  private state = 1;
  private work = 0;
  private readonly choices = new Map<Token, Choices>();

  override randInt(from: number, to: number): number {
    // Park and Miller's generator.
    this.state = (this.state * 48_271) % 2_147_483_647;
    return from + (this.state % (to - from + 1));
  }

  override _gen(token: Token, groups: (string | null)[]): string {
    const text = this.textOf(token, groups);
    this.work += 1 + text.length;
    if (this.work > MAX_WORK) throw new RangeError('The pattern demands too much text.');
    return text;
  }

  private textOf(token: Token, groups: (string | null)[]): string {
    if ('set' in token) return this.character(token);
    if (!('min' in token)) return super._gen(token, groups);
    const wanted = Math.min(this.readable ? this.repeat : this.randInt(0, this.repeat), token.max);
    let text = '';
    for (let count = 0; count < token.min || (count < wanted && this.remainingLength > 0); count++) {
      text += this._gen(token.value, groups);
      this.remainingLength--;
    }
    return text;
  }

  private character(token: Extract<Token, { set: unknown }>): string {
    const { readable, ascii } =
      this.choices.get(token) ?? choicesAmong(this._expand(token).clone().intersect(32, 126).numbers());
    this.choices.set(token, { readable, ascii });
    if (ascii.length > 0) return String.fromCharCode(this._randSelect((this.readable && readable) || ascii));
    const set = this._expand(token);
    return set.length === 0 ? '' : String.fromCodePoint(set.index(this.randInt(0, set.length - 1)));
  }
}

/** randexp knows neither Unicode properties nor looking behind. */
function simplified({ source, flags }: Pattern): string {
  const plain = source.replace(/\(\?<([=!])/g, '(?$1');
  if (!/[uv]/.test(flags)) return plain;
  return plain.replace(/\\(?:[pP]\{[^}]+\}|.)/gs, (escape) => {
    if (escape.length === 2) return escape;
    const standIn = PROPERTY_STAND_INS.find((character) => new RegExp(escape, 'u').test(character)) ?? 'a';
    return `\\u${standIn.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

function writerOf(pattern: Pattern): PatternWriter | undefined {
  try {
    const writer = new PatternWriter(simplified(pattern), pattern.flags);
    writer.defaultRange.add(0, 0xd7ff);
    return writer;
  } catch {
    // Syntax that randexp cannot read: other candidates may still match.
    return undefined;
  }
}

interface Written {
  texts: string[];
  rest: Candidates<string>;
}

/** Each item of a long list asks for the same texts. */
const written = new WeakMap<Pattern, Map<number, Written>>();

/** Texts that are likely to match, always the same for one pattern. The caller checks them. */
export function* textsFor(pattern: Pattern, minLength: number): Candidates<string> {
  const byLength = written.get(pattern) ?? new Map<number, Written>();
  const known = byLength.get(minLength) ?? { texts: [], rest: newTextsFor(pattern, minLength) };
  written.set(pattern, byLength.set(minLength, known));
  for (let index = 0; ; index++) {
    const text = known.texts[index] ?? known.rest.next().value;
    if (typeof text !== 'string') return;
    known.texts[index] = text;
    yield text;
  }
}

function* newTextsFor(pattern: Pattern, minLength: number): Candidates<string> {
  const writer = writerOf(pattern);
  if (!writer) return;
  const repeats = [USUAL_REPEAT, 1, minLength, Math.ceil(minLength / 2), Math.max(minLength - 1, 0), minLength + 8];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    writer.repeat = repeats[attempt % repeats.length] ?? USUAL_REPEAT;
    writer.remainingLength = 2 * minLength + 32;
    writer.readable = attempt < 2 * repeats.length;
    try {
      yield writer.gen();
    } catch (error) {
      if (error instanceof RangeError) return;
      throw error;
    }
  }
}
