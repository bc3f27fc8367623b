/** Stands in for the page's URL outside a browser, so that relative URLs can be resolved and compared. */
const NO_PAGE = 'http://relative.invalid';

/** The URL of the page or worker that the code runs in; undefined outside a browser. */
export function pageUrl(): string | undefined {
  const location = globalThis.location ?? globalThis.window?.location;
  return location?.href ?? location?.origin;
}

export function absoluteUrl(url: string): URL {
  return new URL(url, pageUrl() ?? NO_PAGE);
}

export function sameOrigin(a: string, b: string): boolean {
  return absoluteUrl(a).origin === absoluteUrl(b).origin;
}

/** Where a link leads from `base`, which may be relative itself. */
export function resolveUrl(link: string, base: string): string {
  const { href } = new URL(link, absoluteUrl(base));
  if (!href.startsWith('http')) throw new Error('A link must lead to an HTTP URL.');
  // Without its stand-in origin, a path that starts with two slashes would name a host.
  return href.startsWith(`${NO_PAGE}/`) ? href.slice(NO_PAGE.length).replace(/^\/+/, '/') : href;
}
