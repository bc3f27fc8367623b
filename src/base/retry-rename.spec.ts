import { retryRename } from './retry-rename.js';

function attempt(platform: string, codes: Iterator<string>) {
  const waits: number[] = [];
  const rename = () => {
    const { done, value: code } = codes.next();
    if (!done) throw Object.assign(new Error(code), { code });
  };
  try {
    retryRename(rename, platform, (ms) => waits.push(ms));
    return { waits };
  } catch (error) {
    return { waits, code: (error as Error).message };
  }
}

it('waits a little longer each time that Windows blocks it', () => {
  expect(attempt('win32', ['EPERM', 'EBUSY', 'EACCES'].values())).toEqual({ waits: [10, 20, 30] });
});

it('gives up with the last error', () => {
  const { waits, code } = attempt('win32', Array(1000).fill('EPERM').values());
  expect([code, Math.max(...waits), waits.reduce((sum, ms) => sum + ms)]).toEqual(['EPERM', 100, 10_050]);
});

it.each([
  ['win32', 'ENOSPC'],
  ['linux', 'EACCES'],
])('on %s, %s fails at once', (platform, code) => {
  expect(attempt(platform, [code].values())).toEqual({ waits: [], code });
});

it('can really wait', () => {
  const rename = jest.fn().mockImplementationOnce(() => {
    throw Object.assign(new Error(), { code: 'EBUSY' });
  });
  retryRename(rename, 'win32');
  expect(rename).toHaveBeenCalledTimes(2);
});
