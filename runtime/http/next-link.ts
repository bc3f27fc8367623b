import { absoluteUrl, resolveUrl } from '../core/origin.js';

/** A position that says nothing of the filter, unlike OData's `$skiptoken` or Shopify's `page_info`. */
const PLAIN_POSITION = /(^|_)(page|offset|cursor)(\[(number|offset|cursor)])?$/i;

/**
 * Where to ask for the page that a server's link names. A server behind a proxy knows neither the host, the scheme nor
 * the path prefix that it is reached by, and some leave the caller's filter out of their links.
 * @param ownUrl The URL of the call itself.
 */
export function nextPageUrl(link: string, ownUrl: string): string {
  const resolved = resolveUrl(link, ownUrl);
  const target = absoluteUrl(resolved);
  const own = absoluteUrl(ownUrl);
  // A paginator that Laravel was given no path for writes `/?page=2`.
  if (target.search && (link.startsWith('/?') || isSameRoute(target, own))) {
    return resolveUrl(`?${withCallersParameters(target.search, own.search)}`, ownUrl);
  }
  const lacksTls = target.host === own.host && target.protocol === 'http:' && own.protocol === 'https:';
  return lacksTls ? resolved.replace('http:', 'https:') : resolved;
}

/** Whether the paths differ by no more than a prefix that a proxy adds or takes away. */
function isSameRoute(target: URL, own: URL): boolean {
  const theirs = target.pathname.replace(/\/?$/, '/');
  const ours = own.pathname.replace(/\/?$/, '/');
  if (theirs === ours) return true;
  if (theirs === '/' || ours === '/') return false;
  return ours.endsWith(theirs) || (target.host !== own.host && theirs.endsWith(ours));
}

/** The pairs stay as they were written, since a server may not read its own cursor in another encoding. */
function withCallersParameters(linkQuery: string, ownQuery: string): string {
  const linked = pairsOf(linkQuery);
  const names = new Set(linked.map(nameOf));
  const isMissing = (name: string): boolean => !names.has(name) && !isPosition(name);
  const missing = [...names].some(isPosition) ? pairsOf(ownQuery).filter((pair) => isMissing(nameOf(pair))) : [];
  return [...missing, ...linked].join('&');
}

function isPosition(name: string): boolean {
  return PLAIN_POSITION.test(name) && !/per_page$/i.test(name);
}

function pairsOf(query: string): string[] {
  return query.slice(1).split('&').filter(Boolean);
}

/** PHP writes `tags[0]` for the `tags[]` that it was given. */
function nameOf(pair: string): string {
  let name = '';
  new URLSearchParams(pair).forEach((_value, key) => (name = key.replace(/\[\d*]$/, '')));
  return name;
}
