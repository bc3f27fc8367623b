import { isPlainObject, SampleFile } from '../../model/samples/sample.js';
import { Code, literal, propertyKey, stringLiteral } from './escape.js';
import { bracketed } from './layout.js';

/**
 * A sample as an expression. Properties that are undefined are left out.
 * @param shortcut Gives other code for a list or an object, where there is some.
 */
export function sampleCode(sample: unknown, shortcut?: (part: object) => string | undefined): string {
  if (typeof sample !== 'object' || sample === null || sample instanceof Code) return literal(sample);
  if (sample instanceof Date) return `new Date(${stringLiteral(sample.toISOString())})`;
  if (sample instanceof SampleFile) return fileCode(sample);
  const short = shortcut?.(sample);
  if (short !== undefined) return short;
  if (!isPlainObject(sample))
    return bracketed(
      '[',
      Object.values(sample).map((item) => sampleCode(item, shortcut)),
      ']',
    );
  const entries = Object.entries(sample).filter(([, part]) => part !== undefined);
  return bracketed(
    '{',
    entries.map(([key, part]) => `${propertyKey(key)}: ${sampleCode(part, shortcut)}`),
    '}',
  );
}

function fileCode({ text, name }: SampleFile): string {
  const parts = `[${stringLiteral(text)}]`;
  return name === undefined ? `new Blob(${parts})` : `new File(${parts}, ${stringLiteral(name)})`;
}

/** `{ ...base, key: value }`, where an undefined value is written too, since it takes a property away. */
export function spreadCode(base: string, changes: object): string {
  const entries = Object.entries(changes).map(([key, value]) => `${propertyKey(key)}: ${sampleCode(value)}`);
  return bracketed('{', [`...${base}`, ...entries], '}');
}

/** Code that is worked out when it is written, so that a file imports only what it uses. */
export class LazyCode extends Code {
  constructor(write: () => string) {
    super('');
    Object.defineProperty(this, 'text', { get: write });
  }
}
