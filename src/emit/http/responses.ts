import type { HttpOperation, Response } from '../../model/operation.js';
import { resolveShape, withoutNull } from '../../model/shapes.js';
import type { Module } from '../code/module.js';
import { objectText } from '../code/object-text.js';
import type { ContractIndex } from '../contracts/contract-index.js';

type Content = NonNullable<Response['content']>;

const EVENT_READERS: Record<NonNullable<Content['item']>, string> = {
  json: 'jsonEvents',
  text: 'textEvents',
  event: 'wholeEvents',
};

/** Undefined where the default, `application/json`, says it. */
export function acceptHeader({ responses }: HttpOperation): string | undefined {
  const types = responses.flatMap(({ success, content }) => {
    if (!success || !content) return [];
    return content.as === 'json' && content.mediaType.includes('*')
      ? ['application/json', content.mediaType]
      : [content.mediaType];
  });
  const header = [...new Set(types)].join(', ');
  return header === '' || header === 'application/json' ? undefined : header;
}

/** Undefined where UTF-8 text will do. A text response is read as bytes, since it may name another charset. */
export function responseTypeOf({ kind, responses }: HttpOperation): 'stream' | 'blob' | undefined {
  if (kind === 'stream') return 'stream';
  const needsBytes = responses.some(({ success, content }) => success && content && content.as !== 'json');
  return needsBytes ? 'blob' : undefined;
}

export function responsesText({ responses }: HttpOperation, module: Module, contracts: ContractIndex): string {
  const successes = responses.filter(({ success }) => success);
  return statusTable(successes, (content) => contentText(content, module, contracts));
}

export function errorsText(operation: HttpOperation, module: Module, contracts: ContractIndex): string | undefined {
  const errors = errorResponses(operation);
  if (errors.length === 0) return undefined;
  return statusTable(errors, ({ shape }) => objectText({ schema: contracts.validator(module, shape.name) }));
}

/** The failures whose body is typed, and those that have none although a wider one has. */
export function errorResponses({ responses }: HttpOperation): Response[] {
  const failures = responses
    .filter(({ success }) => !success)
    .map(({ content, ...rest }) => (content?.as === 'json' || content?.as === 'text' ? { ...rest, content } : rest));
  const typed = new Set(failures.flatMap((response) => ('content' in response ? response.status : [])));
  return failures.filter(({ status }) => typed.has(status) || typed.has(`${status[0]}XX`) || typed.has('default'));
}

function statusTable(responses: Response[], textOf: (content: Content) => string): string {
  const entries = responses.map(({ status, content }) => [status, content ? textOf(content) : 'null']);
  return objectText(Object.fromEntries(entries));
}

function contentText({ as, shape, item = 'json' }: Content, module: Module, contracts: ContractIndex): string {
  const read = (name: string): string => module.runtime('http/readers', name);
  if (as === 'binary') return objectText({ read: read('readBinary') });
  const schema = contracts.validator(module, shape.name);
  if (as === 'text') return objectText({ schema, read: read('readText') });
  if (as === 'json') {
    const isString = withoutNull(resolveShape(shape, contracts.definitions)).kind === 'string';
    return objectText({ schema, read: isString ? read('readJsonString') : undefined });
  }
  const reader = as === 'lines' ? 'jsonLines' : EVENT_READERS[item];
  return objectText({ schema, items: module.runtime('http/streams', reader) });
}
