// The names that APIs give to the parts of paging, as in `Field.word`, the most specific first. Each style has its own too.
// They are conventions of a config version: a change here changes what users' libraries detect.
import type { Conventions } from '../../config/conventions.js';

export function words(list: string): readonly string[] {
  return list.trim().split(/\s+/);
}

export const SIZE_ARGUMENTS =
  words(`first limit perpage pagesize pagelimit maxresults maxitems maxrecords resultsperpage
  itemsperpage pagelen size take top count`);

/** Objects that hold the paging arguments. */
export const ARGUMENT_WRAPPERS = words('body input page paging pagination options params');

export const NEXT_URLS = words(
  'nexturl nextpageurl nextpageuri nextlink odatanextlink nextpagelink nexthref nexturi next nextpage href',
);

const RESULTS = {
  items: words('items data results nodes edges records value values content entries elements list rows hits'),
  /** Lists that stand beside the items. */
  otherLists: words('errors warnings messages links included includes facets sort unreachable'),
  hasMore: words('hasmore hasnextpage hasnext hasmoreitems hasmoreresults moreavailable more istruncated'),
  total: words('totalcount total totalitems totalelements totalresults totalrecords totalentries totalsize'),
  /** Objects that hold what the result says of its pages. */
  wrappers: words('pageinfo pagination paging page meta metadata responsemetadata links cursor cursors info'),
};

/** With Hydra's, which API Platform writes. */
const WIDER_RESULTS = {
  ...RESULTS,
  items: [...RESULTS.items, 'hydramember', 'member'],
  total: [...RESULTS.total, 'hydratotalitems'],
  wrappers: [...RESULTS.wrappers, 'hydraview', 'view'],
};

export type ResultWords = typeof RESULTS;

export function resultWordsOf({ widerPaging }: Conventions): ResultWords {
  return widerPaging ? WIDER_RESULTS : RESULTS;
}
