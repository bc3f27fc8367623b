import { withHeaders } from '../core/request.js';
import type { Call } from '../core/transport.js';
import { ownValue } from '../core/values.js';
import type { HttpOperation, Parameter, ParameterWriter } from './operation.js';
import { type Escape, queryEscape, serialize } from './styles.js';
import { itemsOf, textOf } from './url.js';

/** Every style and location of OpenAPI. */
export const styledParameters: ParameterWriter = {
  path(call, name) {
    const parameter = pathParameter(call.operation, name);
    if (parameter.spansSegments) return segmentsOf(call, parameter);
    const parts = partsOf(call, parameter, encodeURIComponent);
    if (parts.length === 0) return '';
    if (parameter.style === 'label') return `.${parts.join('.')}`;
    return parameter.style === 'matrix' ? parts.map((part) => `;${part.replace(/=$/, '')}`).join('') : parts.join();
  },

  query: (call) => spelledOut(call.operation.query).flatMap((each) => partsOf(call, each, queryEscape(each))),

  headers(request) {
    const { call } = request;
    for (const parameter of spelledOut(call.operation.headers)) {
      const parts = partsOf(call, { ...parameter, style: 'simple' }, String);
      if (parts.length > 0) request = withHeaders(request, { [parameter.name]: parts.join() });
    }
    const cookies = spelledOut(call.operation.cookies).flatMap((each) =>
      partsOf(call, each, each.style === 'cookie' ? escapeSemicolons : encodeURIComponent),
    );
    if (cookies.length === 0) return request;
    return withHeaders(request, { cookie: [request.headers['cookie'] ?? [], cookies].flat().join('; ') });
  },
};

export function pathParameter({ pathParameters }: HttpOperation, name: string): Parameter {
  return { style: 'simple', name, ...pathParameters?.find((each) => each.name === name) };
}

/** A descriptor gives only the name of a parameter that follows all defaults. */
export function spelledOut(parameters: readonly (string | Parameter)[] = []): Parameter[] {
  return parameters.map((each) => (typeof each === 'string' ? { name: each } : each));
}

/** Each segment is escaped by itself. Empty, and so refused, where the value would lead out of the route. */
function segmentsOf({ args, operation }: Call<HttpOperation>, { name, argument = name }: Parameter): string {
  const text = itemsOf(ownValue(args, argument))
    .map((item) => textOf(item))
    .join('/');
  // Azure's scopes start with a slash, and two at the start of a relative URL would name a host.
  const segments = (operation.path.startsWith(`/{${name}}`) ? text.replace(/^\/+/, '') : text).split('/');
  const isRefused = segments.some((each) => each === '.' || each === '..') || segments.every((each) => each === '');
  return isRefused ? '' : segments.map(encodeURIComponent).join('/');
}

function partsOf({ args, operation }: Call, parameter: Parameter, escape: Escape): string[] {
  const { name, argument = name } = parameter;
  const { stringify } = operation.source.conversions ?? JSON;
  return serialize(name, ownValue(args, argument), parameter, escape, stringify);
}

/** The `cookie` style escapes nothing, but a value must not start another cookie. */
function escapeSemicolons(text: string): string {
  return text.replace(/;/g, '%3B');
}
