import { isContainer } from '../../base/json.js';
import { essenceOf } from '../../sources/openapi/operations/media.js';

const MEDIA_TYPE = /^(application|audio|font|image|model|multipart|text|video)\/[a-z\d][\w.+-]{0,99}$/;
const JSON_TYPE = /[/+](x-)?json$|\/x-amz-json/;
const TEXT_TYPE = /^text\/|[/+](xml|yaml)$/;

export type Body =
  | JsonBody
  /** `malformed` is labelled as JSON. `unrecorded` was left out of the file, wholly or in part. */
  | { kind: 'text' | 'binary' | 'malformed' | 'empty' | 'unrecorded'; mediaType: string };

export class JsonBody {
  readonly kind = 'json';
  private texts?: Set<string>;

  /** @param mediaType What it was labelled as, which need not be JSON. */
  constructor(
    readonly value: unknown,
    readonly mediaType: string,
  ) {}

  /** Whether any value in it is this text, in any case. A key or a path segment that is also a value is data. */
  holdsText(text: string): boolean {
    if (!this.texts) {
      this.texts = new Set();
      // Not by recursion, since a body may be nested deeper than the stack allows.
      const pending = [this.value];
      while (pending.length > 0) {
        const value = pending.pop();
        if (typeof value === 'string') this.texts.add(value.toLowerCase());
        else if (isContainer(value)) for (const part of Object.values(value)) pending.push(part);
      }
    }
    return this.texts.has(text.toLowerCase());
  }
}

/** Without its parameters. Anything but a media type is not passed on, since it would be printed. */
export function mediaTypeOf(label: unknown): string {
  const essence = essenceOf(String(label));
  return MEDIA_TYPE.test(essence) ? essence : 'application/octet-stream';
}

export function isJsonType(mediaType: string): boolean {
  return JSON_TYPE.test(mediaType);
}

export function bodyOf(text: string, mediaType: string): Body {
  if (text === '') return { kind: 'empty', mediaType };
  // Servers often label JSON as something else.
  const mayBeJson =
    isJsonType(mediaType) || (/^(text\/(plain|html)|application\/octet)/.test(mediaType) && /^\s*[{[]/.test(text));
  const value = mayBeJson ? parseJson(text) : undefined;
  if (value !== undefined) return new JsonBody(value, mediaType);
  if (isJsonType(mediaType)) return { kind: 'malformed', mediaType };
  return { kind: TEXT_TYPE.test(mediaType) ? 'text' : 'binary', mediaType };
}

/** Undefined for what is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
}
