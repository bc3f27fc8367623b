import type { Page } from 'playwright-core';
import type { Visit } from './visit.js';

/** Holds back the GraphQL operations of this name, until the function it gives is called. */
async function hold(page: Page, operationName: string): Promise<() => void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  await page.route('/graphql', async (route) => {
    if (route.request().postDataJSON().operationName === operationName) await promise;
    await route.fallback();
  });
  return resolve;
}

/** What the shop's front end must do, whichever framework it is written in. */
export function shopScenarios(visit: Visit): void {
  const row = (id: string) => visit.page.getByTestId(id);
  const showsStatus = (id: string, status: string) => row(id).getByText(status).waitFor();
  const close = (id: string) => row(id).getByRole('button', { name: 'Close' }).click();

  it('shows that the list is loading, then its first page, then more', async () => {
    const { page } = visit;
    const release = await hold(page, 'Orders');
    await page.goto('/');
    await page.getByText('Loading orders').waitFor();
    await visit.screenshot('loading');
    release();

    const counts: number[] = [];
    const loadMore = page.getByRole('button', { name: 'Load more' });
    for (const last of ['o5', 'o10', 'o12']) {
      if (counts.length > 0) await loadMore.click();
      await row(last).waitFor();
      counts.push(await page.getByRole('row').count());
    }
    await loadMore.waitFor({ state: 'detached' });
    await visit.screenshot('all-pages');
    expect(counts).toEqual([5, 10, 12]);
  });

  it('closes an order before the server has answered', async () => {
    const { page, site } = visit;
    const release = await hold(page, 'CloseOrder');
    await page.goto('/');
    await close('o1');
    await showsStatus('o1', 'CLOSED');
    expect(site.shop.store.order('o1').status).toBe('OPEN');
    release();

    await page.getByText('Closed o1').waitFor();
    await showsStatus('o1', 'CLOSED');
    await visit.screenshot('closed');
    expect(site.shop.store.order('o1').status).toBe('CLOSED');
  });

  it('takes a refused close back, and says why', async () => {
    const { page } = visit;
    const release = await hold(page, 'CloseOrder');
    await page.goto('/');
    await close('o2');
    await showsStatus('o2', 'CLOSED');
    // So that only the rollback, and no new read, can bring the old status back.
    await hold(page, 'Orders');
    release();

    await showsStatus('o2', 'SHIPPED');
    expect(await page.getByRole('alert').innerText()).toBe('Order o2 is already shipped.');
    await visit.screenshot('refused');
  });

  it('follows a change that a subscription brings, without reading again', async () => {
    const { page, site } = visit;
    await page.goto('/');
    await showsStatus('o3', 'OPEN');
    await site.shop.store.subscribed();
    const requests = site.shop.log.length;
    site.shop.store.moveOrder('o3', 'SHIPPED');

    await showsStatus('o3', 'SHIPPED');
    await page.getByText('Last change: o3').waitFor();
    await visit.screenshot('live');
    expect(site.shop.log).toHaveLength(requests);
  });

  it('uploads a file', async () => {
    const { page, site } = visit;
    await page.goto('/upload');
    const file = { name: 'price-list.txt', mimeType: 'text/plain', buffer: Buffer.from('Rolls: 4.50') };
    await page.getByLabel('File').setInputFiles(file);
    await page.getByText('Stored price-list.txt (11 bytes) as f1').waitFor();
    await visit.screenshot('upload');
    expect(await site.shop.store.file('f1').text()).toBe('Rolls: 4.50');
  });

  it('shows a 404 as not found', async () => {
    const { page, site } = visit;
    await page.goto('/customers/c404');
    await page.getByText('No such customer').waitFor();
    await visit.screenshot('not-found');
    expect(site.shop.log).toContain('GET /api/customers/c404 404');
  });

  it("shows the same method of two libraries, and gives neither the other's data or token", async () => {
    const { page, site } = visit;
    await page.goto('/customers/c1');
    await page.getByText('Harbour Bakery, a customer since 2026').waitFor();
    await page.getByText('In the directory: Harbour Bakery Ltd').waitFor();
    await visit.screenshot('two-libraries');
    expect(site.directoryLog).toEqual([['/public/api/customers/c1', undefined]]);
  });
}
