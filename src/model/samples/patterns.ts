import RandExp from 'randexp';
import type { Pattern } from '../shape.js';
import type { Candidates } from './candidates.js';

type Token = Parameters<RandExp['_gen']>[0];

/** How many texts are generated for one pattern. */
const ATTEMPTS = 120;
/** How often `*`, `+` and the like repeat in the first attempt. */
const USUAL_REPEAT = 3;
/** For all attempts together. A pattern can demand billions of characters, or as many empty repeats. */
const MAX_WORK = 1_000_000;
/** The characters to prefer. The first of these that a character class overlaps is used. */
const ALPHABETS = [/[a-z]/, /[A-Z0-9]/];
/** A Unicode property escape is replaced by the first of these that it matches. */
const PROPERTY_EXAMPLES = [...'aA1_-. $+é中'];
const PRINTABLE_ASCII = [0x20, 0x7e] as const;
const BEFORE_SURROGATES = [0, 0xd7ff] as const;
/** Those of the Park-Miller generator. */
const RANDOM_MULTIPLIER = 48_271;
const RANDOM_MODULUS = 2 ** 31 - 1;
/** One attempt repeats this many times more than `minLength`. */
const EXTRA_REPEATS = 8;
/** A text may have this many repeats, and two more for each character of `minLength`. */
const REPEAT_BUDGET = 32;
/** How often each number of repeats is tried with the preferred characters, before any ASCII is allowed. */
const READABLE_ROUNDS = 2;

/** The code points of a set that are ASCII, and the most readable among them. */
interface Choices {
  readable: number[] | undefined;
  ascii: number[];
}

function choicesAmong(ascii: number[]): Choices {
  const preferred = ALPHABETS.map((alphabet) => ascii.filter((code) => alphabet.test(String.fromCharCode(code))));
  return { readable: preferred.find((codes) => codes.length > 0), ascii };
}

/** randexp with a seed, short repeats and a preference for letters. */
class PatternWriter extends RandExp {
  /** How often to repeat, where the pattern leaves the choice. */
  repeat = USUAL_REPEAT;
  /** Once these are used up, quantifiers stop at their minimum. Nested ones would otherwise multiply. */
  repeatsLeft = 0;
  readable = true;
  private state = 1;
  private work = 0;
  private readonly choices = new Map<Token, Choices>();

  override randInt(from: number, to: number): number {
    this.state = (this.state * RANDOM_MULTIPLIER) % RANDOM_MODULUS;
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
    for (let count = 0; count < token.min || (count < wanted && this.repeatsLeft > 0); count++) {
      text += this._gen(token.value, groups);
      this.repeatsLeft--;
    }
    return text;
  }

  private character(token: Extract<Token, { set: unknown }>): string {
    const { readable, ascii } =
      this.choices.get(token) ??
      choicesAmong(
        this._expand(token)
          .clone()
          .intersect(...PRINTABLE_ASCII)
          .numbers(),
      );
    this.choices.set(token, { readable, ascii });
    if (ascii.length > 0) return String.fromCharCode(this._randSelect((this.readable && readable) || ascii));
    const set = this._expand(token);
    return set.length === 0 ? '' : String.fromCodePoint(set.index(this.randInt(0, set.length - 1)));
  }
}

/** randexp supports neither lookbehinds nor Unicode property escapes. */
function simplified({ source, flags }: Pattern): string {
  const plain = source.replace(/\(\?<([=!])/g, '(?$1');
  if (!/[uv]/.test(flags)) return plain;
  return plain.replace(/\\(?:[pP]\{[^}]+\}|.)/gs, (escape) => {
    const isPropertyEscape = escape.length > 2;
    if (!isPropertyEscape) return escape;
    const example = PROPERTY_EXAMPLES.find((character) => new RegExp(escape, 'u').test(character)) ?? 'a';
    return `\\u${example.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

function writerOf(pattern: Pattern): PatternWriter | undefined {
  try {
    const writer = new PatternWriter(simplified(pattern), pattern.flags);
    writer.defaultRange.add(...BEFORE_SURROGATES);
    return writer;
  } catch {
    // Syntax that randexp cannot read: other candidates may still match.
    return undefined;
  }
}

/** The texts generated so far, and the generator of further ones. */
interface Written {
  texts: string[];
  rest: Candidates<string>;
}

/** Cached, since each item of a long list asks for the same texts. */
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
  // The length of one repeat is not known here, so several counts around `minLength` are tried in turn.
  const repeats = [
    USUAL_REPEAT,
    1,
    minLength,
    Math.ceil(minLength / 2),
    Math.max(minLength - 1, 0),
    minLength + EXTRA_REPEATS,
  ];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    writer.repeat = repeats[attempt % repeats.length] ?? USUAL_REPEAT;
    writer.repeatsLeft = REPEAT_BUDGET + 2 * minLength;
    writer.readable = attempt < READABLE_ROUNDS * repeats.length;
    try {
      yield writer.gen();
    } catch (error) {
      if (error instanceof RangeError) return;
      throw error;
    }
  }
}
