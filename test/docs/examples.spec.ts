// Compiles the manual's TypeScript against the shop's library. The framework guides are compiled with their frameworks.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packageRoot } from '../../src/base/package-root.js';
import { generateShopLibrary } from '../support/shop.js';
import { snippetsOf } from '../support/snippets.js';

const FRAMEWORK_PAGES = ['angular.md', 'forms.md', 'react.md', 'vue.md'];

/** What an example may use without saying where it comes from. */
const GIVEN = `
import type * as library from './index.js';
declare global {
  const client: library.DataClient;
  const customers: library.CustomersRepository;
  const files: library.FilesRepository;
  const orders: library.OrdersRepository;
  const id: string;
  const body: { name: string; email: string };
  const file: File;
  const signal: AbortSignal;
  const login: { token: string | undefined; renew(): Promise<void> };
  function show(...values: unknown[]): void;
  function expect(value: unknown): Record<'toBe' | 'toEqual' | 'toMatchObject', (expected: unknown) => void>;
}`;

const IMPORTED_WHERE_USED = {
  './index.js':
    'createDataClient CustomersRepository FilesRepository OrdersRepository DataError isDataError errorBody items pages watch urlOf',
  './testing.js': 'createMockClient createMockFetch delayed failWith paged streamOf mockCustomer',
};

function withImports(code: string): string {
  const imports = Object.entries(IMPORTED_WHERE_USED).flatMap(([from, names]) =>
    names
      .split(' ')
      .filter(
        (name) => new RegExp(`\\b${name}[(<]`).test(code) && !new RegExp(`import \\{[^}]*\\b${name}\\b`).test(code),
      )
      .map((name) => `import { ${name} } from '${from}';`),
  );
  return `${code}\n${imports.join('\n')}\nexport {};\n`;
}

it("compiles the manual's examples", async () => {
  const pages = readdirSync(join(packageRoot, 'docs')).filter((page) => page.endsWith('.md'));
  const examples = [...pages.filter((page) => !FRAMEWORK_PAGES.includes(page)), '../README.md'].flatMap((page) =>
    Object.entries(snippetsOf(page, (code) => !code.includes('@angular/'))).map(([path, code]) => [
      `src/${basename(path)}`,
      withImports(code),
    ]),
  );
  const sources = { shop: { schema: 'shop.yaml', repositories: 'all' }, bff: { schema: 'bff.graphql' } };
  const config = { version: 2, framework: 'react', sources, repositories: { orders: { from: 'bff' } } };
  const library = await generateShopLibrary(config, { ...Object.fromEntries(examples), 'src/given.ts': GIVEN });
  expect(examples.length).toBeGreaterThan(25);
  expect(library.typeErrors('nx-default').filter((error) => !/TS6133/.test(error))).toEqual([]);
});
