import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { JsonDocument } from '../../src/base/json-document.js';
import { packageRoot } from '../../src/base/package-root.js';
import { checkAgainstSchema } from '../../src/config/check-against-schema.js';

const DOCS = readdirSync(join(packageRoot, 'docs')).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...DOCS.map((name) => `docs/${name}`)];
const read = (path: string) => readFileSync(join(packageRoot, path), 'utf8');
const prose = (path: string) => read(path).replace(/```.*?```/gs, '');

/** As GitHub makes them. */
const anchorsOf = (path: string) =>
  [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, heading = '']) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it('has no link that leads nowhere', () => {
  const dead = PAGES.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      const exists = existsSync(join(packageRoot, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return exists ? [] : `${page} ${link}`;
    }),
  );
  expect(dead).toEqual([]);
});

it('links to every page from the README', () => {
  expect(DOCS.filter((name) => !read('README.md').includes(`(docs/${name})`))).toEqual([]);
});

it('shows only valid examples of data-layer.json, or of a source or a repository in it', () => {
  const source = { schema: 'shop.yaml' };
  const wholeFrom = [
    (part: object) => ({ version: 2, sources: { shop: source }, ...part }),
    (part: object) => ({ version: 2, sources: { shop: { ...source, ...part } } }),
    (part: object) => ({ version: 2, sources: { shop: source }, repositories: { orders: part } }),
  ];
  const isValid = (value: object) => checkAgainstSchema(new JsonDocument(JSON.stringify(value), '')).length === 0;
  // A block of any other JSON names its file after the language.
  const examples = PAGES.flatMap((page) =>
    [...read(page).matchAll(/```jsonc?\n(.*?)```/gs)].map(([, text = '']) => ({ page, text })),
  );
  const invalid = examples.filter(({ page, text }) => {
    const { value } = new JsonDocument(text.trimStart().startsWith('{') ? text : `{${text}}`, page);
    return !wholeFrom.some((whole) => isValid(whole(value as object)));
  });
  expect(examples.length).toBeGreaterThan(5);
  expect(invalid).toEqual([]);
});
