import { stringify } from 'yaml';
import { scratchFolder } from '../../../../test/support/library.js';
import { InputError, type Warning } from '../../../base/diagnostic.js';
import { Disk } from '../../../base/disk.js';
import { RecordedInputs } from '../../../base/recorded-inputs.js';
import { parseConfig } from '../../../config/parse-config.js';
import { descendantOf } from '../node.js';
import { openDocument } from '../open-document.js';

const SPEC = `openapi: 3.1.0
info: { title: Shop, version: '1' }
x-list: [a, b, c, d]
x-first: &shared { size: 1 }
x-second: *shared
paths:
  /orders:
    get: { operationId: listOrders, tags: [orders] }
    post: { operationId: createOrder, x-internal: true }
  /users: { $ref: parts/users.yaml }
x-note: { $ref: parts/note.yaml }
`;

const overlayOf = (actions: unknown[], rest = {}) =>
  stringify({ overlay: '1.1.0', info: { title: 'Fixes', version: '1' }, actions, ...rest });

async function apply(...overlays: string[]) {
  const files = Object.fromEntries(overlays.map((text, index) => [`fixes/${index}.yaml`, text]));
  const folder = scratchFolder({
    'api.yaml': SPEC,
    'parts/users.yaml': 'get: { operationId: listUsers }',
    'parts/note.yaml': 'Old',
    ...files,
  });
  const sources = { api: { schema: 'api.yaml', overlays: Object.keys(files) } };
  const config = parseConfig(JSON.stringify({ version: 1, sources }), '.');
  const warnings: Warning[] = [];
  const inputs = new RecordedInputs(new Disk(folder));
  const document = await openDocument({ config, source: config.sources[0], inputs, warn: (w) => warnings.push(w) });
  const at = (...keys: (string | number)[]) => descendantOf(document.root, ...keys);
  const lineOf = (...keys: (string | number)[]) => {
    const { file, line } = document.placeOf(at(...keys));
    return `${file}:${line}`;
  };
  return { document, warnings, at, lineOf };
}

it.each([
  ['merges objects', { target: '$', update: { info: { title: 'New' } } }, 'info', { title: 'New', version: '1' }],
  ['replaces a plain value', { target: '$.info.title', update: 'New' }, 'info', { title: 'New', version: '1' }],
  ['keeps what an empty key names', { target: '$', update: { info: null } }, 'info', { title: 'Shop', version: '1' }],
  ['appends an item', { target: "$['x-list']", update: { e: 1 } }, 'x-list', ['a', 'b', 'c', 'd', { e: 1 }]],
  ['joins lists', { target: '$', update: { 'x-list': ['e'] } }, 'x-list', ['a', 'b', 'c', 'd', 'e']],
  ['changes a node once', { target: "$['x-list','x-list']", update: 'e' }, 'x-list', ['a', 'b', 'c', 'd', 'e']],
  ['removes several items', { target: "$['x-list'][2,0,0]", remove: true }, 'x-list', ['b', 'd']],
  ['removes by a filter', { target: "$['x-list'][?@ != 'c']", remove: true, update: 'e' }, 'x-list', ['c']],
  ['leaves an alias of the target', { target: "$['x-first']", update: { size: 2 } }, 'x-second', { size: 1 }],
  ['copies', { target: "$['x-first']", copy: '$.info' }, 'x-first', { size: 1, title: 'Shop', version: '1' }],
  ['copies a list onto itself', { target: "$['x-list']", copy: "$['x-list']" }, 'x-list', [...'abcdabcd']],
])('an action %s', async (_name, action, key, expected) => {
  const { at, warnings } = await apply(overlayOf([action]));
  expect(at(key).value).toEqual(expected);
  expect(warnings).toEqual([]);
});

it('replaces the whole of a file that is a single string', async () => {
  const { document, at } = await apply(overlayOf([{ target: '$', update: 'New' }], { extends: '../parts/note.yaml' }));
  const note = document.resolve('parts/note.yaml', at('x-note'));
  expect(note.value).toBe('New');
  expect(document.placeOf(note).file).toBe('fixes/0.yaml');
});

it('applies overlays and their actions in order, from YAML and JSON', async () => {
  const move = overlayOf([
    { target: '$.paths', update: { '/baskets': {} } },
    { target: "$.paths['/baskets']", copy: "$.paths['/orders']" },
    { target: "$.paths['/orders']", remove: true },
  ]);
  const actions = [{ target: "$.paths.*[?@['x-internal'] == true]", remove: true }];
  const { at, lineOf } = await apply(move, JSON.stringify({ overlay: '1.0.0', actions }));
  expect(Object.keys(at('paths').value as object)).toEqual(['/users', '/baskets']);
  expect(at('paths', '/baskets').value).toEqual({ get: { operationId: 'listOrders', tags: ['orders'] } });
  expect(lineOf('paths', '/baskets', 'get', 'tags')).toBe('api.yaml:8');
});

it('gives each target a value of its own', async () => {
  const { at } = await apply(
    overlayOf([
      { target: "$.paths['/orders'].*", update: { 'x-rate': { limit: 1 } } },
      { target: "$.paths['/orders'].get['x-rate']", update: { limit: 2 } },
    ]),
  );
  expect(at('paths', '/orders', 'post', 'x-rate').value).toEqual({ limit: 1 });
});

