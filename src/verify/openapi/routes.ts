import { unlessBad } from '../../base/diagnostic.js';
import { compareText } from '../../base/order.js';
import type { NamedEndpoint } from '../../sources/openapi/naming/operations.js';
import { declaredParameters } from '../../sources/openapi/operations/parameters.js';
import { reconcileRoute } from '../../sources/openapi/operations/route.js';
import type { Reader } from '../../sources/openapi/reader.js';
import { templateSource } from '../addresses.js';

const RANKS = { fixed: 0, partlyFixed: 1, parameter: 2, end: 3 };

export interface Route {
  endpoint: NamedEndpoint;
  /** The template without its query. */
  template: string;
  pattern: RegExp;
  /** Some specs tell operations on one path apart by a fixed query string. */
  query: [name: string, value: string][];
}

/** The routes of a spec, each before those that are more general. */
export function listRoutes(endpoints: readonly NamedEndpoint[], reader: Reader): Route[] {
  const routes = endpoints.map((endpoint): Route => {
    const { path, parameters } = reconcileRoute(
      endpoint,
      unlessBad(() => declaredParameters(endpoint, reader)) ?? [],
      reader,
    );
    const [template = '', query = ''] = path.split('?');
    const spansSegments = (name: string): boolean =>
      parameters.some((each) => each.name === name && each.spansSegments);
    const source = templateSource(decodePath(template).replace(/\/$/, ''), (name) =>
      spansSegments(name) ? '.+' : '[^/]+',
    );
    return { endpoint, template, pattern: new RegExp(`^${source}/?$`), query: [...new URLSearchParams(query)] };
  });
  return routes.sort((a, b) => compareText(generalityOf(a), generalityOf(b)) || b.query.length - a.query.length);
}

/** A text to sort by, with a digit for each segment. Of two routes that start alike, the longer is less general. */
function generalityOf({ template }: Route): string {
  const ranks = segmentsOf(template).map((segment) => {
    if (isParameter(segment)) return RANKS.parameter;
    return segment.includes('{') ? RANKS.partlyFixed : RANKS.fixed;
  });
  return [...ranks, RANKS.end].join('');
}

/** Whether a segment of a template is one parameter and nothing else. */
export function isParameter(segment: string): boolean {
  return /^\{[^{}]*\}$/.test(segment);
}

export function findRoute(
  routes: readonly Route[],
  method: string,
  path: string,
  query: URLSearchParams,
): Route | undefined {
  const decoded = decodePath(path);
  const fitting = routes.filter(
    (route) =>
      route.endpoint.method === method &&
      route.pattern.test(decoded) &&
      route.query.every(([name, value]) => query.get(name) === value || (value.includes('{') && query.has(name))),
  );
  const [first] = fitting;
  const endsAlike = (route: Route): boolean => route.template.endsWith('/') === path.endsWith('/');
  return fitting.find((route) => route.pattern.source === first?.pattern.source && endsAlike(route)) ?? first;
}

export function segmentsOf(path: string): string[] {
  return path.replace(/^\/|\/$/g, '').split('/');
}

/** An encoded slash stays, since it separates no segments. */
export function decodePath(path: string): string {
  return path.replace(/(%(?!2f)[\da-f]{2})+/gi, (encoded) =>
    Buffer.from(encoded.replaceAll('%', ''), 'hex').toString(),
  );
}
