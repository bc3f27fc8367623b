import type { PagingStyle } from '../paging.js';
import { namedPlace, read, repeatsEntities } from './reading.js';

/** The next page's URL, in the reply or in its `Link` header. An empty page that has one is not the last. */
export const link: PagingStyle = {
  isRepeat: repeatsEntities,

  next(paging, page) {
    const url = paging.nextUrl ? read(page, paging.nextUrl) : nextInHeader(page.headers?.get('link') ?? '');
    return namedPlace(paging, page, url);
  },

  startOf: (_paging, at) => Number(at),
};

/** As in RFC 8288, where a target or a quoted parameter may hold commas, and `rel` may name several relations. */
function nextInHeader(header: string): string | undefined {
  for (const [, target, parameters = ''] of header.matchAll(/<([^<>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)/g)) {
    const all = [...parameters.matchAll(/;\s*([\w*-]+)\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^;\s]*))/g)];
    const [, , quoted, plain = ''] = all.find(([, name]) => name?.toLowerCase() === 'rel') ?? [];
    if (/(^|\s)next(\s|$)/i.test(quoted ?? plain)) return target;
  }
  return undefined;
}
