import { BEFORE, CONFIG, configText } from '../sync/workspace.js';
import { entry, get, harOf, HOST, json, Recording, ref, specOf } from './traffic.js';

const ORDER = {
  type: 'object',
  required: ['id', 'total', 'password'],
  properties: {
    id: { type: 'string' },
    total: { type: 'integer', minimum: 0 },
    status: { type: 'string', enum: ['open', 'paid'] },
    password: { type: 'string', writeOnly: true },
    placed: { type: 'string', format: 'date-time' },
    parts: { type: 'array', items: ref('Order') },
    notes: { type: 'object', additionalProperties: { type: 'string' } },
  },
};
const PATHS = {
  '/orders': get('listOrders', {
    200: json({ type: 'array', items: ref('Order') }),
    default: json({ type: 'object' }),
  }),
  '/orders/{id}': get('getOrder', { 200: json(ref('Order')), '4XX': { description: '' } }),
  '/orders/latest': get('latestOrder', { 200: { description: '' } }),
  '/files/{path*}': get('getFile', { 200: { description: '', content: { 'image/*': {} } } }),
};
const shop = (rest?: object) => new Recording(specOf(PATHS, { Order: ORDER }, rest));
const order = (fields: object = {}) => ({ id: 'a', total: 1, ...fields });
const FINE = entry('GET /orders/1', order());
const WRONG = order({ id: 1 });

it('reports each difference once, with the number of replies that show it', async () => {
  const { findings, exitCode } = await shop().verify([
    entry('GET /orders', [order({ id: null }), order({ id: null })]),
    entry('GET /orders?page=2', [order({ id: null })]),
    FINE,
  ]);
  expect(exitCode).toBe(1);
  expect(findings).toMatchObject([
    { operation: 'listOrders', status: 200, path: '[].id', message: 'Expected string, received null.', count: 2 },
  ]);
});

it.each([
  [entry('GET /orders/1', WRONG), 'getOrder 200 id Expected string, received number.'],
  [
    entry('GET /orders/1', order({ total: 1.5 })),
    'getOrder 200 total Expected integer, received a number with a fraction.',
  ],
  [entry('GET /orders/1', { id: 'a' }), 'getOrder 200 total The required field is missing.'],
  [entry('GET /orders/1', order({ status: 'lost' })), 'getOrder 200 status The enum does not list "lost".'],
  [entry('GET /orders/1', order({ total: -1 })), 'getOrder 200 total The value does not meet minimum: 0.'],
  [
    entry('GET /orders/1', order({ placed: 'today' })),
    'getOrder 200 placed The value does not meet format: "date-time".',
  ],
  [entry('GET /orders/1', order({ notes: { ann: 1 } })), 'getOrder 200 notes.* Expected string, received number.'],
  [
    entry('GET /orders/1', order({ parts: [order({ id: 1, parts: [WRONG] })] })),
    'getOrder 200 parts[].id Expected string, received number.',
  ],
  [entry('GET /orders/1', {}, { status: 500 }), 'getOrder 500 The status 500 is not declared.'],
  [entry('GET /orders', [], { status: 201 }), 'listOrders 201 The status 201 is not declared.'],
  [entry('GET /orders/1', {}, { status: 404 }), 'getOrder 404 The body is not declared.'],
  [entry('GET /orders/latest/', order()), 'latestOrder 200 The body is not declared.'],
  [entry('GET /orders/1', '<p>', { type: 'text/html' }), 'getOrder 200 A body of type text/html is not declared.'],
  [
    entry('GET /orders/1', JSON.stringify(WRONG), { type: 'text/plain' }),
    'getOrder 200 id Expected string, received number.',
  ],
  [entry('GET /orders/1', 1, { content: { text: '{"id' } }), 'getOrder 200 The body is not valid JSON.'],
  [entry('GET /orders/1'), 'getOrder 200 The body is empty.'],
  [entry('DELETE /orders/ann', undefined, { status: 204 }), 'DELETE /orders/{id} 204 The route is not declared.'],
  [entry('GET /orders/ann/lines/17', []), 'GET /orders/{id}/lines/{id2} 200 The route is not declared.'],
  [entry('GET /people/ann', { name: 'Ann' }), 'GET /people/{id} 200 The route is not declared.'],
])('finds a difference (%#)', async (recorded, line) => {
  expect((await shop().verify([FINE, recorded])).lines).toEqual([line]);
});

