import { readFileSync } from 'node:fs';
import { memberOf } from '../../runtime/core/values.js';
import { repositoriesOf } from '../../test/support/exports.js';
import { generateFrom, GITHUB, type Spec, STRIPE } from '../inputs.js';
import type { Part } from '../part.js';

/** The little of a spec's node that is looked at here. */
interface Node {
  $ref?: string;
  name?: string;
  type?: string;
  parameters?: Node[];
  responses?: Record<string, Node>;
  headers?: Record<string, Node>;
  content?: Record<string, { schema?: Node }>;
  properties?: Record<string, Node>;
}

interface List {
  path: string;
  /** The key of the items in the reply; undefined where the reply is the list. */
  key: string | undefined;
}

const IDS = ['a', 'b', 'c', 'd', 'e'];
const PAGE_SIZE = 2;

/** Every list of GitHub and Stripe, told from the spec alone, is read to its end against a stand-in for the API's own paging. */
export const paging: Part = {
  name: 'paging',
  obstacle: ({ quick }) => (quick ? "it needs GitHub's and Stripe's specs" : undefined),
  async run({ version }) {
    const results = [await readAllLists(GITHUB, version), await readAllLists(STRIPE, version)];
    return {
      summary: results.map(({ summary }) => summary).join('; '),
      faults: results.flatMap(({ faults }) => faults),
    };
  },
};

async function readAllLists(spec: Spec, version: number): Promise<{ summary: string; faults: string[] }> {
  const lists = listsOf(JSON.parse(readFileSync(spec.path, 'utf8')));
  const api = (await generateFrom(spec, { version })).load();
  const faults = new Map(lists.map(({ path }) => [path, 'has no paged method']));
  let list: List | undefined;
  const fetch = (url: string): Response => answer(new URL(url), list?.key, spec);
  const client = api.createDataClient({ fetch, validation: 'off', sources: { api: { baseUrl: 'http://127.0.0.1' } } });

  for (const Repository of repositoriesOf(api)) {
    const repository = new Repository(client);
    for (const [method, entry] of Object.entries(repository.$operations)) {
      const operation = memberOf(entry, 'operation');
      list = lists.find(({ path }) => memberOf(operation, 'method') === 'GET' && memberOf(operation, 'path') === path);
      if (!list) continue;
      const args = Object.fromEntries([...list.path.matchAll(/\{(.*?)\}/g)].map(([, parameter]) => [parameter, 'x']));
      const found = await Array.fromAsync<{ id: string }>(api.items(repository, method, args)).then(
        (items) => items.map(({ id }) => id).join(),
        String,
      );
      if (found === IDS.join()) faults.delete(list.path);
      else faults.set(list.path, `gives ${found}`);
    }
  }
  return {
    summary: `${spec.name}: ${lists.length - faults.size} of ${lists.length} lists read to their end`,
    faults: [...faults].map(([path, fault]) => `${spec.name} GET ${path} ${fault}`),
  };
}

function listsOf(document: { paths: Record<string, { get?: Node }> }): List[] {
  const resolve = (node: Node = {}): Node =>
    node.$ref
      ? resolve(
          node.$ref
            .split('/')
            .slice(1)
            .reduce((holder, key) => Reflect.get(holder, key), document as object),
        )
      : node;
  return Object.entries(document.paths).flatMap(([path, { get }]) => {
    const response = resolve(get?.responses?.['200']);
    const parameters = get?.parameters?.map((parameter) => resolve(parameter).name) ?? [];
    const takesPage = ['page', 'per_page', 'starting_after'].some((name) => parameters.includes(name));
    const schema = resolve(response.content?.['application/json']?.schema);
    const keys = Object.entries(schema.properties ?? {}).flatMap(([key, each]) =>
      resolve(each).type === 'array' ? key : [],
    );
    // GitHub also declares a Link header for a few single entities.
    const isList = schema.type === 'array' ? takesPage || response.headers?.['Link'] : takesPage && keys.length === 1;
    return isList ? { path, key: keys[0] } : [];
  });
}

/** GitHub numbers its pages and links them. Stripe goes on after an id, or for a search from a token. */
function answer(url: URL, key: string | undefined, spec: Spec): Response {
  const page = Number(url.searchParams.get('page') ?? 1);
  const after = url.searchParams.get('starting_after');
  const start = after ? IDS.indexOf(after) + 1 : (page - 1) * PAGE_SIZE;
  const items = IDS.slice(start, start + PAGE_SIZE).map((id) => ({ id }));
  const hasMore = start + PAGE_SIZE < IDS.length;
  if (spec === STRIPE)
    return Response.json({ data: items, has_more: hasMore, next_page: hasMore ? `${page + 1}` : null });
  url.searchParams.set('page', `${page + 1}`);
  const headers = new Headers(hasMore ? { link: `<${url}>; rel="next"` } : {});
  return Response.json(key ? { total_count: IDS.length, [key]: items } : items, { headers });
}
