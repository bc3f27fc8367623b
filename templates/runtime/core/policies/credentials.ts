import type { SecurityScheme } from '../operation.js';
import type { AuthOptions, BasicCredentials, Provided } from '../options.js';
import { pageUrl } from '../origin.js';
import { type DataRequest, withHeaders } from '../request.js';
import { ownValue } from '../values.js';

export interface Credential {
  readonly scheme: SecurityScheme;
  readonly value: string;
}

/** The credentials of the first alternative that has them all, else of the first that has any. */
export async function findCredentials({ call, security }: DataRequest, auth: AuthOptions): Promise<Credential[]> {
  const schemes = call.operation.source.securitySchemes ?? {};
  let best: Credential[] = [];
  for (const names of security ?? [['']]) {
    const found: Credential[] = [];
    for (const name of names) {
      const scheme = (security && schemes[name]) ?? { type: 'bearer' };
      const takesToken = scheme.type === 'bearer' || scheme.type === 'http' || Object.keys(schemes).length === 1;
      const own = ownValue(auth.schemes, name);
      const value = await read(own ?? (takesToken ? auth.token : undefined));
      if (value) found.push({ scheme, value: scheme.type === 'basic' ? encodeBasic(value) : String(value) });
    }
    if (found.length > 0 && found.length === names.length) return found;
    if (best.length === 0) best = found;
  }
  return best;
}

function read<Value extends string | BasicCredentials>(provided: Provided<Value>): unknown {
  return typeof provided === 'function' ? provided() : provided;
}

/** A string stands for `username:password`. */
function encodeBasic(value: unknown): string {
  const { username, password } = value as BasicCredentials;
  const bytes = new TextEncoder().encode(typeof value === 'string' ? value : `${username}:${password}`);
  return btoa(String.fromCharCode(...bytes));
}

/** A copy of the request that carries the credentials. A header that the caller set stays as it is. */
export function withCredentials<Request extends DataRequest>(request: Request, credentials: Credential[]): Request {
  for (const { scheme, value } of credentials) {
    const { url, headers } = request;
    if (scheme.type !== 'apiKey') {
      const prefix = scheme.type === 'http' ? scheme.scheme : { basic: 'Basic', bearer: 'Bearer' }[scheme.type];
      request = withHeaders(request, { authorization: headers['authorization'] ?? `${prefix} ${value}` });
    } else if (scheme.in === 'header') {
      request = withHeaders(request, { [scheme.name]: headers[scheme.name.toLowerCase()] ?? value });
    } else if (scheme.in === 'cookie') {
      const cookie = `${scheme.name}=${value.replace(/[\s;,]/g, encodeURIComponent)}`;
      request = withHeaders(request, { cookie: headers['cookie'] ? `${headers['cookie']}; ${cookie}` : cookie });
    } else {
      // A next-page link may repeat the key.
      const start = `${encodeURIComponent(scheme.name)}=`;
      const [path, ...pairs] = url.split(/\?(.*)/, 2).flatMap((part, index) => (index ? part.split('&') : part));
      const query = [...pairs.filter((pair) => !pair.startsWith(start)), start + encodeURIComponent(value)];
      request = { ...request, url: `${path}?${query.join('&')}` };
    }
  }
  return request;
}

/** A page cannot set `Cookie`: where the operation takes one, the browser is asked to send its own. */
export function withBrowserCookies<Request extends DataRequest>(request: Request): Request {
  const schemes = request.call.operation.source.securitySchemes;
  const isCookie = (name: string): boolean => (schemes?.[name] as { in?: string } | undefined)?.in === 'cookie';
  if (!pageUrl() || !request.security?.some((names) => names.some(isCookie))) return request;
  return { ...request, fetchOptions: { credentials: 'include', ...request.fetchOptions } };
}
