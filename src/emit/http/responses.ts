import type { HttpOperation, Response } from '../../model/operation.js';
import { literal } from '../code/escape.js';
import type { Module } from '../code/module.js';
import type { ContractIndex } from '../contracts/contract-index.js';
import { objectText } from './object-text.js';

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

export function responsesText({ responses }: HttpOperation, module: Module, contracts: ContractIndex): string {
  const successes = responses.filter(({ success }) => success);
  return statusTable(successes, module, contracts);
}

export function errorsText(operation: HttpOperation, module: Module, contracts: ContractIndex): string | undefined {
  const errors = errorResponses(operation);
  return errors.length > 0 ? statusTable(errors, module, contracts) : undefined;
}

/** The failures whose body is typed, and those that have none although a wider one has. */
export function errorResponses({ responses }: HttpOperation): Response[] {
  const failures = responses
    .filter(({ success }) => !success)
    .map(({ content, ...rest }) => (content?.as === 'json' || content?.as === 'text' ? { ...rest, content } : rest));
  const typed = new Set(failures.flatMap((response) => ('content' in response ? response.status : [])));
  return failures.filter(({ status }) => typed.has(status) || typed.has(`${status[0]}XX`) || typed.has('default'));
}

function statusTable(responses: Response[], module: Module, contracts: ContractIndex): string {
  const entries = responses.map(({ status, content }) => [
    status,
    content ? contentText(content, module, contracts) : 'null',
  ]);
  return objectText(Object.fromEntries(entries));
}

function contentText({ as, shape, item = 'json' }: Content, module: Module, contracts: ContractIndex): string {
  if (as === 'binary') return literal({ as });
  const schema = contracts.validator(module, shape.name);
  if (as === 'json') return objectText({ schema });
  if (as === 'text') return objectText({ schema, as: literal(as) });
  const reader = as === 'lines' ? 'jsonLines' : EVENT_READERS[item];
  return objectText({ schema, items: module.runtime('http/streams', reader) });
}
