// The part of the React support that needs no React, so that Server Components can use it.
export type { PagedData } from '../query/infinite-options.js';
export { queryKeyOf } from '../query/keys.js';
export type { OptimisticCache } from '../query/optimistic-cache.js';
