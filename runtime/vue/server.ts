// The part of the Vue support that needs no Vue, which the main entry point exports too.
export type { PagedData } from '../query/infinite-options.js';
export { queryKeyOf } from '../query/keys.js';
export type { OptimisticCache } from '../query/optimistic-cache.js';
