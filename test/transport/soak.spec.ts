import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

it('holds its promises over 1,000 calls at 20% faults, with sign-outs; `npm run soak` makes 10,000', () => {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--expose-gc', '--import', 'tsx', join(__dirname, 'soak.ts'), '1000'],
    { encoding: 'utf8' },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const reports = stdout.trim().split('\n');
  expect(reports.map((line) => JSON.parse(line).subject)).toEqual(['rest', 'graphql']);
});
