// The names that APIs give to the parts of paging, as in `Field.word`, the most telling first.
// They are conventions of config version 1: a change here changes what users' libraries detect.

function words(list: string): readonly string[] {
  return list.trim().split(/\s+/);
}

export const ARGUMENTS = {
  cursor: words(`cursor pagecursor nextcursor startcursor pagetoken nextpagetoken nexttoken continuationtoken
    paginationtoken continuation continue after pageafter marker nextmarker skiptoken next nextpage page offset`),
  itemCursor: words('startingafter startafter afterid after'),
  offset: words('offset pageoffset skip startat start'),
  page: words('page pagenumber pagenum pageno pageindex currentpage'),
  size: words(`first limit perpage pagesize pagelimit maxresults maxitems maxrecords resultsperpage itemsperpage pagelen
    size take top count`),
  /** Objects that hold the paging arguments. */
  holders: words('body input page paging pagination options params'),
};

export const RESULTS = {
  items: words('items data results nodes edges records value values content entries elements list rows hits'),
  /** Lists that stand beside the items. */
  asides: words('errors warnings messages links included includes facets sort unreachable'),
  nextCursor: words(`nextcursor nextpagecursor endcursor nextpagetoken nexttoken continuationtoken paginationtoken
    nextmarker cursor continuation continue after marker next nextpage nextoffset`),
  nextUrl: words('nexturl nextpageurl nextpageuri nextlink odatanextlink nextpagelink nexthref nexturi next nextpage'),
  hasMore: words('hasmore hasnextpage hasnext hasmoreitems hasmoreresults moreavailable more istruncated'),
  total: words('totalcount total totalitems totalelements totalresults totalrecords totalentries totalsize'),
  totalPages: words('totalpages pagecount pagescount numpages lastpage pages'),
  /** Objects that hold what the result says of its pages. */
  holders: words('pageinfo pagination paging page meta metadata responsemetadata links cursor cursors info'),
};
