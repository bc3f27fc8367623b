// Tells names, which a programmer chose, from data, which may be personal and must not be printed or written.
import { isRecord } from '../../base/json.js';
import { typeNameOf } from '../findings.js';
import type { JsonBody } from '../har/body.js';

const LONGEST_NAME = 64;
const LONGEST_WORD = 24;
/** A key of at least this length, whose words are on average shorter than this, is taken for random: `xKfTqZpL`. */
const SHORT_WORDS = { keyLength: 8, averageWordLength: 3 };
/** The same for a key that has digits or underscores beside both cases, as an id with a prefix does. */
const SHORT_WORDS_IN_MIXED_STYLES = { keyLength: 14, averageWordLength: 4.5 };
/** From this many objects of one form on, their keys are taken for data whatever they look like. */
const MIN_ENTRIES_OF_MAP = 6;

const NAME = /^(?:[@$][\w.:-]+|_*\p{L}[\p{L}\d_-]*(?::\p{L}+)?)$/u;
const TERMS_WITH_DIGITS = /sha-?\d{1,3}|md5|base(32|64)|utf-?(8|16)|iso_?\d{3,4}|i18n|l10n|a11y|x509|e164|ipv[46]/gi;

const ID_FORMS = [
  /\d{3}/, // order1042
  /\d\D+\d/, // a1b2
  /[_-]\d\d$/, // user_42
  /^[a-z]{1,3}[_-]\d/i, // u-1
  /^[a-z]+\d+[a-z]{2,}$/, // kx7ab
  /^[a-f\d]{8,}$/i, // deadbeef
];

export function looksLikeData(key: string): boolean {
  if (key.length > LONGEST_NAME || !NAME.test(key)) return true;
  const plain = key.replace(TERMS_WITH_DIGITS, 'x');
  return ID_FORMS.some((form) => form.test(plain)) || looksRandom(plain);
}

/** Random letters change case all the time, or run on without a break. */
function looksRandom(key: string): boolean {
  const words = key.split(/[_-]+|(?<=[\p{Ll}\d])(?=\p{Lu})/u).filter(Boolean);
  if (words.some((word) => word.length > LONGEST_WORD)) return true;
  const mixesStyles = /\p{Lu}/u.test(key) && /\p{Ll}/u.test(key) && /[\d_]/.test(key);
  const hasShortWords = ({ keyLength, averageWordLength }: typeof SHORT_WORDS): boolean =>
    key.length >= keyLength && key.length / words.length < averageWordLength;
  return hasShortWords(SHORT_WORDS) || (mixesStyles && hasShortWords(SHORT_WORDS_IN_MIXED_STYLES));
}

/** Whether all of an object's keys are data, going by the keys, their values and the rest of the body. */
export function looksLikeMap(object: Record<string, unknown>, body: JsonBody): boolean {
  const keys = Object.keys(object);
  if (keys.length === 0) return false;
  const structures = new Set(Object.values(object).map(structureOf));
  const areAlike = structures.size === 1;
  const dataKeys = keys.filter(looksLikeData).length;
  const holdsObjects = Object.values(object).every(isRecord);
  return (
    dataKeys > keys.length / 2 ||
    (dataKeys > 0 && areAlike && (holdsObjects || dataKeys === keys.length / 2)) ||
    (areAlike && holdsObjects && keys.length >= MIN_ENTRIES_OF_MAP) ||
    (areAlike && keys.length > 1 && differOnlyInNumber(keys)) ||
    (areAlike && keys.every((key) => body.holdsText(key)))
  );
}

function structureOf(value: unknown): string {
  return isRecord(value) ? `{${Object.keys(value).sort().join()}}` : typeNameOf(value);
}

function differOnlyInNumber(keys: readonly string[]): boolean {
  return new Set(keys.map((key) => key.replace(/\d+/, ''))).size === 1;
}
