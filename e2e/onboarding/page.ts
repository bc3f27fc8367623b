// What a person does on the preset's page, with the keyboard alone.
import axe from 'axe-core';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { CHECKOUT } from '../support/pack.js';

/** The lists of a page, the first of which has forms, and what to enter in those. */
export interface PageContent {
  lists: [withForms: string, ...others: string[]];
  /** By label. The first is the text field that the mocks refuse `taken` in. */
  values: Record<string, string>;
  /** False where no update takes a row's id. */
  canEdit?: boolean;
}

const ROW_COUNT = 25;

async function violationsOn(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run()');
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
}

function screenshot(page: Page, name: string): Promise<unknown> {
  return page.screenshot({ path: join(CHECKOUT, `tmp/screenshots/preset-${name}.png`) });
}

export async function usePage(
  browser: Browser,
  url: string,
  name: string,
  { lists, values, canEdit = true }: PageContent,
): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 1100, height: 760 } });
  page.setDefaultTimeout(60_000);
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => request.resourceType() === 'fetch' && faults.push(request.url()));
  const region = (label: string) => page.getByRole('region', { name: label, exact: true });
  const hasFocus = (selector: string) => page.locator(`${selector}:focus`).waitFor();
  const check = async (step: string): Promise<void> => {
    await screenshot(page, `${name}-${step}`);
    expect(await violationsOn(page)).toEqual([]);
  };
  const list = region(lists[0]);
  const [[label = '', text = ''] = []] = Object.entries(values);

  await page.goto(url);
  for (const each of lists) await region(each).getByRole('table').waitFor();
  await page.getByRole('complementary').getByText('apps/web/src/app/data-options.mocks.ts').waitFor();
  await check('lists');

  await page.keyboard.press('Tab');
  await hasFocus('button:text("New")');
  await page.keyboard.press('Enter');
  await hasFocus('.panel h2');
  const field = (fieldLabel: string) => page.getByLabel(fieldLabel, { exact: true });
  await field(label).press('Enter');
  await page.getByText('Correct the marked fields.').waitFor();
  await hasFocus('[aria-invalid="true"]');
  await check('client-errors');

  for (const [fieldLabel, value] of Object.entries({ ...values, [label]: 'taken' }))
    await field(fieldLabel).fill(value);
  await field(label).press('Enter');
  await page.getByText('This is in use already.').waitFor();
  expect(await page.locator('[aria-invalid="true"]').count()).toBe(1);
  await check('server-error');

  await field(label).fill(text);
  // A list may be filtered by the first value of an enum, as Petstore's is by its status.
  for (const select of await page.locator('form select').all()) await select.selectOption({ index: 1 });
  await field(label).press('Enter');
  const row = list.getByRole('row').filter({ hasText: text });
  await row.waitFor();
  await hasFocus('button:text("New")');

  await row.getByRole('button').press('Enter');
  await region(`${lists[0]}: details`).getByText(text, { exact: true }).waitFor();
  await check('details');
  if (canEdit) {
    await page.getByRole('button', { name: 'Edit' }).press('Enter');
    expect(await field(label).inputValue()).toBe(text);
    await field(label).fill(`${text} II`);
    await field(label).press('Enter');
    await list.getByText(`${text} II`).waitFor();
    await region(`${lists[0]}: details`).getByText(`${text} II`).waitFor();
  }
  await page.keyboard.press('Escape');
  await hasFocus('button.link');

  const last = region(lists.at(-1) ?? '');
  for (const shown of [20, ROW_COUNT]) {
    await last.getByRole('button', { name: 'Load more' }).press('Enter');
    await last.getByText(`${shown} shown`).waitFor();
  }
  expect(new Set(await last.locator('tbody tr').allInnerTexts()).size).toBe(ROW_COUNT);
  expect(faults).toEqual([]);
}

const STORIES = {
  loaded: /\d+ shown/,
  loading: 'Loading…',
  empty: 'Nothing here yet.',
  failed: 'FORBIDDEN:',
  'form-with-errors': 'Correct the marked fields.',
};

/** Opens each story of a built Storybook. */
export async function openStories(browser: Browser, url: string, name: string): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 1100, height: 560 } });
  for (const [story, text] of Object.entries(STORIES)) {
    await page.goto(`${url}/iframe.html?id=overview-page--${story}`);
    await page.getByText(text).first().waitFor();
    await screenshot(page, `${name}-story-${story}`);
    expect(await violationsOn(page)).toEqual([]);
  }
}
