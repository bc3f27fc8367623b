import type { SourceOptions } from '../core/options.js';
import { resolveUrl } from '../core/origin.js';
import type { Call } from '../core/transport.js';
import { ownValue } from '../core/values.js';
import type { HttpOperation, Parameter, Server, Stringify } from './operation.js';
import type { HttpOptions } from './options.js';
import { type Escape, queryEscape, serialize } from './styles.js';

const PLACEHOLDER = /\{([^{}]+)\}/g;

/** The parameter's argument, written in its style. */
export function parameterParts(call: Call, parameter: Parameter, escape: Escape, stringify: Stringify): string[] {
  const { name, argument = name } = parameter;
  return serialize(name, ownValue(call.args, argument), parameter, escape, stringify);
}

export function asParameter(parameter: string | Parameter): Parameter {
  return typeof parameter === 'string' ? { name: parameter } : parameter;
}

/** A `baseUrl` also stands in for an operation's own host: a call meant for staging must not reach production. */
export function baseUrlOf({ server, source }: HttpOperation, options: SourceOptions & HttpOptions): string {
  const expand = ({ url, variables }: Server): string =>
    url.replace(PLACEHOLDER, (all, name) => ownValue({ ...variables, ...options.serverVariables }, name) ?? all);
  const declared = source.server ? expand(source.server) : '';
  const { baseUrl = declared } = options;
  if (!server) return baseUrl;
  const own = expand(server);
  const isDeclaredBase = withoutEndSlash(baseUrl) === withoutEndSlash(declared);
  const isPath = !/^([a-z]+:)?\/\//i.test(own);
  return ownValue(options.servers, server.url) ?? (isPath || isDeclaredBase ? resolveUrl(own, baseUrl) : baseUrl);
}

function withoutEndSlash(url: string): string {
  return url.endsWith('/') ? url.slice(0, -1) : url;
}

/** Throws where an argument would lead to another route. */
export function operationUrl(call: Call<HttpOperation>, baseUrl: string, stringify: Stringify): string {
  const { path, pathParameters, query = [] } = call.operation;
  const fill = (_: string, name: string): string => {
    const parameter: Parameter = { style: 'simple', name, ...pathParameters?.find((each) => each.name === name) };
    const parts = parameterParts(call, parameter, encodeURIComponent, stringify);
    if (!parts.join('')) throw new Error(`The path parameter ${name} is empty.`);
    if (parameter.style === 'label') return `.${parts.join('.')}`;
    return parameter.style === 'matrix' ? `;${parts.join(';')}` : parts.join();
  };
  const route = path.replace(PLACEHOLDER, fill);
  // Escaping does not help: URL parsers read %2E as a dot too.
  if (/\/\.\.?(\/|\?|$)/.test(route)) throw new Error('A path parameter cannot be "." or "..".');

  const [base = '', ...pairs] = baseUrl.split('?');
  for (const parameter of query.map(asParameter)) {
    pairs.push(...parameterParts(call, parameter, queryEscape(parameter), stringify));
  }
  const url = withoutEndSlash(base) + route;
  return pairs.length > 0 ? url + (route.includes('?') ? '&' : '?') + pairs.join('&') : url;
}
