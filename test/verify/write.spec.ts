import type { IndexExports, Repository } from '../support/exports.js';
import { generateLibrary, readCase } from '../support/library.js';
import { CONFIG, configText, LIBRARY } from '../sync/workspace.js';
import { entry, get, HOST, json, OVERLAY, Recording, ref, specOf } from './traffic.js';

const NEST = readCase('backends/nest-plain.yaml');
const USER = { id: 1, email: 'ann@mail.example', bio: 'Gardener', nickname: null };
const BARE = specOf({ '/things': get('listThings', { 200: { description: '' } }) });
const things = (...bodies: unknown[]) => bodies.map((body) => entry('GET /things', body));

async function inferredFrom(...bodies: unknown[]) {
  const workspace = new Recording(BARE);
  await workspace.learn(things(...bodies));
  const { 'x-inferred': mark, ...schema } = workspace.actions[0].update.content['application/json'].schema;
  expect(mark).toBe(true);
  return schema;
}

it("makes NestJS's spec fit, so that the calls are typed and pass strict validation", async () => {
  const workspace = new Recording(NEST);
  const replies = {
    'GET /users': [USER, { id: 2, email: 'bob@mail.example', bio: null }],
    'GET /users/1': USER,
    'GET /users/2': { id: 2, bio: null },
    'GET /users/1/posts': { items: [{ title: 'Roses' }] },
  };
  const { written } = await workspace.learn([
    ...Object.entries(replies).map(([route, body]) => entry(route, body)),
    entry('POST /users', { message: ['email must be an email'] }, { status: 400 }),
  ]);
  expect(written).toEqual([OVERLAY]);
  expect(JSON.parse(workspace.read(CONFIG)).sources.shop.overlays).toEqual(['shop.verify.overlay.yaml']);

  const library = await generateLibrary({
    files: {
      'api.yaml': NEST,
      'overlay.yaml': workspace.read(OVERLAY),
      'src/use.ts': `import type { ApiRepository } from './index.js';
        export async function use(api: ApiRepository): Promise<(string | null | undefined)[]> {
          const [first] = await api.usersControllerFindAll();
          const { items } = await api.getUsersByIdPosts({ id: '1' });
          return [first?.email, items[0]?.title, (await api.usersControllerFindOne({ id: '1' })).bio];
        }`,
    },
    config: {
      sources: { api: { schema: 'api.yaml', overlays: 'overlay.yaml' } },
      repositories: { api: { select: ['operation:*'] } },
    },
  });
  expect(library.typeErrors()).toEqual([]);
  const { createDataClient, ApiRepository, use } = library.load<
    IndexExports & { use(api: Repository): Promise<unknown> }
  >('src/index.ts', 'src/use.ts');
  const fetch = async (url: string) => Response.json(replies[`GET ${new URL(url).pathname}` as keyof typeof replies]);
  const api = new ApiRepository(createDataClient({ fetch, validation: 'strict', sources: { api: { baseUrl: HOST } } }));
  expect(await use(api)).toEqual([USER.email, 'Roses', USER.bio]);
  expect(await api.usersControllerFindOne({ id: '2' })).toEqual({ id: 2, bio: null });
});

it('infers which fields are optional, nullable, mixed or unknown', async () => {
  expect(
    await inferredFrom({ a: 1, b: 'x', c: [], d: null, e: 1 }, { a: 2, b: null, c: [], d: null, e: 'x', f: [true] }),
  ).toEqual({
    type: 'object',
    required: ['a', 'b', 'c', 'd', 'e'],
    properties: {
      a: { type: 'number' },
      b: { type: 'string', nullable: true },
      c: { type: 'array', items: {} },
      d: { description: 'Only null has been seen here.' },
      e: { anyOf: [{ type: 'number' }, { type: 'string' }] },
      f: { type: 'array', items: { type: 'boolean' } },
    },
  });
});

it.each([
  ['7'],
  ['ann@mail.example'],
  ['3f2b8c1e-9a4d-4e7b-8c55-0d6f1a2b3c4d'],
  ['deadbeefcafe'],
  ['cus_NffrFeUfNV2Hib'],
  ['xKqPzRtWmNbV'],
  ['user_42'],
  ['u-1'],
  ['10.0.0.1'],
  ['2026-01-31'],
  ['Ann Lee'],
  ['mail.example'],
  ['u1', 'u2'],
  ['ann', 'bob@mail.example'],
])('makes a map of keys such as %s', async (...keys) => {
  const schema = await inferredFrom(Object.fromEntries(keys.map((key) => [key, 1])));
  expect(schema).toEqual({ type: 'object', additionalProperties: { type: 'number' } });
});

