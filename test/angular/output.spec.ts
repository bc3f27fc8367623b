import { buildSync } from 'esbuild';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Library } from '../support/library.js';
import { refusedLines } from '../support/refused-lines.js';
import { snippetsOf } from '../support/snippets.js';
import { generateFeed, generateShop } from './libraries.js';

const snippets = { ...snippetsOf('angular.md'), ...snippetsOf('forms.md', (code) => code.includes('@angular/')) };

/** Each line that ends in a comment must be a compile error, and no other. */
const FEATURE = `
import { inject, type Resource } from '@angular/core';
import * as data from './index.js';

export function feature() {
  const customers = inject(data.CustomersRepository);
  const orders = inject(data.OrdersRepository);
  customers.getCustomer({ id: 'c1' }, { transferCache: false }).subscribe(({ created }) => created.getTime());
  orders.orderChanged().subscribe(({ status }) => status.trim());
  data.watch$(customers, 'getCustomer', { id: 'c1' }).subscribe(({ created }) => created.getTime());
  data.items$(customers, 'listCustomers').subscribe((name) => name.trim());
  data.pages$(customers, 'getCustomer', { id: 'c1' }); // has no pages

  const one = data.dataResource(customers, 'getCustomer', () => ({ id: 'c1' }), { timeoutMs: 5 });
  if (one.hasValue()) one.value().created.getTime();
  one.error()?.kind.trim();
  one.value()?.createdAt; // mapped away
  data.dataResource(customers, 'getCustomer'); // needs arguments
  data.dataResource(customers, 'getCustomer', () => ({ id: 1 })); // wrong argument
  data.dataResource(orders, 'order', () => ({ id: 'o1' }), { fetchPolicy: 'cache-first' });
  const list = data.pagedResource(customers, 'listCustomers');
  if (list.hasValue()) list.value().length.toFixed(list.items()[0]?.length);
  else list.error()?.kind.trim();
  data.provideDataLayer({ sources: { shoop: {} } }); // no such source
  return one satisfies Resource<unknown>;
}`;

let library: Library;

beforeAll(async () => {
  library = await generateShop({ ...snippets, 'src/feature.ts': FEATURE });
});

it.each(['strict', 'nx-default'] as const)("compiles the guide's snippets and carries types under %s", (flags) => {
  expect(Object.keys(snippets).length).toBeGreaterThan(5);
  expect(refusedLines(library, 'src/feature.ts', flags)).toEqual([
    'has no pages',
    'mapped away',
    'needs arguments',
    'wrong argument',
    'no such source',
  ]);
});

it('gives a library without GraphQL nothing of Apollo', async () => {
  const feed = await generateFeed();
  const stdin = { contents: "export * from './src/index.ts';", resolveDir: feed.folder };
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  const { outputFiles } = buildSync({
    stdin,
    tsconfigRaw,
    bundle: true,
    packages: 'external',
    format: 'esm',
    write: false,
  });
  expect(outputFiles[0].text).toContain('"@angular/common/http"');
  expect(outputFiles[0].text).not.toMatch(/from "(@apollo|apollo-angular|graphql)/);
  expect(readdirSync(join(feed.folder, 'src/lib/data-access'))).not.toContain('graphql');
});
