import type { SourceOptions } from '../core/options.js';
import type { HttpOperation } from '../http/operation.js';
import { baseUrlOf, PLACEHOLDER } from '../http/url.js';
import type { Match } from './protocol.js';
import { absoluteUrl } from './wire.js';

/** Passes through a URL parser unchanged. */
const STAND_IN = '~placeholder~';

export interface RouteMatch extends Match {
  /** Still escaped, by the name in the path. */
  readonly pathValues: ReadonlyMap<string, string>;
}

const expressions = new Map<string, RegExp>();

/** Whether a URL is the operation's: at its base URL or, failing that, under any other. */
export function matchRoute(operation: HttpOperation, url: string, options: SourceOptions): RouteMatch | undefined {
  const { path } = operation;
  const base = baseUrlOf(operation, options).replace(/\/?(\?.*)?$/, '');
  const target = absoluteUrl(url);
  const atBase = expressionOf('^', base + path).exec(target);
  const found = atBase ?? expressionOf('^[^?]*?', path).exec(target);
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

function expressionOf(start: string, template: string): RegExp {
  let expression = expressions.get(start + template);
  if (!expression) {
    const whole = absoluteUrl(template.replace(PLACEHOLDER, STAND_IN));
    const route = start === '^' ? whole : whole.replace(/^\w+:\/\/[^/]*/, '');
    const pieces = route.split(STAND_IN).map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    expression = new RegExp(`${start}${pieces.join('([^/?]+?)')}(?:${route.includes('?') ? '&' : '\\?'}|$)`);
    expressions.set(start + template, expression);
  }
  return expression;
}
