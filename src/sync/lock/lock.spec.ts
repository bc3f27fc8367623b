import { scratchFolder } from '../../../test/support/library.js';
import { Disk } from '../../base/disk.js';
import { emptyLock, LOCK_FILE, printLock, readLockedInputs } from './lock.js';

const read = { inputs: new Map([['api.yaml', 'a1']]), globs: [['b2', 'app/**/*.graphql']] };
const text = printLock({ ...emptyLock(), ...read, files: new Map([['a.gen.ts', { unformatted: 'c', written: 'd' }]]) });

it.each([
  ['as it was written', text],
  ['where one is called files', text.replace('api.yaml', 'files')],
  ['after a checkout on Windows', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['on one line', JSON.stringify(JSON.parse(text))],
])('finds the inputs of a lock %s', (_, saved) => {
  const { inputs, globs } = readLockedInputs(new Disk(scratchFolder({ [LOCK_FILE]: saved })), '.');
  expect([[...inputs.values()], globs]).toEqual([['a1'], read.globs]);
});
