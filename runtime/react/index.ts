export { DataLayerProvider, type DataLayerProviderProps, useDataClient, useRepository } from './provider.js';
export type { SubscriptionResult, SubscriptionSettings } from './subscription.js';
