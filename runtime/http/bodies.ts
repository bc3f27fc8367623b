import { fileNameInForm, isBlob, isNativeFile, isReactNative, nativeFile } from '../core/files.js';
import { ownValue } from '../core/values.js';
import { isNativeFilePart, reportLostFields } from './body-forms.js';
import type { FieldEncoding, RequestBody } from './operation.js';
import { isComposite, queryEscape, serialize } from './styles.js';
import { itemsOf, textOf } from './url.js';

type Encode = RequestBody['encode'];

export const encodeJson: Encode = (value, { type }, stringify) => ({ body: stringify(value), type });

export const jsonBody: RequestBody = { type: 'application/json', encode: encodeJson };

export const encodeText: Encode = (value, { type }, stringify) => ({ body: textOf(value, stringify), type });

/** Where the spec allows a range of types, such as `image/*`, the file says which it is. */
export const encodeBinary: Encode = (value, { type }) => {
  if (isNativeFile(value)) throw new Error('React Native sends a { uri } only as a multipart field. Pass a Blob here.');
  const body = isBlob(value) ? value : new Blob([value as BlobPart]);
  return { body, type: type.includes('*') ? body.type || 'application/octet-stream' : type };
};

export const encodeForm: Encode = (value, { type, fields }, stringify, call) => {
  if (!isComposite(value)) return { body: String(value), type };
  reportLostFields(call, value);
  const pairs = Object.entries(value).flatMap(([name, field]) => {
    const encoding = ownValue(fields, name) ?? {};
    if (hasStyle(encoding)) return serialize(name, field, encoding, queryEscape(encoding), stringify);
    const texts = itemsOf(field).map((item) => (isJson(encoding) ? stringify(item) : textOf(item, stringify)));
    return serialize(name, texts, {}, encodeURIComponent, stringify);
  });
  return { body: pairs.join('&'), type };
};

export const encodeMultipart: Encode = (value, form, stringify, call) => {
  if (!isComposite(value)) throw new Error('A multipart body must be an object.');
  reportLostFields(call, value);
  const body = new FormData();
  for (const [name, field] of Object.entries(value)) {
    const encoding = ownValue(form.fields, name) ?? {};
    const items = itemsOf(field);
    if (hasStyle(encoding) && !items.some((item) => isBlob(item) || isNativeFilePart(form, name, item))) {
      const pairs = serialize(name, field, encoding, encodeURIComponent, stringify);
      new URLSearchParams(pairs.join('&')).forEach((text, key) => body.append(key, text));
      continue;
    }
    const type = /[*,]/.test(encoding.contentType ?? '') ? undefined : encoding.contentType;
    for (const item of items) {
      if (isBlob(item)) {
        body.append(name, type && !item.type ? item.slice(0, item.size, type) : item, fileNameInForm(item));
        continue;
      }
      if (isNativeFilePart(form, name, item)) {
        body.append(name, nativeFile(item));
        continue;
      }
      const text = isJson(encoding) ? stringify(item) : textOf(item, stringify);
      const partType = type ?? (isComposite(item) ? 'application/json' : 'text/plain');
      // `FormData` gives a part a content type only where it is a file, and that of React Native takes no `Blob`.
      body.append(
        name,
        partType.startsWith('text/plain') || isReactNative() ? text : new Blob([text], { type: partType }),
      );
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
