import type { SourceOptions } from '../core/options.js';
import type { Call } from '../core/transport.js';
import { isPresent, ownValue } from '../core/values.js';
import type { HttpOperation, ParameterWriter } from './operation.js';
import type { HttpOptions } from './options.js';

export const PLACEHOLDER = /\{([^{}]+)\}/g;

/** A list's items, or the one value. */
export function itemsOf(value: unknown): unknown[] {
  return (Array.isArray(value) ? value : [value]).filter(isPresent);
}

/** One value as text. No style says how to write an object in its place, so it goes as JSON. */
export function textOf(value: unknown, stringify: (value: unknown) => string = JSON.stringify): string {
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' ? stringify(value) : String(value);
}

function escapedItems({ args }: Call, name: string): string[] {
  return itemsOf(ownValue(args, name)).map((item) => encodeURIComponent(textOf(item)));
}

/** For operations whose parameters are all values or lists, in the path or query, in the default style. */
const plainParameters: ParameterWriter = {
  path: (call, name) => escapedItems(call, name).join(),
  query: (call) =>
    (call.operation.query as string[] | undefined)?.flatMap((name) =>
      escapedItems(call, name).map((item) => `${encodeURIComponent(name)}=${item}`),
    ) ?? [],
};

export function baseUrlOf(operation: HttpOperation, options: SourceOptions & HttpOptions): string {
  const { server = operation.source.server } = operation;
  return server?.resolve?.(operation, options) ?? options.baseUrl ?? server?.url ?? '';
}

/** Throws where an argument would lead to another route. */
export function operationUrl(call: Call<HttpOperation>, options: SourceOptions & HttpOptions): string {
  const { operation } = call;
  const { path, parameters = plainParameters } = operation;
  const route = path.replace(PLACEHOLDER, (_, name: string) => parameters.path(call, name) || refuse(name));
  // Escaping does not help: URL parsers read %2E as a dot too.
  if (/\/\.\.?(\/|\?|$)/.test(route)) refuse(path);

  const baseUrl = baseUrlOf(operation, options);
  const queryStart = baseUrl.indexOf('?');
  const base = queryStart < 0 ? baseUrl : baseUrl.slice(0, queryStart);
  let url = (base.endsWith('/') ? base.slice(0, -1) : base) + route;
  const pairs = parameters.query(call);
  if (queryStart >= 0) pairs.unshift(baseUrl.slice(queryStart + 1));
  if (pairs.length > 0) url += (route.includes('?') ? '&' : '?') + pairs.join('&');
  return url;
}

function refuse(place: string): never {
  throw new Error(`A path parameter cannot be empty, or have "." or ".." for a segment: ${place}`);
}
