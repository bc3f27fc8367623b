import type { SourceOptions } from '../core/options.js';
import { pageUrl, resolveUrl } from '../core/origin.js';
import { ownValue } from '../core/values.js';
import type { HttpOperation, Server } from './operation.js';
import type { HttpOptions } from './options.js';
import { PLACEHOLDER } from './url.js';

/**
 * The base URL where the server has variables, or the operation has a server of its own. A `baseUrl` stands in for
 * that one's host too: a call meant for staging must not reach production.
 */
export function resolveServer({ server, source }: HttpOperation, options: SourceOptions & HttpOptions): string {
  const expand = ({ url, variables }: Server): string =>
    url.replace(PLACEHOLDER, (all, name) => ownValue({ ...variables, ...options.serverVariables }, name) ?? all);
  const declared = source.server ? expand(source.server) : '';
  const { baseUrl = declared } = options;
  if (!server) return baseUrl;
  const own = expand(server);
  const isPath = !/^([a-z]+:)?\/\//i.test(own);
  const isDeclaredBase = baseUrl.replace(/\/$/, '') === declared.replace(/\/$/, '');
  return ownValue(options.servers, server.url) ?? (isPath || isDeclaredBase ? resolveUrl(own, baseUrl) : baseUrl);
}

/** The base URL where the spec has no server: a page calls its own origin, anything else the host of the pull URL. */
export function resolveOutsideBrowser({ source }: HttpOperation, { baseUrl }: SourceOptions): string {
  return baseUrl ?? (pageUrl() ? '' : (source.server?.url ?? ''));
}
