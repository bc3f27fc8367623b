import { createDataClient, type DataClient } from '@acme/data-layer';
import { headers } from 'next/headers';

/** The back ends are behind the same proxy as the app. */
export async function clientForRequest(): Promise<DataClient> {
  const origin = `http://${(await headers()).get('host')}`;
  const auth = { token: process.env.SHOP_TOKEN };
  return createDataClient({
    sources: { shop: { baseUrl: `${origin}/api`, auth }, bff: { baseUrl: `${origin}/graphql`, auth } },
  });
}
