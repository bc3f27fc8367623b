import { resolveUrl } from '../../origin.js';
import type { PagingStyle } from '../paging.js';
import { linksOf, namedPlace, read, repeatsEntities } from './reading.js';

/** The next page's URL, in the reply or in its `Link` header. An empty page that has one is not the last. */
export const link: PagingStyle = {
  isRepeat: repeatsEntities,

  next(paging, page) {
    const url = paging.nextUrl ? read(page, paging.nextUrl) : linksOf(page).get('next');
    // A link from the operation's own URL stays relative, since a browser may reach the API elsewhere than a server.
    return namedPlace(paging, page, page.url && isRelative(url) ? resolveUrl(url, page.url) : url);
  },

  startOf: (_paging, at) => Number(at),
};

function isRelative(url: unknown): url is string {
  return typeof url === 'string' && url !== '' && !/^\s*([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(url);
}
