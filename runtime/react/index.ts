export type { DataLayerProviderProps } from './provider.js';
export type { SubscriptionResult, SubscriptionSettings } from './subscription.js';