it('finds nothing in what fits, or is not a reply of the API', async () => {
  const report = await shop().verify([
    entry('GET /orders/1', order({ extra: true })),
    entry('GET /orders', { message: 'No' }, { status: 503 }),
    entry('GET /orders/latest'),
    entry('GET /files/a/b.png', 'PNG', { type: 'image/png' }),
    entry('GET https://other.example/orders/1', WRONG),
    entry('GET https://shop.example:8443/orders/1', WRONG),
    entry('GET /orders/1', '<html>', { type: 'text/html', headers: { Accept: 'text/html,*/*' } }),
    entry('GET /main.js', 'run()', { type: 'text/javascript' }),
    entry('GET /assets/en.json', { hello: 'Hello' }),
    entry('GET /nowhere', { message: 'No' }, { status: 404 }),
    entry('OPTIONS /orders', undefined, { status: 204, headers: { 'Access-Control-Request-Method': 'GET' } }),
    ...[0, -1, 302, 304].map((status) => entry('GET /orders/1', undefined, { status })),
    entry('GET data:text/plain,a'),
  ]);
  expect(report).toMatchObject({ exitCode: 0, lines: [], matched: 4, notices: [] });
});

it('says which entries are damaged, and prints nothing of them', async () => {
  const withMethod = (method: unknown) => ({ ...FINE, request: { ...FINE.request, method } });
  const withStatus = { ...FINE, response: { ...FINE.response, status: 's3cret' } };
  const report = await shop().verify([FINE, withMethod('GE s3cret'), withMethod(undefined), null, withStatus]);
  expect(report).toMatchObject({ exitCode: 0, matched: 1 });
  expect(report.notices).toEqual([
    'An entry is skipped where its method is missing or unknown: number 2, 3.',
    'An entry is skipped where its URL is missing or not valid: number 4.',
    'An entry is skipped where its status is not a number: number 5.',
  ]);
  expect((await shop().verify([withMethod(7)])).errors[0].cause).toContain('its method is missing or unknown');
});

it('reads bodies as the browsers save them, and says how many are not there', async () => {
  const hash = `${'a'.repeat(40)}.json`;
  const workspace = shop();
  workspace.write({ [hash]: JSON.stringify(WRONG) });
  const { findings, notices } = await workspace.verify([
    entry('GET /orders/1', WRONG, { content: { encoding: 'base64', text: btoa(JSON.stringify(WRONG)) } }),
    entry('GET /orders/1', WRONG, { content: { text: undefined, _file: hash } }),
    entry('GET /orders/1', WRONG, { content: { text: undefined } }),
    entry('GET /orders/1', WRONG, { content: { text: '{"id":' } }),
  ]);
  expect(findings).toMatchObject([{ path: 'id', count: 2 }]);
  expect(notices).toEqual([expect.stringContaining('2 of the replies were not compared')]);
});

