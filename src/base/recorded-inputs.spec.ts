import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../test/support/library.js';
import { Disk } from './disk.js';
import { fingerprint } from './fingerprint.js';
import { RecordedInputs } from './recorded-inputs.js';

const paths = [
  'app/[id]/a.graphql',
  'app/b.graphql',
  'app/b.gen.ts',
  'app/c.ts',
  'app/node_modules/d.graphql',
  'app/.next/e.graphql',
];
const root = scratchFolder(Object.fromEntries(paths.map((path) => [path, ''])));
symlinkSync(join(root, 'app'), join(root, 'app/loop'));

it.each([
  [['app/**/*.graphql'], ['app/[id]/a.graphql', 'app/b.graphql']],
  [['app/*.{ts,graphql}'], ['app/b.graphql', 'app/c.ts']],
  [['app/[id]/*.graphql'], ['app/[id]/a.graphql']],
  [['**/*.graphql', '!app/b.*'], ['app/[id]/a.graphql']],
  [['app/c.ts', 'app/missing.ts', 'app'], ['app/c.ts']],
  [['../*/app/*'], []],
])('globs %j', (patterns, expected) => {
  expect(new RecordedInputs(new Disk(root)).glob(patterns)).toEqual(expected);
});

it('refuses a file over 256 MiB', () => {
  const folder = scratchFolder({ 'huge.json': '' });
  truncateSync(join(folder, 'huge.json'), 256 * 1024 * 1024 + 1);
  expect(() => new RecordedInputs(new Disk(folder)).text('huge.json', { file: 'x' })).toThrow('larger than 256 MiB');
});

it('gives one fingerprint to a text however it is saved, whether it is read or only checked', () => {
  const text = 'title: Café\nversion: 1\n';
  const saved = {
    plain: text,
    crlf: text.replaceAll('\n', '\r\n'),
    bom: `\uFEFF${text}`,
    wide: Buffer.from(text, 'utf16le'),
    legacy: Buffer.from(text, 'latin1'),
  };
  const inputs = new RecordedInputs(new Disk(scratchFolder(saved)));
  for (const file of Object.keys(saved)) {
    inputs.text(file, { file });
    expect([inputs.read.get(file), inputs.fingerprintOf(file)]).toEqual([fingerprint(text), fingerprint(text)]);
  }
});
