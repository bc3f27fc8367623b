import fc from 'fast-check';
import { stringify } from 'yaml';
import { readSpec, refusalOf, specOf } from '../../../../test/support/openapi.js';
import { pointerTo } from '../../../base/json.js';
import { SpecFile } from './spec-file.js';

function open(path: string, text: string) {
  const warn = jest.fn();
  const file = new SpecFile(path, text, warn);
  return { file, value: file.root.value, warn };
}

const yaml = (text: string) => open('a.yaml', text).value;
const answering = (schema: object) => ({ responses: { 200: { content: { 'application/json': { schema } } } } });

describe('YAML', () => {
  it('applies anchors and merge keys, where own keys and earlier mappings win', () => {
    const text = 'a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 3, <<: [*a, *b]}\nd: {"<<": *a}';
    expect(yaml(text)).toMatchObject({ c: { x: 3, y: 1, z: 2 }, d: { '<<': { x: 1, y: 1 } } });
  });

  it.each([
    ['{200: a, 1.10: b, 007: c, null: d}', { '200': 'a', '1.10': 'b', '007': 'c', null: 'd' }],
    ['{openapi: 3.0, operationId: 007, tags: [1.10]}', { openapi: '3.0', operationId: '007', tags: ['1.10'] }],
    [
      '{type: string, enum: [1.0, true, 2020-01-01, null]}',
      { type: 'string', enum: ['1.0', 'true', '2020-01-01', null] },
    ],
    ['{type: number, enum: [1.0]}', { type: 'number', enum: [1] }],
    ['{servers: [{variables: {v: {default: 2.0}}}]}', { servers: [{ variables: { v: { default: '2.0' } } }] }],
    ['{a: !!str 1, b: "1", c: 1, d: ~}', { a: '1', b: '1', c: 1, d: null }],
    ['{type: [string, null]}', { type: ['string', 'null'] }],
    ['{nullable: yes, required: [no, yes]}', { nullable: true, required: ['no', 'yes'] }],
    ['{example: {name: 1, type: null}}', { example: { name: 1, type: null } }],
    ['{default: !!timestamp 2020-01-01}', { default: '2020-01-01' }],
  ])('reads %s as it was meant', (text, meant) => {
    expect(yaml(`%YAML 1.1\n---\nroot: ${text}`)).toEqual({ root: meant });
    // A bracket that is not indented leaves the file to the lenient parser.
    expect(yaml(`root: ${text}\nlax: [\n  1\n]`)).toEqual({ root: meant, lax: [1] });
  });

  it('keeps __proto__ as data', () => {
    expect(Object.entries(yaml('__proto__: {a: 1}') as object)).toEqual([['__proto__', { a: 1 }]]);
  });

  it('places a merged key where it is written', () => {
    expect(open('a.yaml', 'a: &a\n  x: 1\nb:\n  <<: *a').file.placeOf('/b/x')).toMatchObject({ line: 2, column: 3 });
  });

  it.each([
    ['a: 1\nb: [\n', /a\.yaml:3:1 .*not valid YAML/],
    ['a:\n\tb: 1', /a\.yaml:2:1 .*Tabs/],
    ['```yaml\na: 1\n```', /a\.yaml:1:1 .*Markdown code block/],
    ['a: 1\nb:\u00a02\nc: 3', /a\.yaml:2:1 .*no-break space/],
    ['a:\n\u00a0\u00a0b: 2', /a\.yaml:2:1 .*no-break spaces/],
    ['a: 1\n<<<<<<< HEAD\nb: 1\n=======\nb: 2\n>>>>>>> other', /a\.yaml:2:1 .*merge conflict/],
    ['a: */*', /a\.yaml:1:4 .*No anchor.*quotes/],
    ['a: &a\n  b: *a', /a\.yaml:2:6 .*inside its own anchor/],
    ['a: 1\n---\nb: 2', /a\.yaml:3:1 .*several YAML documents/],
    ['a:\n  <<: 1', /a\.yaml:2:3 .*Only mappings/],
    [' \n', /a\.yaml:1:1 .*empty/],
  ])('refuses %j with its place', (text, message) => {
    expect(() => yaml(text)).toThrow(message);
  });
});

