// Plausible variations of a sample, by the names of its properties. They depend on nothing but the row's number.
import type { Path } from '../../core/repository/paths.js';
import { isPlainObject } from '../complete.js';
import { wordsOf } from './access.js';

const DAY_MS = 86_400_000;
const SECONDS_OF_2001 = 1e9;
// The lengths have no common factor, so pairs do not repeat for a long time.
const GIVEN_NAMES = ['Maya', 'Jonas', 'Priya', 'Tomas', 'Leila', 'Kenji', 'Sofia', 'Omar', 'Ingrid', 'Diego', 'Nora'];
const FAMILY_NAMES = ['Okafor', 'Lindgren', 'Sharma', 'Novak', 'Haddad', 'Tanaka', 'Moreau'];
const QUALITIES = [
  'Amber',
  'Quiet',
  'Northern',
  'Bright',
  'Little',
  'Golden',
  'Early',
  'Silver',
  'Wild',
  'Old',
  'Blue',
];
const THINGS = ['Meadow', 'Lantern', 'River', 'Orchard', 'Compass', 'Summit', 'Willow'];
const CITIES = ['Lisbon', 'Oslo', 'Nairobi', 'Osaka', 'Toronto', 'Lima', 'Pune', 'Leeds'];
const PEOPLE = /user|customer|author|member|person|people|owner|employee|contact|student|patient|assignee|profile/i;

export interface Variation {
  /** The row's number, from 0. */
  readonly index: number;
  /** What the entity is called. */
  readonly noun: string;
  enumValuesAt(path: Path): readonly unknown[];
}

/** The result may break the schema's bounds and patterns. */
export function varied(sample: unknown, variation: Variation, path: Path = []): unknown {
  if (Array.isArray(sample)) return sample.map((item, at) => varied(item, variation, [...path, String(at)]));
  const [key = '', holder = variation.noun] = path.filter((each) => !/^\d+$/.test(each)).reverse();
  if (isPlainObject(sample)) {
    const entries = Object.entries(sample);
    return Object.fromEntries(entries.map(([name, part]) => [name, varied(part, variation, [...path, name])]));
  }
  if (key === '__typename' || sample === null) return sample;

  const { index } = variation;
  const choices = variation.enumValuesAt(path);
  if (choices.length > 0) return pick(choices, index);
  const words = wordsOf(key).join(' ');
  if (/\b(ids?|uuid|pk|number)$/.test(words)) return countedOn(sample, index);
  if (sample instanceof Date) return new Date(sample.getTime() + index * DAY_MS);
  if (typeof sample === 'boolean') return index % 4 === 3 ? !sample : sample;
  if (typeof sample === 'number') return variedNumber(sample, words, index);
  return typeof sample === 'string' ? variedText(sample, words, holder, index) : sample;
}

/** A later id in the sample's format. */
export function countedOn(sample: unknown, steps: number): unknown {
  if (typeof sample === 'number') return sample + steps;
  if (typeof sample === 'bigint') return sample + BigInt(steps);
  if (typeof sample !== 'string' || steps === 0) return sample;
  const [ending, radix] = /[\da-f]{12}$/i.test(sample) && /\D/.test(sample) ? [/.{8}$/, 16] : [/\d{0,9}$/, 10];
  return sample.replace(ending, (digits) =>
    (parseInt(digits || '1', radix) + steps).toString(radix).padStart(digits.length, '0'),
  );
}

function variedNumber(sample: number, words: string, index: number): number {
  if (sample > SECONDS_OF_2001) return sample + (index * DAY_MS) / (sample > SECONDS_OF_2001 * 1000 ? 1 : 1000);
  // Arbitrary factors, so that neighbouring rows differ widely.
  const scattered = (index * 37 + 11) % 90;
  if (/\bcents\b/.test(words)) return 495 + scattered * 100;
  return sample + (/\b(price|amount|total|cost|size|balance)\b/.test(words) ? scattered : scattered % 5);
}

function variedText(sample: string, words: string, holder: string, index: number): unknown {
  const day = Date.parse(/^\d{4}-\d\d-\d\d(?=T|$)/.exec(sample)?.[0] ?? '');
  if (day) return new Date(day + index * DAY_MS).toISOString().slice(0, 10) + sample.slice(10);
  const [given, family] = [pick(GIVEN_NAMES, index), pick(FAMILY_NAMES, index)];
  const phrase = `${pick(QUALITIES, index)} ${pick(THINGS, index)}`;
  if (/^\S+@\S+$/.test(sample)) return `${given}.${family}@example.com`.toLowerCase();
  if (/^https?:/.test(sample)) return sample;
  if (/\b(user ?name|login|handle)$/.test(words)) return `${given}${family}`.toLowerCase();
  if (/\b(first|given|nick) ?name$/.test(words)) return given;
  if (/\b(last ?|family |sur)name$/.test(words)) return family;
  if (/\bname$/.test(words) && PEOPLE.test(holder + words)) return `${given} ${family}`;
  if (/\b(name|title|label|subject|product|company)$/.test(words)) return phrase;
  if (/\b(description|summary|message|text|body|content|notes?|comment)$/.test(words)) return `A note on ${phrase}.`;
  if (/\bslug$/.test(words)) return phrase.toLowerCase().replace(' ', '-');
  if (/\bcity$/.test(words)) return pick(CITIES, index);
  // Anything else may be a code, such as a currency. A sample that only repeats its name is none.
  return /\d$/.test(sample) || wordsOf(sample).join(' ') === words ? countedOn(sample, index) : sample;
}

function pick<Value>(values: readonly Value[], index: number): Value {
  return values[index % values.length] as Value;
}
