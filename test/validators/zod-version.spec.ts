// The runtime reads `_zod.def` and wraps `_zod.run`. These fail first where a new Zod changes either.
import * as z from 'zod';
import { PACKAGES } from '../../src/sync/packages/versions.js';

it('gives a new workspace the minor version of Zod that the tests run on', () => {
  const { major, minor } = z.core.version;
  expect(PACKAGES.get('zod')?.version).toMatch(new RegExp(`^~${major}\\.${minor}\\.`));
});

it.each([
  ['an object', (inner: z.ZodType) => z.object({ key: inner }).parse({ key: 'a' })],
  ['an array', (inner: z.ZodType) => z.array(inner).parse(['a'])],
  ['a union', (inner: z.ZodType) => z.union([z.number(), inner]).parse('a')],
  ['a lazy schema', (inner: z.ZodType) => z.lazy(() => inner).parse('a')],
])('validates a part of %s through its run function', (_, parseAround) => {
  const inner = z.string();
  const { run } = inner._zod;
  const seen: unknown[] = [];
  inner._zod.run = (payload, context) => {
    seen.push(payload.value);
    return run(payload, context);
  };
  parseAround(inner);
  expect(seen).toEqual(['a']);
});
