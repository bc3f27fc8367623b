/** Stands in for the page's URL outside a browser, so that relative URLs can be resolved and compared. */
const NO_PAGE = 'http://relative.invalid';

/** Stands in for the page's folder, so that `api/notes` stays apart from `/api/notes`. */
const NO_FOLDER = 'http://relative.invalid/~base~/';

/** The URL of the page or worker that the code runs in; undefined outside a browser. */
export function pageUrl(): string | undefined {
  const location = globalThis.location ?? globalThis.window?.location;
  return location?.href ?? location?.origin;
}

/** What `fetch` resolves a relative URL against: the page's `<base href>`, else its URL. Undefined outside a browser. */
export function documentBaseUrl(): string | undefined {
  const page = pageUrl();
  return page && (globalThis.document?.baseURI ?? page);
}

export function absoluteUrl(url: string): URL {
  return new URL(url, documentBaseUrl() ?? NO_PAGE);
}

export function sameOrigin(a: string, b: string): boolean {
  return absoluteUrl(a).origin === absoluteUrl(b).origin;
}

export function isSameUrl(a: string, b: string): boolean {
  return absoluteUrl(a).href === absoluteUrl(b).href;
}

/** Where a link leads from `base`. Outside a browser a relative `base` stays relative, for the last step to resolve. */
export function resolveUrl(link: string, base: string): string {
  const { href } = new URL(link, new URL(base, documentBaseUrl() ?? NO_FOLDER));
  if (!href.startsWith('http')) throw new Error('A link must lead to an HTTP URL.');
  // Without its stand-in, a path that starts with two slashes would name a host.
  if (href.startsWith(NO_FOLDER)) return href.slice(NO_FOLDER.length).replace(/^\/+/, '');
  return href.startsWith(`${NO_PAGE}/`) ? href.slice(NO_PAGE.length).replace(/^\/+/, '/') : href;
}
