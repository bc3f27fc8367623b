import { InputError } from '../base/diagnostic.js';
import { JsonDocument } from '../base/json-document.js';
import type { Source } from '../model/model.js';

type Protocol = Source['protocol'];

/** The first match decides. The most reliable come first, since each format can quote the other. */
const SIGNATURES: [RegExp, Protocol][] = [
  [/^["']?(openapi|swagger)["']?[ \t]*:\s*["']?\d/m, 'http'],
  [/^\s*[{/][^]*?"(openapi|swagger)"\s*:\s*"?\d/, 'http'],
  [/^\s*\{[^]*?"(__schema|queryType)"\s*:/, 'graphql'],
  [/(^|[}"])[ \t]*(extend\s+)?(type|interface|input|enum|union)\s+\w+\s*(implements\b|[{@=#])/m, 'graphql'],
  [/^[ \t]*((extend\s+)?schema\s*[{@]|scalar\s+\w+[ \t]*(@|#|$)|directive\s+@)/m, 'graphql'],
  // Meant as OpenAPI, so its reader is the one to say what is wrong.
  [/(^|[{,])[ \t]*["']?(openapi|swagger|paths)["']?[ \t]*:/m, 'http'],
];

const WEB_PAGE = /^\s*</;

const OTHER_FORMATS: [RegExp, cause: string, remedy: string][] = [
  [/^\s*$/, 'The schema is empty.', 'Put an OpenAPI document or a GraphQL schema there.'],
  [
    WEB_PAGE,
    'This is an HTML or XML page, not a schema.',
    'Use the raw document, not a page that shows it or asks for a login.',
  ],
  [/^version https:\/\/git-lfs/, 'This is a Git LFS pointer, not the schema itself.', 'Run git lfs pull.'],
  [/^[ \t{]*["']?asyncapi["']?\s*:/m, 'This is an AsyncAPI document.', 'Use an OpenAPI document or a GraphQL schema.'],
  [/"_postman_id"\s*:/, 'This is a Postman collection.', 'Convert it to OpenAPI first.'],
  [/"swaggerVersion"\s*:/, 'This is a Swagger 1 document.', 'Convert it to Swagger 2 or OpenAPI 3 first.'],
  [
    /^(query|mutation|subscription|fragment)\b[^:\n]*[{(]/m,
    'This file contains GraphQL operations, not a schema.',
    'List it under "documents", and name the schema under "schema".',
  ],
];

export function isWebPage(text: string): boolean {
  return WEB_PAGE.test(text);
}

/** Tells from its content what kind of schema a text is. */
export function protocolOf(text: string): Protocol | undefined {
  return isWebPage(text) ? undefined : SIGNATURES.find(([pattern]) => pattern.test(text))?.[1];
}

/** Says what a text is instead of a schema. */
export function notASchema(text: string, file: string): InputError {
  const place = { file, line: 1, column: 1 };
  const otherFormat = OTHER_FORMATS.find(([pattern]) => pattern.test(text));
  if (otherFormat) {
    const [, cause, remedy] = otherFormat;
    return new InputError({ ...place, cause, remedy });
  }
  try {
    if (/^\s*\{/.test(text)) new JsonDocument(text, file);
  } catch (error) {
    if (error instanceof InputError) return error;
  }
  return new InputError({
    ...place,
    cause: 'This is neither an OpenAPI document nor a GraphQL schema.',
    remedy:
      'OpenAPI has an "openapi" or "swagger" key at the top; GraphQL is SDL or the JSON of an introspection query.',
  });
}

/** Whether a text of unclear kind is best left to the GraphQL parser, which can point at the faulty line. */
export function mayBeBrokenGraphql(text: string, file: string): boolean {
  return /\.(graphqls?|gql)$/i.test(file) && !OTHER_FORMATS.some(([pattern]) => pattern.test(text));
}
