import { memberOf } from '../values.js';
import { type ErrorContext, type ErrorReader, firstText, listWith } from './reader.js';

const LOCATIONS = ['body', 'query', 'path', 'header', 'cookie'];
/** Pydantic's labels for a model as a whole, for a dictionary's key, and for a plain member of a union. */
const LABEL = /^(__root__|__key__|int|float|str|bool|bytes|none|constrained-\w+)$|\[.*\]$/;

/** FastAPI: `{ "detail": [{ "loc": ["body", "parts", 0, "sku"], "msg": "…", "type": "missing" }] }`. */
export const readFastApi: ErrorReader = (body, context) => {
  const fieldErrors = listWith(memberOf(body, 'detail'), 'loc', 'msg')?.map((entry) => {
    const loc = [entry['loc']].flat().map(String);
    const code = firstText(entry, 'type');
    // For text that is not JSON, `loc` holds an offset into it.
    const keys = /json_invalid|jsondecode/.test(code ?? '') ? [] : loc.slice(LOCATIONS.includes(loc[0] ?? '') ? 1 : 0);
    return { field: withoutLabels(keys, context), message: String(entry['msg']), code };
  });
  return fieldErrors && { fieldErrors };
};

/** Inside a union, `loc` also names the member that was tried: `["pet", "Cat", "name"]`. */
function withoutLabels(keys: string[], { hasField }: ErrorContext): string[] {
  const kept: string[] = [];
  keys.forEach((key, index) => {
    const next = keys[index + 1];
    const isLabel = LABEL.test(key) || (next !== undefined && hasField([...kept, next]));
    if (!isLabel || hasField([...kept, key])) kept.push(key);
  });
  return kept;
}