describe('where the API was served', () => {
  const at = (base: string) => entry(`GET ${base}/orders/1`, WRONG);
  const region = { url: 'https://{region}.example/v2', variables: { region: { default: 'eu', enum: ['eu', 'us'] } } };

  it.each([
    [
      [{ url: `${HOST}/v1` }, region],
      [],
      [`${HOST}/v1`, 'https://us.example/v2'],
      ['https://cn.example/v2', `${HOST}/v10`],
    ],
    [[{ url: HOST }], ['--baseUrl=http://localhost:4200/api/'], ['http://localhost:4200/api'], [HOST]],
    [[{ url: `${HOST}/v1` }], ['--baseUrl=http://localhost:4200'], ['http://localhost:4200/v1'], [`${HOST}/v1`]],
    [[{ url: '/api' }], [], [`${HOST}/api`, `${HOST}/api`], ['https://other.example/api']],
    [[], [], [HOST, HOST], ['https://other.example']],
  ])('with the servers %j and %j', async (servers, args, counted, ignored) => {
    const { findings } = await shop({ servers }).verify([...ignored, ...counted].map(at), ...args);
    expect(findings).toMatchObject([{ count: counted.length }]);
  });

  it('a file in which nothing matches is bad input', async () => {
    const { exitCode, errors } = await shop().verify([at('http://localhost:4200/api'), entry('GET /health', {})]);
    expect(exitCode).toBe(2);
    expect(errors).toMatchObject([{ file: 'traffic.har', remedy: expect.stringContaining('--baseUrl') }]);
  });

  it("one library's route is not missing from another, and a library without calls is no error", async () => {
    const workspace = shop();
    workspace.write({
      'api/health.json': specOf({ '/health': get('health', { 200: json({ type: 'object' }) }) }),
      'libs/health/data-layer.json': configText({}, { schema: '../../api/health.json' }),
      'libs/unused/data-layer.json': configText({}, { schema: 'shop.yaml' }),
      'libs/unused/shop.yaml': BEFORE,
      'traffic.har': harOf([FINE, entry('GET /health', {})]),
    });
    const { code, stdout } = await workspace.run('verify', 'traffic.har');
    expect(code).toBe(0);
    expect(stdout).toContain('libs/health: no differences in 1 reply.');
    expect(stdout).toContain('libs/unused has no calls');
  });
});

it.each([
  ['cut off', harOf([FINE, FINE]).slice(0, -40), 'cut off: it ends before its JSON does, after 1 whole'],
  ['cut off in its last bracket', harOf([FINE]).slice(0, -1), 'cut off'],
  ['broken', harOf([FINE]).replace(/]}}$/, ', s3cret]}}'), 'breaks after entry 1'],
  ['empty', '', 'is empty'],
  ['a page', '<html>', 'not JSON'],
  ['other JSON', '{"log":{}}', 'nothing under "log.entries"'],
  ['a zip archive', 'PK\x03\x04', 'Unpack it'],
])('refuses a file that is %s, and writes nothing', async (_name, text, message) => {
  const workspace = shop();
  workspace.write({ 'traffic.har': text });
  const before = workspace.contents();
  const { code, stderr } = await workspace.run('verify', 'traffic.har', '--write');
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toContain('s3cret');
  expect(workspace.contents()).toEqual(before);
});

it.each([
  [['missing.har'], 'missing.har  The file does not exist.'],
  [['traffic.har', '--baseUrl=localhost:4200'], 'is not an HTTP address'],
  [['traffic.har', '--source=shp'], 'Did you mean "shop"?'],
])('refuses verify %j', async (args, message) => {
  expect(await shop().run('verify', ...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

it('has four reporters, and reads a file with a byte order mark', async () => {
  const workspace = shop();
  workspace.write({ 'traffic.har': `\uFEFF${harOf([entry('GET /orders/1', order({ status: '<b>|\n::error' }))])}` });
  const reportOf = async (reporter: string) =>
    (await workspace.run('verify', 'traffic.har', CONFIG, `--reporter=${reporter}`)).stdout;
  expect(await reportOf('text')).toMatch(/^shop: getOrder 200\n {2}status: The enum .* \(1 reply\)\n.*add --write/);
  expect(await reportOf('github')).toMatch(
    /^::error file=api\/shop.yaml,line=1,col=\d+,title=getOrder 200[^\n]*\nlibs/,
  );
  expect(await reportOf('markdown')).toContain('| `getOrder` | 200 | `status` | The enum does not list "\\<b\\>\\|');
});
