// The part of the React support that needs no React, so that Server Components can use it.
export type { PagedData } from './infinite-options.js';
export { queryKeyOf } from './keys.js';
export type { OptimisticCache } from './optimistic.js';
