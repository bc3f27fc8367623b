import fc from 'fast-check';
import { libraryOf, object, type Replies, specGiving } from './replies.js';

const MODES = ['strict', 'tolerant', 'warn', 'off'];
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const nested = (levels: number, leaf: unknown, wrap: (inner: unknown) => unknown): unknown =>
  Array.from({ length: levels }).reduce(wrap, leaf);

/** Zod and the runtime ask `Array.isArray` of every object that they look at, and flatten every list of issues. */
async function workOf(action: () => unknown): Promise<number> {
  const [{ isArray }, { flatMap }] = [Array, Array.prototype];
  let work = 0;
  const counted = (original: (...args: never[]) => unknown) =>
    function (this: unknown, ...args: never[]) {
      if (++work === 2_000_000) throw new Error('The work has no end.');
      return original.apply(this, args);
    };
  Object.assign(Array, { isArray: counted(isArray) });
  Object.assign(Array.prototype, { flatMap: counted(flatMap) });
  try {
    await action();
  } finally {
    Object.assign(Array, { isArray });
    Object.assign(Array.prototype, { flatMap });
  }
  return work;
}

/** Three schemas that combine objects which lead back to any of them. */
async function family(prefix: string) {
  const names = ['A', 'B', 'C'].map((name) => prefix + name);
  const target = fc.constantFrom(...names).map(ref);
  const next = fc.oneof(
    target,
    target,
    target.map((inner) => object({}, { next: inner })),
  );
  const own = fc.constantFrom<Record<string, object>>(
    {},
    { size: { type: 'integer', minimum: 0 } },
    { at: { type: 'string', format: 'date-time' } },
    { kind: { const: 'other' } },
  );
  // Only open objects are merged, so a bound keeps the members of an allOf apart.
  const member = fc
    .tuple(next, own, fc.constantFrom({}, { maxProperties: 9 }))
    .map(([inner, fields, rest]) => object({}, { next: inner, ...fields }, rest));
  const combined = (part: fc.Arbitrary<object>) =>
    fc
      .tuple(fc.constantFrom('anyOf', 'oneOf', 'allOf'), fc.array(part, { minLength: 2, maxLength: 3 }))
      .map(([keyword, parts]) => ({ [keyword]: parts }));
  const schemas = fc.array(combined(fc.oneof(member, member, combined(member))), { minLength: 3, maxLength: 3 });
  const [chosen] = await fc.sample(schemas, { seed: Number(prefix.slice(1)), numRuns: 1 });
  return Object.fromEntries(chosen!.map((schema, index) => [names[index], schema]));
}

/** Schemas without a cycle, each of which uses the one before it twice: for a member, or for the same value. */
function repeated(keyword: string, place: 'Member' | 'Self') {
  const name = (level: number) => `${keyword.toUpperCase()}${place}${level}`;
  const levels = Array.from({ length: 30 }, (_, level) => {
    const part = (maxProperties: number) =>
      place === 'Member'
        ? object({}, { next: ref(name(level)) }, { maxProperties })
        : { allOf: [ref(name(level)), object({}, {}, { maxProperties })] };
    // Members that always overlap would leave a oneOf without any sample.
    return [
      name(level + 1),
      { [keyword]: [part(8), { ...part(9), ...(keyword === 'oneOf' && { required: ['other'] }) }] },
    ];
  });
  return { [name(0)]: object({}, { size: { type: 'integer' } }), ...Object.fromEntries(levels) };
}

const FAMILIES = Array.from({ length: 6 }, (_, index) => `F${index}`);
const KEYWORDS = ['anyOf', 'oneOf', 'allOf'];
const LEAVES = [{ size: 1 }, { size: 'x' }, { size: -1 }, { size: null }, { next: 7 }];

let api: Replies;

beforeAll(async () => {
  const random = specGiving(Object.assign({}, ...(await Promise.all(FAMILIES.map(family)))));
  const chains = specGiving(
    Object.assign({}, ...KEYWORDS.flatMap((keyword) => [repeated(keyword, 'Member'), repeated(keyword, 'Self')])),
  );
  chains.paths = Object.fromEntries(Object.entries(chains.paths).filter(([path]) => path.endsWith('30')));
  const content = { 'application/json': { schema: ref('Heavy') } };
  const Heavy = {
    anyOf: [
      {
        allOf: [
          object({}, { next: { oneOf: [ref('Heavy'), { type: 'integer' }] } }, { maxProperties: 9 }),
          object({}, {}, { maxProperties: 8 }),
        ],
      },
      { type: 'string', format: 'date-time' },
    ],
  };
  const echo = specGiving({ Heavy });
  echo.paths['/echo'] = {
    post: { operationId: 'echo', requestBody: { content }, responses: { 200: { description: '' } } },
  };
  const graph = 'scalar JSON type Query { tree(filter: JSON): JSON }';
  const cases = { formulas: 'requests/recursive-union-breach.yaml', forum: 'requests/deep-reply.yaml' };
  api = await libraryOf({ ...cases, random, chains, echo, graph }, 2, { dates: true });
});

