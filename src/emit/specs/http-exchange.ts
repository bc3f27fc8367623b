import type { HttpOperation, Response } from '../../model/operation.js';
import { wrongValue } from '../../model/samples/invalid-values.js';
import { isPlainObject } from '../../model/samples/sample.js';
import { type Exchange, factoryCall, type SpecProtocol, invalidSample } from './exchange.js';
import { expectedHttpRequest } from './expected-request.js';
import { jsonText, plainText, wireForm } from './wire-form.js';
import { usualResult } from '../testing/repository-mocks.js';

type Content = NonNullable<Response['content']>;

/** The first of these that an operation declares is the failure that it is tested with. */
const KINDS_BY_STATUS = [
  [404, 'NOT_FOUND'],
  [409, 'CONFLICT'],
  [422, 'VALIDATION'],
  [400, 'VALIDATION'],
  [403, 'FORBIDDEN'],
  [401, 'UNAUTHENTICATED'],
  [429, 'RATE_LIMITED'],
] as const;

export const httpSpecs: SpecProtocol<HttpOperation> = {
  request: expectedHttpRequest,

  // In capitals, as servers often spell a field differently from the request.
  refusal: ({ field, message }) => ({ status: 422, json: { errors: { [field.toUpperCase()]: [message] } } }),

  exchange(operation, mocks, module) {
    const result = usualResult(operation, mocks);
    const successes = operation.responses.filter(({ success }) => success);
    const response = successes.find(({ content }) => content?.shape.name === result?.name) ?? successes[0];
    const status = Number(response?.status) || 200;
    const common = { result, failure: failureOf(operation) };
    const content = result && response?.content;
    if (!content) return { ...common, reply: { status } };

    const sample = mocks.sampler.ofDefinition(content.shape.name);
    if ('reason' in sample) return sample;
    if (content.as === 'json' && operation.kind !== 'stream') {
      const wrong = invalidSample(content.shape, mocks, module);
      const replyWith = (json: unknown): object => ({ status, json });
      const reply = replyWith(factoryCall(content.shape, mocks, module));
      return { ...common, reply, replyWith, wrongReply: wrong === undefined ? undefined : replyWith(wrong) };
    }
    const replyWith = (value: unknown): object => ({ status, text: bodyText(content, value) });
    const carriesJson = content.as === 'lines' || (content.as === 'events' && (content.item ?? 'json') === 'json');
    const wrong = carriesJson ? wrongValue(content.shape, mocks.source.definitions) : undefined;
    const reply = replyWith(wireForm(sample.value, [content.shape], mocks.sampler));
    return { ...common, reply, wrongReply: wrong === undefined ? undefined : replyWith(wrong) };
  },
};

function failureOf({ responses }: HttpOperation): Exchange['failure'] {
  const isDeclared = ([status]: readonly [number, string]): boolean =>
    responses.some((each) => each.status === `${status}`);
  const [status, kind] = KINDS_BY_STATUS.find(isDeclared) ?? [500, 'SERVER'];
  return { reply: { status }, kind };
}

function bodyText({ as, item = 'json' }: Content, value: unknown): string {
  if (as === 'lines' || as === 'json') return `${jsonText(value)}\n`;
  if (as !== 'events') return plainText(value);
  const data = item === 'json' ? jsonText(value) : value;
  const fields = Object.entries(item === 'event' && isPlainObject(value) ? value : { data });
  const lines = fields.flatMap(([name, text]) =>
    plainText(text)
      .split('\n')
      .map((line) => `${name}: ${line}\n`),
  );
  return `${lines.join('')}\n`;
}
