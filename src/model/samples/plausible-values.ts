// Plausible values by format and by name. Hosts and addresses are those reserved for documentation.
import { wordsOf } from '../names.js';

const DAY_MS = 86_400_000;
const FIRST_DATE_MS = Date.UTC(2024, 0, 15, 9, 30);

/** Gives a different text for each index. */
type Maker = (index: number) => string;

export function dateAt(index: number): Date {
  return new Date(FIRST_DATE_MS + index * DAY_MS);
}

/** Nothing for the first value, then 2, 3 and so on. */
const suffix = (index: number): string => (index === 0 ? '' : String(index + 1));
const dateTime: Maker = (index) => dateAt(index).toISOString().replace('.000', '');
const date: Maker = (index) => dateTime(index).slice(0, 'YYYY-MM-DD'.length);
const email: Maker = (index) => `user${suffix(index)}@example.com`;
const url: Maker = (index) => `https://example.com/${suffix(index)}`;
const hostname: Maker = (index) => `www${suffix(index)}.example.com`;
const ipv4: Maker = (index) => `192.0.2.${(index % 254) + 1}`;
const uuid: Maker = (index) => `3f2b8c1e-5a7d-4e9b-8c6f-${(index + 1).toString(16).padStart(12, '0')}`;
const base64: Maker = (index) => Buffer.from(`sample${suffix(index)}`).toString('base64');
const digits: Maker = (index) => String(index + 1);

const BY_FORMAT = new Map<string, Maker>([
  ['date-time', dateTime],
  ['date', date],
  [
    'time',
    (index) => new Date(FIRST_DATE_MS + index * 1000).toISOString().slice('YYYY-MM-DDT'.length).replace('.000', ''),
  ],
  ['duration', (index) => `P${index + 1}D`],
  ['email', email],
  ['idn-email', email],
  ['hostname', hostname],
  ['idn-hostname', hostname],
  ['ipv4', ipv4],
  ['ipv6', (index) => `2001:db8::${(index + 1).toString(16)}`],
  ...['uri', 'url', 'uri-reference', 'uri-template', 'iri', 'iri-reference'].map((name) => [name, url] as const),
  ['uuid', uuid],
  ['byte', base64],
  ['base64', base64],
  ['base64url', (index) => base64(index).replaceAll('=', '')],
  ['json-pointer', (index) => `/items/${index}`],
  ['relative-json-pointer', (index) => `0/items/${index}`],
  ['regex', (index) => `^a{${index + 1}}$`],
  ...['int32', 'int64', 'uint32', 'uint64', 'decimal'].map((name) => [name, digits] as const),
]);

/** By the last word of a name. */
const BY_WORD = new Map<string, Maker>([
  ['id', digits],
  ['ids', digits],
  ['uuid', uuid],
  ['email', email],
  ...['url', 'uri', 'href', 'link', 'website'].map((word) => [word, url] as const),
  ['at', dateTime],
  ['date', date],
  ['host', hostname],
  ['hostname', hostname],
  ['ip', ipv4],
  ['phone', (index) => `+1202555${String(100 + index).padStart(4, '0')}`],
  ['currency', (index) => `EUR${suffix(index)}`],
  ['country', (index) => `DE${suffix(index)}`],
  ['locale', (index) => `en${suffix(index)}`],
  ['language', (index) => `en${suffix(index)}`],
  ['version', (index) => `1.0.${index}`],
]);

const PROSE = new Set(['name', 'title', 'description', 'summary', 'message', 'text', 'body', 'note', 'label']);

const USUALLY_ABSENT =
  /^(?:(?:has |is )?(?:next|prev|previous|more|truncated|deleted|archived|disabled)\b|(?:user )?errors?$)/;

const NUMBER_BY_WORD = new Map([
  ['limit', 20],
  ['size', 20],
  ['offset', 0],
  ['year', 2024],
  ['port', 443],
  ['price', 10],
  ['amount', 10],
  ...['created', 'updated', 'timestamp', 'at'].map((word) => [word, FIRST_DATE_MS / 1000] as const),
]);

/** What a name suggests for its value. */
interface Hints {
  text: Maker;
  number: number;
  isUsuallyAbsent: boolean;
}

/** Cached, since a spec uses the same few names thousands of times. */
const hintsByName = new Map<string, Hints>();

function hintsOf(name: string): Hints {
  let hints = hintsByName.get(name);
  if (hints) return hints;
  const words = wordsOf(name).map((word) => word.toLowerCase());
  hints = {
    text: makerOf(words.length > 0 ? words : ['text']),
    number: NUMBER_BY_WORD.get(words.at(-1) ?? '') ?? 1,
    // Only a property such as `nextPage` counts, and not a definition such as `NextPage`.
    isUsuallyAbsent: /^[a-z]/.test(name) && USUALLY_ABSENT.test(words.join(' ')),
  };
  hintsByName.set(name, hints);
  return hints;
}

function makerOf(words: string[]): Maker {
  const last = words.at(-1) ?? '';
  if (PROSE.has(last)) return (index) => `Sample ${words.join(' ')} ${suffix(index)}`.trimEnd();
  return BY_WORD.get(last) ?? ((index) => `${words.join('-')}${suffix(index)}`);
}

/** Makes as many different texts as are needed for a value of this name and format. */
export function textMaker(name: string, format: string | undefined): Maker {
  return BY_FORMAT.get(format ?? '') ?? hintsOf(name).text;
}

export function plausibleNumber(name: string): number {
  return hintsOf(name).number;
}

/** Whether a property should be absent, null, empty or false, so that a sample page is the last and has no errors. */
export function isUsuallyAbsent(name: string): boolean {
  return hintsOf(name).isUsuallyAbsent;
}
