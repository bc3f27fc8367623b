export type { DataLayerPluginOptions } from './plugin.js';
export type { SubscriptionResult, SubscriptionSettings } from './subscription.js';
