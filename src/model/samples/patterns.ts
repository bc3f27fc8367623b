import RandExp from 'randexp';
import type { Pattern } from '../shape.js';
import type { Candidates } from './candidates.js';

type Token = Parameters<RandExp['_gen']>[0];

const ATTEMPTS = 120;
const USUAL_REPEAT = 3;
/** Code points to draw from, the most readable first. A set with none of one list falls to the next. */
const ALPHABETS = [/[a-z]/, /[A-Z0-9]/];
const PROPERTY_STAND_INS = [...'aA1_-. $+é中'];

/** randexp with a seed, short repeats and a liking for letters. */
class PatternWriter extends RandExp {
  /** How often to repeat, where the pattern leaves the choice. */
  repeat = USUAL_REPEAT;
  /** Repeats stop at their minimum once the text is this long, or nested ones would multiply. */
  remainingLength = 0;
  readable = true;
  private state = 1;

  override randInt(from: number, to: number): number {
    // Park and Miller's generator.
    this.state = (this.state * 48_271) % 2_147_483_647;
    return from + (this.state % (to - from + 1));
  }

  override _gen(token: Token, groups: (string | null)[]): string {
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
    const set = this._expand(token);
    const ascii = set.clone().intersect(32, 126).numbers();
    const preferred = ALPHABETS.map((alphabet) => ascii.filter((code) => alphabet.test(String.fromCharCode(code))));
    const codes = [...(this.readable ? preferred : []), ascii].find((list) => list.length > 0);
    if (codes) return String.fromCharCode(this._randSelect(codes));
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

/** Texts that are likely to match, always the same for one pattern. The caller checks them. */
export function* textsFor(pattern: Pattern, minLength: number): Candidates<string> {
  const writer = writerOf(pattern);
  if (!writer) return;
  const repeats = [USUAL_REPEAT, 1, minLength, Math.ceil(minLength / 2), Math.max(minLength - 1, 0), minLength + 8];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    writer.repeat = repeats[attempt % repeats.length] ?? USUAL_REPEAT;
    writer.remainingLength = 2 * minLength + 32;
    writer.readable = attempt < 2 * repeats.length;
    yield writer.gen();
  }
}
