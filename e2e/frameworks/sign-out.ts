import type { Page, WebSocket } from 'playwright-core';
import { SHOP_TOKEN } from '../../examples/shop/servers/index.js';
import type { Visit } from './visit.js';

const NEXT_TOKEN = 'next-token';

/** How the app's page keeps a write from being sent, and lets it go on. */
export interface WriteQueue {
  pause(page: Page): Promise<unknown>;
  resume(page: Page): Promise<unknown>;
}

/** TanStack pauses a mutation while the browser is offline. */
export const OFFLINE: WriteQueue = {
  pause: (page) => page.context().setOffline(true),
  resume: (page) => page.context().setOffline(false),
};

/** The write waits for a token, which is the next user's when it comes. */
export const SLOW_TOKEN: WriteQueue = {
  pause: (page) => page.evaluate('void (shopToken = new Promise((resolve) => (giveToken = resolve)))'),
  resume: (page) => page.evaluate('giveToken(shopToken)'),
};

/** The page `/switch-user` must end all that one user has begun, and show the next only their own data. */
export function signOutScenario(visit: Visit, queue: WriteQueue): void {
  it('signs in as another user, with hydrated data, a paused write, a retry and a subscription under way', async () => {
    const { page, site } = visit;
    const { store } = site.shop;
    const shows = (text: string) => page.getByText(text, { exact: true }).waitFor();
    const click = (name: string) => page.getByRole('button', { name }).click();
    const requests: string[] = [];
    const sockets: WebSocket[] = [];
    page.on('websocket', (socket) => sockets.push(socket));
    page.on('request', (request) => {
      const name = request.postDataJSON()?.operationName ?? request.method();
      if (/\/(api|graphql)/.test(request.url())) requests.push(`${name} ${request.headers()['authorization'] ?? ''}`);
    });
    await page.route('/api/customers/c2', (route) => route.fulfill({ status: 503, headers: { 'retry-after': '600' } }));

    await page.goto('/switch-user');
    await store.subscribed();
    store.moveOrder('o3', 'SHIPPED');
    for (const text of ['Customer: Harbour Bakery', 'Listed: Harbour Bakery Ltd', 'Last change: o3']) await shows(text);
    await click('Rename');
    await shows('Rename: waiting for a retry');
    await queue.pause(page);
    await click('Close o1');
    await shows('Close: pending');

    const replies = Promise.withResolvers<void>();
    const listed = { ...store.customer('c1'), name: 'Next Bakery Ltd' };
    await page.route('/api/customers/c1', (route) => replies.promise.then(() => route.fallback()));
    await page.route('/public/**', (route) => replies.promise.then(() => route.fulfill({ json: listed })));
    store.customer('c1').name = 'Next Bakery';
    store.tokens.delete(SHOP_TOKEN);
    store.tokens.add(NEXT_TOKEN);
    requests.length = 0;
    await page.getByLabel('Token').fill(NEXT_TOKEN);
    await click('Switch user');
    for (const text of ['Customer: none', 'Listed: none', 'Last change: none', 'Rename: AbortError']) await shows(text);
    await visit.screenshot('signed-out');

    await queue.resume(page);
    replies.resolve();
    for (const text of ['Customer: Next Bakery', 'Listed: Next Bakery Ltd', 'Close: AbortError']) await shows(text);
    if (!sockets[0]?.isClosed()) await sockets[0]?.waitForEvent('close');
    expect(sockets[0]?.isClosed()).toBe(true);
    expect(new Set(requests)).toEqual(new Set(['GET ', `GET Bearer ${NEXT_TOKEN}`]));
    expect(store.order('o1').status).toBe('OPEN');
  });
}