it('makes a map of keys that are also values, and of all keys once one reply shows a map', async () => {
  expect(await inferredFrom({ ann: { login: 'ann' } })).not.toHaveProperty('properties');
  expect(await inferredFrom({ ann: 1 }, { 'bob@mail.example': 2 })).not.toHaveProperty('properties');
});

it.each([
  'id',
  'createdAt',
  'address_line_1',
  'line2',
  'sha256',
  's3Key',
  'oauth2Token',
  '@odata.count',
  '_links',
  'größe',
  'isOn',
  'Content-Type',
  '__proto__',
])('keeps %s as a property', async (key) => {
  expect(Object.keys((await inferredFrom({ [key]: 1 })).properties)).toEqual([key]);
});

it('writes and prints no recorded value but the new member of an enum', async () => {
  const closed = {
    type: 'object',
    additionalProperties: false,
    properties: {
      role: { type: 'string', enum: ['user'] },
      age: { type: 'integer' },
      code: { type: 'string', pattern: '^a$' },
    },
  };
  const workspace = new Recording(specOf({ '/me': get('me', { 200: json(closed) }), '/things': get('things', {}) }));
  const recorded = [
    entry('GET /me?token=SECRET', { role: 'auditor', age: 'SECRET', code: 'SECRET', 'SECRET@mail.example': 987654 }),
    entry('GET /me', { role: { 'SECRET@mail.example': 'SECRET' } }),
    entry('GET /things', { byMail: { 'SECRET@mail.example': { pin: 987654 } } }),
    entry(
      'POST /reset/SECRET@mail.example/987654?SECRET&key=SECRET',
      { ok: 'SECRET' },
      { sent: { password: 'SECRET' } },
    ),
    entry('GET /things', 'SECRET', { status: 500, type: 'SECRET' }),
  ];
  await workspace.verify(recorded);
  let output = '';
  for (const reporter of ['text', 'json', 'github', 'markdown'])
    output += JSON.stringify(await workspace.run('verify', 'traffic.har', `--reporter=${reporter}`));
  await workspace.learn(recorded);
  expect(output).toContain('auditor');
  expect(workspace.read(OVERLAY)).toContain('auditor');
  expect(output + workspace.read(OVERLAY)).not.toMatch(/secret|s3cret|987654/i);
});

it('allows a null where a shared schema is used, not in that schema', async () => {
  const order = { type: 'object', properties: { owner: ref('User') } };
  const workspace = new Recording(
    specOf({ '/things': get('list', { 200: json(order) }) }, { User: { type: 'object' } }),
  );
  await workspace.learn(things({ owner: null }));
  expect(workspace.actions.at(-1)).toEqual({
    target: "$.paths['/things'].get.responses['200'].content['application/json'].schema.properties.owner",
    update: { allOf: [ref('User')], nullable: true },
  });
});

it("gives an undeclared success the declared one's schema where it fits", async () => {
  const workspace = new Recording(NEST);
  await workspace.learn([entry('GET /users/1', { id: 1, email: 'a', bio: {} }, { status: 203 })]);
  expect(workspace.actions[0].update[203].content['application/json'].schema).toEqual(ref('User'));
});

it('leaves a body that is sometimes empty without a type', async () => {
  const workspace = new Recording(BARE);
  await workspace.learn([entry('GET /things'), ...things({ id: 1 })]);
  expect(workspace.read(OVERLAY)).not.toContain('properties');
});

it.each([
  ['a discriminator', { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } }],
  ['constants', { anyOf: [ref('Cat'), ref('Dog')] }],
  ['a parent', ref('Pet')],
])('corrects the member of a union that %s pick, and adds a new one', async (name, schema) => {
  const pet = (kind: string, field: string) => ({
    ...(name === 'a parent' && { allOf: [ref('Pet')] }),
    required: ['kind', field],
    properties: { kind: { type: 'string', enum: [kind] }, [field]: { type: 'integer' } },
  });
  const Pet = { type: 'object', properties: { kind: { type: 'string' } }, discriminator: { propertyName: 'kind' } };
  const workspace = new Recording(
    specOf(
      { '/things': get('pet', { 200: json(schema) }) },
      { Pet, Cat: pet('Cat', 'lives'), Dog: pet('Dog', 'tricks') },
    ),
  );
  const { lines } = await workspace.learn(
    things({ kind: 'Cat', lives: 9 }, { kind: 'Dog', tricks: null }, { kind: 'Fish', fins: 2 }),
  );
  expect(lines).toEqual([
    'pet 200 kind The enum does not list "Fish".',
    'pet 200 tricks Expected integer, received null.',
  ]);
  expect(workspace.actions.map(({ target }: { target: string }) => target)).toContain(
    '$.components.schemas.Dog.properties.tricks',
  );
});

