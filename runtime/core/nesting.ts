// Validators, caches and `JSON.stringify` all recurse, so what is nested too deeply is refused before it reaches them.

/** In levels of objects and arrays. */
export const DEEPEST_NESTING = 256;

/** Also true of a value that holds itself. A file, or an object that writes its own JSON, counts as one value. */
export function isTooDeep(value: unknown, levelsLeft: number = DEEPEST_NESTING): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const isData =
    Object.prototype.toString.call(value) === '[object Object]' && typeof Reflect.get(value, 'toJSON') !== 'function';
  if (!isData && !Array.isArray(value)) return false;
  return levelsLeft === 0 || Object.values(value).some((member) => isTooDeep(member, levelsLeft - 1));
}

export function isTooDeepJson(text: string): boolean {
  return text.length > DEEPEST_NESTING && /^\s*[[{]/.test(text) && nestingOf(text).deepest > DEEPEST_NESTING;
}

/** How many brackets of a JSON text are open at most, and at its end. */
export function nestingOf(text: string): { deepest: number; open: number } {
  let deepest = 0;
  let open = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') index = endOfString(text, index) - 1;
    else if (character === '{' || character === '[') deepest = Math.max(deepest, ++open);
    else if (character === '}' || character === ']') open--;
  }
  return { deepest, open };
}

/** The index after the quote that closes the one at `start`. A pattern would overflow the stack on a long string. */
export function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length;
}
