import type { HttpOperation, Response } from '../../model/operation.js';
import type { Definitions } from '../../model/shape.js';
import { coreOf, resolveShape, withoutNull } from '../../model/shapes.js';
import type { Module } from '../code/module.js';
import { objectText } from '../code/object-text.js';
import type { ContractIndex } from '../contracts/contract-index.js';

type Content = NonNullable<Response['content']>;

const EVENT_READERS: Record<NonNullable<Content['item']>, string> = {
  json: 'jsonEvents',
  text: 'textEvents',
  event: 'wholeEvents',
};

/** Undefined where it would be the default, `application/json`. */
export function acceptHeader({ responses, chosen }: HttpOperation): string | undefined {
  const types = responses.flatMap(({ success, content }) => {
    if (!success || !content) return [];
    return content.as === 'json' && content.mediaType.includes('*')
      ? ['application/json', content.mediaType]
      : [content.mediaType];
  });
  const header = chosen?.accept ?? [...new Set(types)].join(', ');
  return header === '' || header === 'application/json' ? undefined : header;
}

/** Undefined where UTF-8 text will do. A text response is read as bytes, since it may name another charset. */
export function responseTypeOf(
  { kind, responses }: HttpOperation,
  definitions: Definitions,
): 'stream' | 'blob' | undefined {
  if (kind === 'stream') return 'stream';
  const needsBytes = (content: Content): boolean =>
    content.as !== 'json' || content.unspecified !== undefined || mayBeRawBytes(content, definitions);
  return responses.some(({ success, content }) => success && content && needsBytes(content)) ? 'blob' : undefined;
}

function mayBeRawBytes({ mediaType, shape }: Content, definitions: Definitions): boolean {
  const core = coreOf(shape, definitions);
  return mediaType.endsWith('/*') && core.kind === 'string' && core.format === 'byte';
}

export function responsesText({ responses }: HttpOperation, module: Module, contracts: ContractIndex): string {
  return statusTable(
    responses.filter(({ success }) => success),
    ({ content, borrowsContent }) => {
      if (borrowsContent) return module.runtime('http/unspecified', 'borrowedContent');
      return content && contentText(content, module, contracts);
    },
  );
}

export function errorsText(operation: HttpOperation, module: Module, contracts: ContractIndex): string | undefined {
  const errors = errorResponses(operation);
  if (errors.length === 0) return undefined;
  return statusTable(
    errors,
    ({ content }) => content && objectText({ schema: contracts.validator(module, content.shape.name) }),
  );
}

/** The failures whose body is typed, and those that have none although their range, or `default`, has. */
export function errorResponses({ responses }: HttpOperation): Response[] {
  const failures = responses
    .filter(({ success }) => !success)
    .map(({ content, ...rest }) => (content?.as === 'json' || content?.as === 'text' ? { ...rest, content } : rest));
  const typed = new Set(failures.flatMap((response) => ('content' in response ? response.status : [])));
  return failures.filter(({ status }) => typed.has(status) || typed.has(`${status[0]}XX`) || typed.has('default'));
}

function statusTable(responses: Response[], textOf: (response: Response) => string | undefined): string {
  const entries = responses.map((response) => [response.status, textOf(response) ?? 'null']);
  return objectText(Object.fromEntries(entries));
}

function contentText(content: Content, module: Module, contracts: ContractIndex): string {
  const { as, shape, item = 'json', unspecified } = content;
  const read = (name: string): string => module.runtime('http/readers', name);
  if (as === 'binary') return objectText({ read: read('readBinary') });
  if (unspecified === 'content') return module.runtime('http/unspecified', 'undeclaredContent');
  const schema = contracts.validator(module, shape.name);
  if (unspecified) return objectText({ schema, read: module.runtime('http/unspecified', 'readJsonOrFile') });
  if (as === 'text') return objectText({ schema, read: read('readText') });
  if (as === 'json') {
    if (mayBeRawBytes(content, contracts.definitions)) return objectText({ schema, read: read('readBase64') });
    const isString = withoutNull(resolveShape(shape, contracts.definitions)).kind === 'string';
    return objectText({ schema, read: isString ? read('readJsonString') : undefined });
  }
  const reader = as === 'lines' ? 'jsonLines' : EVENT_READERS[item];
  return objectText({ schema, items: module.runtime('http/streams', reader) });
}
