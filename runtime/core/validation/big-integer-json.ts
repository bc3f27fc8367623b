// `JSON` knows no `bigint`, so one passes through it as a string that starts with a marker.
import { endOfString } from '../nesting.js';

/** `JSON.parse`, but an integer beyond the safe range becomes a `bigint`. */
export function parseWithBigInts(text: string): unknown {
  const rounded: unknown = JSON.parse(text);
  // An integer of up to 15 digits is always safe.
  const places = /\d{16}/.test(text) ? largeIntegersIn(text) : [];
  if (places.length === 0) return rounded;

  // An escape could spell the marker in a way that a search does not find.
  const marker = unusedMarker(text.includes('\\u') ? JSON.stringify(rounded) : text);
  let marked = '';
  let copied = 0;
  for (const { start, digits } of places) {
    marked += `${text.slice(copied, start)}"${marker}${digits}"`;
    copied = start + digits.length;
  }
  return JSON.parse(marked + text.slice(copied), (_key, value: unknown) =>
    typeof value === 'string' && value.startsWith(marker) ? BigInt(value.slice(marker.length)) : value,
  );
}

/** `JSON.stringify`, but a `bigint` is written as a number. */
export function stringifyWithBigInts(value: unknown): string {
  let hasBigInts = false;
  const write = (marker: string): string =>
    JSON.stringify(value, (_key, part: unknown) => {
      if (typeof part !== 'bigint') return part;
      hasBigInts = true;
      return `${marker}${part}`;
    });
  const unmarked = write('');
  if (!hasBigInts) return unmarked;
  const marker = unusedMarker(unmarked);
  return write(marker).replace(new RegExp(`"${marker}(-?\\d+)"`, 'g'), '$1');
}

/** It is not random, since Next.js allows no randomness while it prerenders. */
function unusedMarker(text: string): string {
  const used = new Set(text.match(/bigint\d+:/g));
  let number = 0;
  while (used.has(`bigint${number}:`)) number++;
  return `bigint${number}:`;
}

/** @param json Valid JSON. */
function largeIntegersIn(json: string): { start: number; digits: string }[] {
  const places = [];
  const tokens = /"|-?\d[\d.e+-]*/gi;
  for (let match = tokens.exec(json); match; match = tokens.exec(json)) {
    const [token] = match;
    if (token === '"') tokens.lastIndex = endOfString(json, match.index);
    else if (/^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))) {
      places.push({ start: match.index, digits: token });
    }
  }
  return places;
}
