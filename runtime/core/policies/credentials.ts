import type { Security, SecurityScheme } from '../operation.js';
import type { AuthOptions, BasicCredentials } from '../options.js';
import { pageUrl } from '../origin.js';
import { type DataRequest, withHeaders } from '../request.js';
import { andThen, type MaybePromise } from '../maybe-promise.js';
import { ownValue } from '../values.js';
import { type Authorize, keepSecret, readCredential, withPrefix } from './bearer.js';
import { noteUnsentToken } from './unsent-token.js';

export interface Credential {
  readonly scheme: SecurityScheme;
  readonly value: string;
}

/** For a source with API keys, basic authentication, cookies or several schemes. */
export const authorizeSchemes: Authorize = (request, auth) => {
  const { call, security = [[]] } = request;
  const names = security.flat();
  const tokenSchemes = schemesForToken(request, names);
  // Where credentials are optional and no scheme takes the token, it goes as it does elsewhere in the source.
  const takesAnyToken = tokenSchemes.length === 0 && security.some((alternative) => alternative.length === 0);
  const read = (name: string): MaybePromise<Credential[]> =>
    credentialsFor(request, name, auth, tokenSchemes.includes(name));

  return andThen(findCredentials(security, read), ({ credentials, isComplete }) => {
    if (takesAnyToken && credentials.length === 0) {
      const [name = ''] = schemesForToken(request, Object.keys(call.operation.source.securitySchemes ?? {}));
      const token = credentialsFor(request, name, { token: auth.token }, true);
      return andThen(token, (found) => withCredentials(request, found, found.length > 0));
    }
    if (!isComplete && tokenSchemes.length === 0) {
      const options = [...new Set(names)].map((name) => `auth.schemes.${name}`).join(' or ');
      noteUnsentToken(call, `no security scheme of this operation takes it. Set ${options}`);
    }
    return withCredentials(request, credentials, isComplete);
  });
};

function schemeOf({ call }: DataRequest, name: string): SecurityScheme {
  return ownValue(call.operation.source.securitySchemes, name) ?? { type: 'bearer' };
}

/** Those of the schemes that `auth.token` stands for. An API key is one only where no scheme is made for tokens. */
function schemesForToken(request: DataRequest, names: readonly string[]): readonly string[] {
  if (Object.keys(request.call.operation.source.securitySchemes ?? {}).length === 1) return names;
  const madeForTokens = names.filter((name) => ['bearer', 'http'].includes(schemeOf(request, name).type));
  return madeForTokens.length > 0 ? madeForTokens : names.filter((name) => isTokenKey(schemeOf(request, name)));
}

function isTokenKey(scheme: SecurityScheme): boolean {
  if (scheme.type !== 'apiKey' || scheme.in !== 'header') return false;
  return scheme.prefix !== undefined || scheme.name.toLowerCase() === 'authorization';
}

function isCookie(scheme: SecurityScheme): boolean {
  return scheme.type === 'apiKey' && scheme.in === 'cookie';
}

/** The credentials of the first alternative that has them all, else of the first that has any. */
function findCredentials(
  [names, ...others]: Security,
  read: (name: string) => MaybePromise<Credential[]>,
  best: Credential[] = [],
): MaybePromise<{ credentials: Credential[]; isComplete: boolean }> {
  if (!names) return { credentials: best, isComplete: false };
  const byScheme = names.map(read);
  const isReady = byScheme.every((found) => Array.isArray(found));
  return andThen(isReady ? byScheme : Promise.all(byScheme), (lists) => {
    const credentials = lists.flat();
    if (credentials.length > 0 && credentials.length === names.length) return { credentials, isComplete: true };
    return findCredentials(others, read, best.length > 0 ? best : credentials);
  });
}

/** The one credential of a scheme, or none. */
function credentialsFor(
  request: DataRequest,
  name: string,
  auth: AuthOptions,
  takesToken: boolean,
): MaybePromise<Credential[]> {
  const scheme = schemeOf(request, name);
  const own = ownValue(auth.schemes, name);
  return andThen(readCredential(request, own ?? (takesToken ? auth.token : undefined)), (given) => {
    if (!given) return [];
    const value = scheme.type === 'basic' ? encodeBasic(given) : String(given);
    // The prefix is a guess. `auth.schemes` is exact, and so is a token with a space, which has brought its own.
    const prefix = scheme.type === 'apiKey' && !own && !value.includes(' ') && scheme.prefix;
    return [{ scheme, value: prefix ? `${prefix} ${value}` : value }];
  });
}

/** @param areEnough Whether the credentials meet one of the operation's alternatives. */
function withCredentials<Request extends DataRequest>(
  request: Request,
  credentials: Credential[],
  areEnough: boolean,
): Request {
  for (const { value } of credentials) keepSecret(request, value);
  const inUse = areEnough
    ? credentials.map(({ scheme }) => scheme)
    : request.security?.flat().map((name) => schemeOf(request, name));
  return credentials.reduce(withCredential, inUse?.some(isCookie) ? withBrowserCookies(request) : request);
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
  if (scheme.type === 'http') return header('authorization', withPrefix(scheme.scheme, value));
  if (scheme.type !== 'apiKey') {
    return header('authorization', withPrefix(scheme.type === 'basic' ? 'Basic' : 'Bearer', value));
  }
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

/** A page cannot set `Cookie`, so the browser is asked to send its own. A server that allows any origin refuses that. */
function withBrowserCookies<Request extends DataRequest>(request: Request): Request {
  return pageUrl() ? { ...request, fetchOptions: { credentials: 'include', ...request.fetchOptions } } : request;
}
