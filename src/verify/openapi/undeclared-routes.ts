import { posix } from 'node:path';
import { graphqlRequestsOf } from '../graphql/requests.js';
import { bodyOf, isJsonType } from '../har/body.js';
import type { Exchange } from '../har/exchange.js';
import { looksLikeData } from '../inference/data-keys.js';
import { decodePath, isParameter, type Route, segmentsOf } from './routes.js';

/** Not Found and Method Not Allowed. */
const NO_SUCH_ROUTE = [404, 405];

/** Makes templates of the paths that a spec lacks, with a parameter in place of whatever may be data. */
export class UndeclaredRoutes {
  private readonly templates: string[][];
  private readonly knownSegments: Set<string>;
  private readonly extensions: Set<string>;

  constructor(private readonly routes: readonly Route[]) {
    this.templates = routes.map(({ template }) => segmentsOf(template));
    this.knownSegments = new Set(this.templates.flat());
    this.extensions = new Set(['', ...routes.map(({ template }) => posix.extname(template))]);
  }

  /** False for the pages, scripts and images of the same host, and where the server has no such route either. */
  isCall(exchange: Exchange, path: string): boolean {
    const { method, status } = exchange;
    if (!exchange.hasStandardMethod || ['HEAD', 'OPTIONS'].includes(method) || NO_SUCH_ROUTE.includes(status))
      return false;
    if (graphqlRequestsOf(exchange).length > 0) return false;
    if (method !== 'GET') return true;
    const isStaticFile = /\.(json|map|webmanifest)$/.test(path) && !this.extensions.has(posix.extname(path));
    return !isStaticFile && isJsonType(exchange.body.mediaType);
  }

  templateOf(exchange: Exchange, path: string): string {
    const segments = segmentsOf(decodePath(path));
    const bodies = [exchange.body, bodyOf(exchange.requestText, exchange.requestType)];
    const isValue = (segment: string): boolean =>
      bodies.some((body) => body.kind === 'json' && body.holdsText(segment));
    const template: string[] = [];
    for (const [index, segment] of segments.entries()) {
      const declared = this.templates
        .filter((each) => template.every((part, at) => each[at] === part))
        .map((each) => each[index] ?? '');
      const parameter = declared.find(isParameter);
      const isName =
        /^v\d+(\.\d+)?$/.test(segment) ||
        (!looksLikeData(segment) && !/\d$/.test(segment) && !(index > 0 && isValue(segment)));
      if (segment === '' || declared.includes(segment)) template.push(segment);
      else if (parameter !== undefined && index > 0) template.push(parameter);
      else template.push(isName || this.knownSegments.has(segment) ? segment : unusedParameter(template));
    }
    const joined = `/${template.join('/')}`;
    // Another method of a declared path goes under that path.
    const sibling = this.routes.find((route) => route.template.replace(/(?<=.)\/$/, '') === joined);
    return sibling?.endpoint.path ?? (path.endsWith('/') && joined !== '/' ? `${joined}/` : joined);
  }
}

function unusedParameter(template: readonly string[]): string {
  for (let number = 1; ; number++) {
    const parameter = `{id${number === 1 ? '' : number}}`;
    if (!template.includes(parameter)) return parameter;
  }
}
