export { apolloClientOf } from './apollo-client.js';
export { cacheConfigOf } from './cache/config.js';
export type {
  FetchPolicy,
  GraphqlOptions,
  MutationOptions,
  Optimistic,
  QueryOptions,
  SubscriptionSettings,
} from './options.js';