describe('JSON', () => {
  it('takes comments and trailing commas, and leaves strings alone', () => {
    const { value, file } = open('a.json', '// "one\n{ /* two\n */ "a": ["//,]", "\\"/*",],\n "b": 1, }');
    expect(value).toEqual({ a: ['//,]', '"/*'], b: 1 });
    expect(file.placeOf('/b')).toMatchObject({ line: 4, column: 2 });
  });

  it('says where the syntax is wrong', () => {
    expect(() => open('a.json', '{\n "a": 1\n "b": 2 }')).toThrow(/a\.json:3:2 .*comma/);
  });
});

describe.each([
  ['a.json', (value: unknown) => JSON.stringify(value, null, 1)],
  ['a.yaml', (value: unknown) => stringify(value, { defaultStringType: 'QUOTE_DOUBLE', lineWidth: 0 })],
])('%s', (path, write) => {
  it('finds the line of any key', () => {
    const sibling = fc.jsonValue({ maxDepth: 2 });
    const property = fc.property(fc.string(), sibling, sibling, (key, before, after) => {
      const text = write({ before, [`key ${key}`]: [before, { target: 'HERE' }, after], after });
      const { line = 0 } = open(path, text).file.placeOf(pointerTo('', `key ${key}`, 1, 'target'));
      expect(text.split('\n')[line - 1]).toContain('HERE');
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('skips a repeated key with the same value, and warns of one with another', () => {
    const { value, warn } = open(path, '{"a": [1], "a": [1],\n"b": 1,\n"b": 2}');
    expect(value).toEqual({ a: [1], b: 2 });
    expect(warn.mock.calls).toMatchObject([[{ line: 3, pointer: '/b' }]]);
  });

  it('places what lies under a repeated key in the value that counts', () => {
    const { file } = open(path, '{"a": {"x": 1},\n"b": 1,\n"a": {"x": 2}}');
    expect(['/a/x', '/b'].map((pointer) => file.placeOf(pointer).line)).toEqual([3, 2]);
  });

  it('refuses a repeated path, whose operations would be lost', () => {
    const text = '#\n{"paths": {"/a": {"get": {}},\n"/a": {"put": {}}}}'.slice(path.endsWith('json') ? 1 : 0);
    expect(() => open(path, text)).toThrow(/:3:1 .*"\/a" appears twice/);
  });
});

describe('limits', () => {
  const nested = (depth: number) => `${'['.repeat(depth)}${']'.repeat(depth)}`;

  it.each([
    ['a.json', nested],
    ['a.yaml', (depth: number) => `a: ${nested(depth - 1)}`],
    ['a.yaml', (depth: number) => `${'- '.repeat(depth)}1`],
  ])('%s may nest 500 levels and no more', (path, write) => {
    expect(open(path, write(500)).value).toBeDefined();
    for (const depth of [501, 20_000]) expect(() => open(path, write(depth))).toThrow(/more than 500 levels/);
  });

  it('counts the nesting that aliases add', () => {
    expect(() => yaml(`a: &a ${nested(300)}\nb: ${'['.repeat(300)}*a${']'.repeat(300)}`)).toThrow(/more than 500/);
  });

  it('refuses runaway aliases, but not an anchor that is used often', () => {
    const levels = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}, *k${n}]`);
    expect(() => yaml(['k0: &k0 [a]', ...levels].join('\n'))).toThrow(/a\.yaml:\d+:\d+ .*aliases expand/);
    expect(yaml(`a: &a {x: [1, 2]}\nb: [${'*a, '.repeat(5000)}]`)).toHaveProperty('b.length', 5000);
  });

  it.each([
    ['https://example.com/pet.json#/Pet', /needs the network/],
    ['//example.com/pet.json', /needs the network/],
    ['../pet.json', /outside the workspace/],
    ['%2E%2E/pet.json', /outside the workspace/],
    ['/specs/pet.json', /outside the workspace/],
    ['file:///specs/pet.json', /outside the workspace/],
    ['C:\\specs\\pet.json', /outside the workspace/],
  ])('refuses the reference %s', async ($ref, cause) => {
    const refusal = await refusalOf(specOf(answering({ $ref })));
    expect(refusal).toMatchObject({ file: 'api.json', line: 12, cause: expect.stringMatching(cause) });
  });
});

describe('references', () => {
  const flag = { type: 'boolean' };
  const components = {
    schemas: {
      'a b/c~': flag,
      '100%': flag,
      Alias: { $ref: '#/components/schemas/Holder' },
      Holder: { type: 'object', properties: { flag } },
      Anchored: { $anchor: 'flag', ...flag },
      Known: { $id: 'https://example.com/known', $ref: '#/$defs/inner', $defs: { inner: flag } },
      Rooted: { $id: 'https://example.com/rooted', $ref: '#/components/schemas/100%25' },
    },
  };

  it.each([
    '#/components/schemas/a%20b~1c~0',
    '#/components/schemas/100%',
    '#/components/schemas/Alias/properties/flag',
    '#components/schemas/Holder/properties/flag',
    '#flag',
    'https://example.com/known',
    'https://example.com/known#/$defs/inner',
    'https://example.com/rooted',
    'api.json#/components/schemas/Anchored',
    'my%20types/flag.yaml',
    '.\\my types\\flag.yaml#',
    'my types/flag.yaml#inner',
    'Anchored',
  ])('follows %s', async ($ref) => {
    const files = { 'my types/flag.yaml': 'type: boolean\n$defs: {a: {$anchor: inner, type: boolean}}' };
    const { operation, resolve } = await readSpec(specOf(answering({ $ref }), { openapi: '3.1.0', components }), {
      files,
    });
    expect(resolve(operation.results[0])).toMatchObject({ kind: 'boolean' });
  });

  const twoOperations = `openapi: 3.0.3
paths:
  /good: { get: { responses: { 204: {} } } }
  /lost: { $ref: lost.yaml }
  /orders:
    get:
      responses:
        200:
          $ref: '#/components/responses/Ordr'
components: { responses: { Order: {} } }`;

  it('names the line of a broken one, and what was likely meant', async () => {
    expect(await refusalOf(twoOperations, { select: ['getOrders'] })).toEqual({
      file: 'api.yaml',
      line: 9,
      column: 11,
      pointer: '/paths/~1orders/get/responses/200',
      cause: '"#/components/responses/Ordr" does not exist.',
      remedy: 'Did you mean "Order"?',
    });
  });

  it('is not stopped by faults in what is not selected', async () => {
    const { operations, warnings } = await readSpec(twoOperations, { select: ['getGood'] });
    expect(operations).toMatchObject([{ name: 'getGood' }]);
    expect(warnings).toMatchObject([{ line: 4, cause: expect.stringContaining('"lost.yaml" does not exist') }]);
    expect(await refusalOf(twoOperations)).toMatchObject({ line: 4, cause: '"lost.yaml" does not exist.' });
  });

  it.each([
    [{ A: { $ref: '#/components/parameters/B' }, B: { $ref: '#/components/parameters/A' } }, /back to itself/],
    [{ A: { $ref: '#/components/parameters/A/x' } }, /does not exist/],
    [{ A: { $ref: null } }, /not a string/],
  ])('ends at %j', async (parameters, cause) => {
    const spec = specOf({ parameters: [{ $ref: '#/components/parameters/A' }] }, { components: { parameters } });
    expect((await refusalOf(spec)).cause).toMatch(cause);
  });
});

describe('the main file', () => {
  it.each(['openapi: 3.0', 'openapi: 3.1.1', 'openapi: "3.2.0"', 'swagger: 2.0', 'swagger: 2'])(
    'may say %s',
    async (line) => {
      const { operation } = await readSpec(`${line}\npaths: {/a: {get: {responses: {204: {}}}}}`);
      expect(operation.name).toBe('getA');
    },
  );

  it.each([
    ['openapi: 4.0.0', /"4.0.0" is not supported/],
    ['swagger: "1.2"', /"1.2" is not supported/],
    ['paths: {}', /not an OpenAPI document/],
    ['openapi: 3.0.3\npaths: [a]', /"paths" is not an object/],
  ])('may not be %j', async (text, cause) => {
    expect((await refusalOf(text)).cause).toMatch(cause);
  });

  it('is found among the files of a glob, unless there are two', async () => {
    const spec = 'openapi: 3.0.3\npaths: {/a: {$ref: a.yaml}}';
    const files = { 'a.yaml': 'get: {responses: {204: {}}}' };
    const source = { schema: '*.yaml' };
    expect((await readSpec(spec, { files, source })).operation.name).toBe('getA');
    const refusal = await refusalOf(spec, { files: { ...files, 'b.yaml': spec }, source });
    expect(refusal.cause).toBe('Both api.yaml and b.yaml are OpenAPI documents.');
  });
});