describe('recursive-union-breach', () => {
  const formula = (value: unknown) => nested(25, { value }, (inner) => ({ op: 'add', args: [inner] }));

  test.each([
    [1, 'strict', undefined],
    ['x', 'strict', 'INVALID_RESPONSE'],
    ['x', 'tolerant', 'INVALID_RESPONSE'],
    ['x', 'warn', undefined],
    [-1, 'strict', 'INVALID_RESPONSE'],
    [-1, 'tolerant', undefined],
  ])('the leaf %j in %s mode gives %s', async (value, validation, kind) => {
    const work = await workOf(async () => {
      const { error, warnings } = await api.call('formulas', 'getFormula', formula(value), { validation });
      expect(error?.kind).toBe(kind);
      if (value !== 1) expect(error?.message ?? warnings[0]).toContain(`${'args.0.'.repeat(25)}value`);
    });
    expect(work).toBeLessThan(20_000);
  });
});

test.each(FAMILIES)('random schemas %s: each further level costs the same work, in every mode', async (prefix) => {
  // The first call builds the validators.
  await api.call(
    'random',
    `get${prefix}A`,
    nested(4, {}, (next) => ({ next })),
  );
  for (const validation of MODES) {
    for (const leaf of LEAVES) {
      const workAt = (levels: number) => {
        const reply = nested(levels, leaf, (next) => ({ at: '2031-05-06T07:08:09Z', next }));
        return workOf(async () =>
          expect((await api.call('random', `get${prefix}A`, reply, { validation })).error?.kind).not.toBe('UNKNOWN'),
        );
      };
      const [shallow, middle, deep] = [await workAt(10), await workAt(20), await workAt(30)];
      // Quadratic work would give 1.67.
      const growth = (deep - middle + 50) / (middle - shallow + 50);
      expect({ validation, leaf, growth: growth < 1.3 || growth }).toEqual({ validation, leaf, growth: true });
    }
  }
});

test.each(KEYWORDS)('%s repeated through thirty schemas is worked out once for each', async (keyword) => {
  for (const leaf of LEAVES) {
    const replies = { Member: nested(30, leaf, (next) => ({ next })), Self: leaf };
    for (const [place, reply] of Object.entries(replies)) {
      const method = new RegExp(`^get${keyword}${place}30$`, 'i');
      const work = await workOf(async () =>
        expect((await api.call('chains', method, reply)).error?.kind).not.toBe('UNKNOWN'),
      );
      expect([place, leaf, work < 50_000]).toEqual([place, leaf, true]);
    }
  }
});

test('an exported validator converts, and sees a change between two calls', () => {
  const { HeavySchema } = api.contracts('echo');
  const value = { next: { next: '2031-05-06T07:08:09Z' as unknown } };
  expect(HeavySchema.parse(value)).toEqual({ next: { next: new Date('2031-05-06T07:08:09Z') } });
  value.next.next = true;
  expect(HeavySchema.safeParse(value).success).toBe(false);
});

describe('deep-reply', () => {
  const thread = (levels: number) =>
    `${'{"text":"a","reply":'.repeat(levels - 1)}{"text":"[{\\"["}${'}'.repeat(levels - 1)}`;
  const TOO_DEEP = expect.stringContaining('nested too deeply, beyond 256 levels');

  test.each(MODES)('in %s mode 256 levels pass, and more get a clear error', async (validation) => {
    expect((await api.call('forum', 'getThread', thread(256), { validation })).value).toEqual(JSON.parse(thread(256)));
    for (const levels of [257, 10_000]) {
      const { error } = await api.call('forum', 'getThread', thread(levels), { validation });
      expect(error).toMatchObject({ kind: 'INVALID_RESPONSE', message: TOO_DEEP });
    }
  });

  test('the stack holds 256 levels of nested combinations, valid or not', async () => {
    const heavy = (leaf: unknown) => nested(256, leaf, (next) => ({ next }));
    expect((await api.call('echo', 'getHeavy', heavy(1))).error).toBeUndefined();
    expect((await api.call('echo', 'getHeavy', heavy(true))).error?.kind).toBe('INVALID_RESPONSE');
  });

  test('a refusal keeps its kind, with its body as text', async () => {
    const { error } = await api.call('echo', 'getHeavy', thread(10_000), { status: 409 });
    expect([error?.kind, typeof error?.body]).toEqual(['CONFLICT', 'string']);
  });

  test('an undeclared body and a GraphQL answer get the same error', async () => {
    const outcomes = [
      await api.call('echo', 'echo', thread(10_000)),
      await api.call('graph', 'tree', `{"data":{"tree":${thread(10_000)}}}`),
    ];
    for (const { error } of outcomes) expect(error).toMatchObject({ kind: 'INVALID_RESPONSE', message: TOO_DEEP });
  });

  test('an argument that is too deep, or holds itself, is not sent', async () => {
    const circle: Record<string, unknown> = {};
    circle['next'] = circle;
    for (const value of [JSON.parse(thread(10_000)), circle]) {
      const outcomes = [
        await api.call('echo', 'echo', '', { args: { body: value } }),
        await api.call('graph', 'tree', '', { args: { filter: value } }),
      ];
      for (const { error, sent } of outcomes) {
        expect([error?.kind, error?.message, sent]).toEqual(['INVALID_REQUEST', TOO_DEEP, undefined]);
      }
    }
  });
});
