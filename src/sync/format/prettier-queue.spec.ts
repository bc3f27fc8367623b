import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../base/package-root.js';
import { formatFromQueue } from './prettier-queue.js';

async function format(text: string) {
  const prettierFolder = join(packageRoot, 'node_modules/prettier');
  const result = await formatFromQueue({
    prettierFolder,
    root: tmpdir(),
    texts: [['a.ts', text]],
    taken: new Int32Array(1),
  });
  return result.formatted[0]?.[1] ?? '';
}

it('gives text that a formatter check accepts, also where prettier needs two passes', async () => {
  const observer = '{ next, error: (error) => end({ error }), complete: () => end({}) }';
  const formatted = await format(
    `function f() { const subscription = connection.execute(call).subscribe(${observer}); }`,
  );
  expect(formatted).toContain('connection.execute(call).subscribe({\n');
  expect(await format(formatted)).toBe(formatted);
});