it('applies a reusable action', async () => {
  const components = { actions: { 'hide/all': { fields: { update: { deprecated: true } } } } };
  const action = { $ref: '#/components/actions/hide~1all', target: '$..get' };
  const { at, lineOf } = await apply(overlayOf([action], { overlay: '1.2.0', components }));
  expect(at('paths', '/orders', 'get', 'deprecated').value).toBe(true);
  expect(lineOf('paths', '/orders', 'get', 'deprecated')).toBe('fixes/0.yaml:13');
});

it('replaces a value of another kind under 1.0 only', async () => {
  const actions = [{ target: '$.info', update: { title: ['a'] } }];
  expect((await apply(overlayOf(actions, { overlay: '1.0.0' }))).at('info', 'title').value).toEqual(['a']);
  await expect(apply(overlayOf(actions))).rejects.toThrow(/^fixes\/0.yaml:8:7 .*a list.*#\/info\/title.*remove it/);
});

it('takes __proto__ for a key like any other', async () => {
  const { at } = await apply('{"overlay":"1.1.0","actions":[{"target":"$.info","update":{"__proto__":{"own":1}}}]}');
  expect(at('info', '__proto__', 'own').value).toBe(1);
  expect('own' in {}).toBe(false);
});

it('corrects the file of a split spec that "extends" names, and otherwise the main file', async () => {
  const { document, at, warnings } = await apply(
    overlayOf([{ target: '$.get', update: { operationId: 'users' } }], { extends: '../parts/users.yaml' }),
    overlayOf([{ target: '$.info.title', update: 'New' }], { extends: './openapi.yaml' }),
  );
  expect(document.resolve('parts/users.yaml', document.root).value).toEqual({ get: { operationId: 'users' } });
  expect(at('info', 'title').value).toBe('New');
  expect(warnings).toEqual([]);
});

it('knows where each value is written after items have moved', async () => {
  const { lineOf, document, at } = await apply(
    overlayOf([
      { target: "$['x-list']", update: [{ $ref: '#/nowhere' }] },
      { target: "$['x-list'][0:3]", remove: true },
    ]),
  );
  expect(document.placeOf(at('x-list', 0))).toMatchObject({ file: 'api.yaml', pointer: '/x-list/3', column: 19 });
  expect(lineOf('x-list', 1, '$ref')).toBe('fixes/0.yaml:8');
  expect(() => document.resolve('#/nowhere', at('x-list', 1))).toThrow(
    /^fixes\/0.yaml:8:9 {2}#\/actions\/0\/update\/0: /,
  );
});

it.each([
  [{ target: "$.paths['/order'].get", remove: true }, 6, 'Did you mean "/orders"?'],
  [{ target: "$.paths['/users'].get", remove: true }, 6, '"extends"'],
  [{ target: '$.paths.*[?@.deprecated]', remove: true }, 6, 'is skipped'],
  [{ target: '$.info', copy: '$.nothing' }, 7, 'delete it'],
])('warns that %j matches nothing', async (action, line, remedy) => {
  const { warnings } = await apply(overlayOf([action]));
  expect(warnings).toMatchObject([{ file: 'fixes/0.yaml', line, remedy: expect.stringContaining(remedy) }]);
});

it.each([
  ['openapi: 3.1.0', 1, 'not an Overlay document'],
  ['overlay: 2.0.0\nactions: []', 1, 'not supported'],
  ['overlay: 1.0.0\nactions: {}', 2, 'not a list'],
  [overlayOf(['$.info']), 6, 'not an object'],
  [overlayOf([{ update: {} }]), 6, 'no target'],
  [overlayOf([{ target: '$.info' }]), 6, 'changes nothing'],
  [overlayOf([{ target: '$.info', updates: {} }]), 7, 'Did you mean "update"?'],
  [overlayOf([{ target: '$.info', remove: 'title' }]), 7, 'not true or false'],
  [overlayOf([{ target: '$.info', copy: '$.info', update: {} }]), 7, 'both'],
  [overlayOf([{ target: '$.paths./orders', remove: true }]), 6, 'not a valid JSONPath query'],
  [overlayOf([{ target: '$', remove: true }]), 6, 'whole document'],
  [overlayOf([{ target: '$.*', update: {} }]), 6, 'different kinds'],
  [overlayOf([{ target: '$.info', update: 'text' }]), 7, 'cannot be merged'],
  [overlayOf([{ target: '$.info', copy: "$['x-list']" }]), 7, 'cannot be merged'],
  [overlayOf([{ target: '$.info', copy: '$.paths.*' }]), 7, 'selects 2 values'],
  [overlayOf([{ $ref: '#/components/actions/none', target: '$.info' }]), 6, 'does not exist'],
])('refuses a faulty overlay (%#)', async (text, line, message) => {
  const error = await apply(text).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.diagnostics).toMatchObject([{ file: 'fixes/0.yaml', line }]);
  expect(error.message).toContain(message);
});