it('writes Swagger 2 as Swagger 2', async () => {
  const paths = {
    '/things': get('list', {
      200: { schema: { properties: { name: { type: 'string' } } } },
      404: { $ref: '#/responses/No' },
    }),
  };
  const workspace = new Recording(
    JSON.stringify({ swagger: '2.0', host: 'shop.example', paths, responses: { No: { description: 'No' } } }),
  );
  await workspace.learn([
    ...things({ name: null }),
    entry('GET /things', { message: 'No' }, { status: 404 }),
    entry('PUT /things/1?force=yes', { id: 1 }, { sent: { name: 'a' } }),
  ]);
  expect(workspace.read(OVERLAY)).toContain('x-nullable: true');
  expect(workspace.read(OVERLAY)).not.toMatch(/content|requestBody/);
  expect((await workspace.run('sync')).code).toBe(0);
});

it('gives each file of a split spec an overlay of its own', async () => {
  const workspace = new Recording(specOf({ '/things': { $ref: 'paths/things.json' } }), {
    'api/paths/things.json': JSON.stringify(get('list', { 200: json({ $ref: '../thing.yaml' }) })),
    'api/thing.yaml': 'type: object\nrequired: [id]',
  });
  const { written } = await workspace.learn([
    ...things({}),
    entry('GET /things', {}, { status: 500 }),
    entry('POST /things', {}),
  ]);
  expect(written.sort()).toEqual(
    ['.paths-things', '.thing', ''].map((part) => `${LIBRARY}/shop${part}.verify.overlay.yaml`),
  );
  expect((await workspace.run('sync')).code).toBe(0);
});

describe('a second run', () => {
  const [FIRST, SECOND] = [things({ id: 1, tags: [], note: null }), things({ tags: ['a'], note: 'Hi', extra: 1 })];

  it.each(['\n', '\r\n'])('extends the overlay, and keeps every character of it (%j)', async (lineEnd) => {
    const workspace = new Recording(BARE);
    await workspace.learn(FIRST);
    const own = `  # Mine\n  - {target: "$.paths.*.get",   update: {summary: Mine}} # too\n`;
    const [head, tail] = [workspace.read(OVERLAY) + own, '\nx-owner: me\n'].map((text) =>
      text.replaceAll('\n', lineEnd),
    );
    workspace.write({ [OVERLAY]: head + tail });
    const { lines, written } = await workspace.learn(SECOND);
    expect(lines).toHaveLength(4);
    expect(written).toEqual([OVERLAY]);
    const text = workspace.read(OVERLAY);
    expect([text.slice(0, head.length), text.slice(-tail.length)]).toEqual([head, tail]);
    expect((await workspace.verify(FIRST)).lines).toEqual([]);
  });

  it('writes nothing where it finds nothing', async () => {
    const workspace = new Recording(BARE);
    await workspace.learn(FIRST);
    const before = workspace.contents();
    await workspace.learn(FIRST);
    expect(workspace.contents()).toEqual(before);
  });

  it('starts another file where the first is put aside, or a later overlay is in the way', async () => {
    const workspace = new Recording(BARE, { [OVERLAY]: '# Put aside' });
    expect((await workspace.learn(FIRST)).written).toEqual([`${LIBRARY}/shop-2.verify.overlay.yaml`]);
    expect(workspace.read(OVERLAY)).toBe('# Put aside');

    const action = { target: '$.paths.*.get.responses', update: { 500: json({ type: 'string' }) } };
    workspace.write({
      [`${LIBRARY}/own.json`]: JSON.stringify({ overlay: '1.0.0', actions: [action] }),
      [CONFIG]: configText({}, { overlays: ['shop-2.verify.overlay.yaml', 'own.json'] }),
    });
    const { written } = await workspace.learn([entry('GET /things', null, { status: 500 })]);
    expect(written).toEqual([`${LIBRARY}/shop-3.verify.overlay.yaml`]);
  });
});
