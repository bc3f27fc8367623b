import type { SourceOptions } from '../core/options.js';
import type { HttpOperation } from '../http/operation.js';
import { pathParameter } from '../http/parameters.js';
import { baseUrlOf, PLACEHOLDER } from '../http/url.js';
import type { Match } from './protocol.js';
import { absoluteUrl, isFormData, type WireRequest } from './wire.js';

/** Stand in for placeholders, and pass through a URL parser unchanged. */
const ONE_SEGMENT = '~segment~';
const SEGMENTS = '~segments~';

export interface RouteMatch extends Match {
  /** Still escaped, by the name in the path. */
  readonly pathValues: ReadonlyMap<string, string>;
}

const PENALTIES = { otherBody: 0.5, otherAcceptOfBinding: 0.2, otherAccept: 0.1 };

const expressions = new Map<string, RegExp>();

/** Whether a URL is the operation's: at its base URL or, failing that, under any other. */
export function matchRoute(operation: HttpOperation, url: string, options: SourceOptions): RouteMatch | undefined {
  const { path } = operation;
  const base = baseUrlOf(operation, options).replace(/\/?(\?.*)?$/, '');
  const target = absoluteUrl(url);
  const route = path.replace(PLACEHOLDER, (_, name) =>
    pathParameter(operation, name).spansSegments ? SEGMENTS : ONE_SEGMENT,
  );
  const atBase = expressionOf('^', base + route).exec(target);
  const found = atBase ?? expressionOf('^[^?]*?', route).exec(target);
  if (!found) return undefined;
  const names = path.match(PLACEHOLDER)?.map((placeholder) => placeholder.slice(1, -1)) ?? [];
  const values = found.slice(found.length - names.length);
  return {
    atBase: atBase !== null,
    // As on a server, `/users/me` beats `/users/{id}`.
    score: path.replace(PLACEHOLDER, '').length,
    pathValues: new Map(names.map((name, index) => [name, values[index] ?? ''])),
  };
}

/** Less than 1, so that it only decides between the uses of one route. With no clue, the usual form wins. */
export function mediaMismatch(
  { accept = 'application/json', body, form }: HttpOperation,
  request: WireRequest,
): number {
  const sent = isFormData(request.body) ? 'multipart/' : request.headers['content-type']?.replace(/;.*/, '');
  const takesBody = !sent || [body, body?.alternative?.body].some((each) => each?.type.startsWith(sent));
  const isAccepted = request.headers['accept'] === accept;
  const acceptPenalty = form ? PENALTIES.otherAcceptOfBinding : PENALTIES.otherAccept;
  return (takesBody ? 0 : PENALTIES.otherBody) + (isAccepted ? 0 : acceptPenalty);
}

function expressionOf(start: string, template: string): RegExp {
  let expression = expressions.get(start + template);
  if (!expression) {
    const whole = absoluteUrl(template.replace(PLACEHOLDER, ONE_SEGMENT));
    const route = start === '^' ? whole : whole.replace(/^\w+:\/\/[^/]*/, '');
    const pattern = route
      .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
      .split(ONE_SEGMENT)
      .join('([^/?]+?)')
      .split(SEGMENTS)
      .join('([^?]+?)');
    expression = new RegExp(`${start}${pattern}(?:${route.includes('?') ? '&' : '\\?'}|$)`);
    expressions.set(start + template, expression);
  }
  return expression;
}
