import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from '../support/browser.js';
import { CHECKOUT } from '../support/pack.js';
import type { Running } from '../support/run.js';
import { freePort, type Site, startSite } from './site.js';

const FAILED_REQUEST = /^Failed to load resource|^WebSocket connection .*ERR_INTERNET_DISCONNECTED/;

export interface Visit {
  site: Site;
  page: Page;
  /** Saves the page as tmp/screenshots/<app>-<name>.png. */
  screenshot(name: string): Promise<unknown>;
}

/**
 * Serves a built app for the enclosing `describe`, and gives each test fresh back ends and a page.
 * A test fails if the page throws, or logs an error other than a failed request.
 * @param serve Starts a server that prints its port when it is ready.
 */
export function useVisit(app: string, serve: (port: number) => Running): Visit {
  let browser: Browser | undefined;
  let server: Running | undefined;
  let port: number;
  const errors: string[] = [];
  const visit = {
    screenshot: (name) => visit.page.screenshot({ path: join(CHECKOUT, 'tmp/screenshots', `${app}-${name}.png`) }),
  } as Visit;

  beforeAll(async () => {
    port = await freePort();
    server = serve(port);
    await server.waitFor(new RegExp(`//[\\w.]+:${port}`));
    browser = await launchBrowser();
  });
  beforeEach(async () => {
    visit.site = await startSite(port);
    visit.page = await browser!.newPage({ baseURL: visit.site.origin, viewport: { width: 640, height: 520 } });
    visit.page.on('pageerror', (error) => errors.push(error.message));
    visit.page.on('console', (message) => {
      const isFault = message.type() === 'error' && !FAILED_REQUEST.test(message.text());
      if (isFault) errors.push(message.text());
    });
  });
  afterEach(async () => {
    await visit.page.close();
    await visit.site.close();
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });
  return visit;
}
