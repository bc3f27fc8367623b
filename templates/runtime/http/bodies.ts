import { ownValue } from '../core/values.js';
import type { FieldEncoding, RequestBody } from './operation.js';
import { isComposite, queryEscape, serialize } from './styles.js';
import { itemsOf, textOf } from './url.js';

type Encode = RequestBody['encode'];

export const encodeJson: Encode = (value, { type }, stringify) => ({ body: stringify(value), type });

export const jsonBody: RequestBody = { type: 'application/json', encode: encodeJson };

export const encodeText: Encode = (value, { type }, stringify) => ({ body: textOf(value, stringify), type });

/** Where the spec allows a range of types, such as `image/*`, the file says which it is. */
export const encodeBinary: Encode = (value, { type }) => {
  const body = value instanceof Blob ? value : new Blob([value as BlobPart]);
  return { body, type: type.includes('*') ? body.type || 'application/octet-stream' : type };
};

export const encodeForm: Encode = (value, { type, fields }, stringify) => {
  if (!isComposite(value)) return { body: String(value), type };
  const pairs = Object.entries(value).flatMap(([name, field]) => {
    const encoding = ownValue(fields, name) ?? {};
    if (hasStyle(encoding)) return serialize(name, field, encoding, queryEscape(encoding), stringify);
    const texts = itemsOf(field).map((item) => (isJson(encoding) ? stringify(item) : textOf(item, stringify)));
    return serialize(name, texts, {}, encodeURIComponent, stringify);
  });
  return { body: pairs.join('&'), type };
};

export const encodeMultipart: Encode = (value, { fields }, stringify) => {
  if (!isComposite(value)) throw new Error('A multipart body must be an object.');
  const body = new FormData();
  for (const [name, field] of Object.entries(value)) {
    const encoding = ownValue(fields, name) ?? {};
    const items = itemsOf(field);
    if (hasStyle(encoding) && !items.some((item) => item instanceof Blob)) {
      const pairs = serialize(name, field, encoding, encodeURIComponent, stringify);
      new URLSearchParams(pairs.join('&')).forEach((text, key) => body.append(key, text));
      continue;
    }
    const type = /[*,]/.test(encoding.contentType ?? '') ? undefined : encoding.contentType;
    for (const item of items) {
      if (item instanceof Blob) {
        body.append(name, type && !item.type ? item.slice(0, item.size, type) : item, (item as File).name ?? 'blob');
        continue;
      }
      const text = isJson(encoding) ? stringify(item) : textOf(item, stringify);
      const partType = type ?? (isComposite(item) ? 'application/json' : 'text/plain');
      // `FormData` gives a part a content type only where it is a file.
      body.append(name, partType.startsWith('text/plain') ? text : new Blob([text], { type: partType }));
    }
  }
  return { body };
};

/** Without a style, each item of a list is a field of its own and an object is a JSON document. */
function hasStyle({ style, explode }: FieldEncoding): boolean {
  return style !== undefined || explode !== undefined;
}

function isJson({ contentType = '' }: FieldEncoding): boolean {
  return /[/+]json\b/.test(contentType);
}
