import type { Security, SecurityScheme } from '../operation.js';
import type { AuthOptions, BasicCredentials } from '../options.js';
import { pageUrl } from '../origin.js';
import { type DataRequest, withHeaders } from '../request.js';
import { andThen, type Soon } from '../soon.js';
import { ownValue } from '../values.js';
import { type Authorize, readCredential } from './bearer.js';

export interface Credential {
  readonly scheme: SecurityScheme;
  readonly value: string;
}

/** For a source with API keys, basic authentication, cookies or several schemes. */
export const authorizeSchemes: Authorize = (request, auth) =>
  andThen(findCredentials(request, auth, request.security ?? [['']], []), (credentials) => {
    request.call.secrets.push(...credentials.map(({ value }) => value));
    return credentials.reduce(withCredential, withBrowserCookies(request));
  });

/** The credentials of the first alternative that has them all, else of the first that has any. */
function findCredentials(
  request: DataRequest,
  auth: AuthOptions,
  [names, ...others]: Security,
  best: Credential[],
): Soon<Credential[]> {
  if (!names) return best;
  const read = names.map((name) => credentialsFor(request, auth, name));
  return andThen(read.every(Array.isArray) ? (read as Credential[][]) : Promise.all(read), (lists) => {
    const found = lists.flat();
    if (found.length > 0 && found.length === names.length) return found;
    return findCredentials(request, auth, others, best.length > 0 ? best : found);
  });
}

/** The one credential of a scheme, or none. */
function credentialsFor(request: DataRequest, auth: AuthOptions, name: string): Soon<Credential[]> {
  const schemes = request.call.operation.source.securitySchemes ?? {};
  const scheme = ownValue(schemes, name) ?? { type: 'bearer' };
  const takesToken = scheme.type === 'bearer' || scheme.type === 'http' || Object.keys(schemes).length === 1;
  const provided = ownValue(auth.schemes, name) ?? (takesToken ? auth.token : undefined);
  return andThen(readCredential(request, provided), (value) =>
    value ? [{ scheme, value: scheme.type === 'basic' ? encodeBasic(value) : String(value) }] : [],
  );
}

/** A string stands for `username:password`. */
function encodeBasic(value: string | BasicCredentials): string {
  const text = typeof value === 'string' ? value : `${value.username}:${value.password}`;
  return btoa(String.fromCharCode(...new TextEncoder().encode(text)));
}

function withCredential<Request extends DataRequest>(request: Request, { scheme, value }: Credential): Request {
  const { url, headers } = request;
  const header = (name: string, text: string): Request =>
    withHeaders(request, { [name]: ownValue(headers, name.toLowerCase()) ?? text });
  if (scheme.type === 'http') return header('authorization', `${scheme.scheme} ${value}`);
  if (scheme.type !== 'apiKey')
    return header('authorization', `${scheme.type === 'basic' ? 'Basic' : 'Bearer'} ${value}`);
  if (scheme.in === 'header') return header(scheme.name, value);
  if (scheme.in === 'cookie') {
    const cookie = `${scheme.name}=${value.replace(/[\s;,]/g, encodeURIComponent)}`;
    return withHeaders(request, { cookie: headers['cookie'] ? `${headers['cookie']}; ${cookie}` : cookie });
  }
  // A next-page link may repeat the key.
  const start = `${encodeURIComponent(scheme.name)}=`;
  const [path, query] = url.split(/\?([^#]*)/);
  const pairs = query ? query.split('&').filter((pair) => !pair.startsWith(start)) : [];
  return { ...request, url: `${path}?${[...pairs, start + encodeURIComponent(value)].join('&')}` };
}

/** A page cannot set `Cookie`: where the operation takes one, the browser is asked to send its own. */
function withBrowserCookies<Request extends DataRequest>(request: Request): Request {
  const schemes = request.security?.flat().map((name) => request.call.operation.source.securitySchemes?.[name]);
  if (!pageUrl() || !schemes?.some((scheme) => scheme?.type === 'apiKey' && scheme.in === 'cookie')) return request;
  return { ...request, fetchOptions: { credentials: 'include', ...request.fetchOptions } };
}
