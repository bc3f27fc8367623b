import { createHash } from 'node:crypto';
import { compareText } from '../base/order.js';

const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})\p{Nd}*|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{Lt}\p{Mn}\p{Mc}\p{Nd}]+/gu;
/** The same, many times quicker, for the names that nearly every schema has. */
const ASCII_WORD = /[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])\d*|[A-Z]?[a-z\d]+/g;
/** In bytes. A longer name is cut, and ends in a hash that keeps it unique. */
const MAX_FILE_STEM_LENGTH = 100;
const HASH_LENGTH = 8;

export function wordsOf(text: string): string[] {
  if (/^[\w ./-]*$/.test(text)) return text.match(ASCII_WORD) ?? [];
  return text.normalize('NFC').replace(/['’]/g, '').match(WORD) ?? [];
}

export function capitalise(word: string): string {
  // The first letter may be a surrogate pair.
  const width = (word.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
  return word.slice(0, width).toUpperCase() + word.slice(width);
}

function asIdentifier(name: string, fallback: string): string {
  if (/^[a-z]\w*$/i.test(name)) return name;
  const legal = name.replace(/\P{ID_Continue}/gu, '');
  if (legal === '') return fallback;
  return /^\p{ID_Start}/u.test(legal) ? legal : `_${legal}`;
}

/** `shelf_item` gives `ShelfItem`. Capitals inside a word stay: `HTTPError` is left alone. */
export function pascalCase(text: string): string {
  return asIdentifier(wordsOf(text).map(capitalise).join(''), 'Unnamed');
}

/** `Shelves.List` gives `shelvesList`, and `getURL` is left alone. */
export function camelCase(text: string): string {
  const [first = '', ...rest] = wordsOf(text);
  return asIdentifier(first.toLowerCase() + rest.map(capitalise).join(''), 'unnamed');
}

/** A lower-case name that is safe as a file or folder name on every system. */
export function kebabCase(text: string): string {
  const stem = wordsOf(text).join('-').toLowerCase() || 'unnamed';
  // Windows reserves these names for devices.
  if (/^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem)) return `${stem}-api`;
  if (Buffer.byteLength(stem) <= MAX_FILE_STEM_LENGTH) return stem;
  const suffix = `-${createHash('sha256').update(stem).digest('hex').slice(0, HASH_LENGTH)}`;
  const characters = [...stem].slice(0, MAX_FILE_STEM_LENGTH);
  while (Buffer.byteLength(characters.join('')) > MAX_FILE_STEM_LENGTH - suffix.length) characters.pop();
  return characters.join('') + suffix;
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);
}

/** What TypeScript refuses as the name of a type, and the name that contracts know Zod by. */
export const RESERVED_TYPE_NAMES: ReadonlySet<string> = new Set(
  `abstract any arguments as asserts await bigint boolean break case catch class const continue debugger default delete
  do else enum eval export extends false finally for function globalThis if implements import in infer instanceof
  interface keyof let never new null number object package private protected public readonly return static string
  super switch symbol this throw true try type typeof undefined unique unknown var void while with yield z`.split(
    /\s+/,
  ),
);

/** The validator that goes with a type. */
export function validatorName(typeName: string): string {
  return `${typeName}Schema`;
}

/** Members that a repository class has already, or that would change how JavaScript or Angular treats it. */
const RESERVED_METHOD_NAMES: readonly string[] = [
  ...Object.getOwnPropertyNames(Object.prototype),
  'mappers',
  'ngOnDestroy',
  'then',
  'toJSON',
];

/** A name that a schema gives an operation, made safe for a method. */
export function usableMethodName(name: string): string {
  return RESERVED_METHOD_NAMES.includes(name) ? `${name}Operation` : name;
}

/** Whether a name that the user chose can be a method's. Those that begin with `$` are the base class's. */
export function isMethodName(name: string): boolean {
  return isIdentifier(name) && !name.startsWith('$') && !RESERVED_METHOD_NAMES.includes(name);
}

export interface NameClaim {
  /** Identifies the claim, and breaks a tie. */
  key: string;
  wanted: string;
  /** The lower rank wins a clash. */
  rank: number;
  /** Tried before the wanted name with a number. */
  fallback?: string;
}

/** Hands out unique names. The outcome depends on the set of claims, never on their order. */
export class NameScope {
  private readonly taken: Set<string>;

  /** @param occupies Everything that a name takes up, such as a type and its validator. */
  constructor(
    reserved: Iterable<string> = [],
    private readonly occupies: (name: string) => string[] = (name) => [name],
  ) {
    this.taken = new Set(reserved);
  }

  /** The name of each claim, by key. Wanted names are given out first, so that no fallback takes one of them. */
  claimAll(claims: Iterable<NameClaim>): Map<string, string> {
    const ordered = [...claims].sort((a, b) => a.rank - b.rank || compareText(a.key, b.key));
    const names = new Map<string, string>();
    for (const { key, wanted } of ordered) if (this.take(wanted)) names.set(key, wanted);
    for (const { key, wanted, fallback } of ordered)
      if (!names.has(key)) names.set(key, this.claim(fallback ?? wanted));
    return names;
  }

  /** The wanted name where it is free, else that name with the first free number. */
  claim(wanted: string): string {
    let name = wanted;
    for (let number = 2; !this.take(name); number++) name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${number}`;
    return name;
  }

  private take(name: string): boolean {
    const names = this.occupies(name);
    if (names.some((each) => this.taken.has(each))) return false;
    for (const each of names) this.taken.add(each);
    return true;
  }
}

/** The scope of one source's definitions. */
export function definitionScope(): NameScope {
  return new NameScope([], (name) => [name, validatorName(name)]);
}
