import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/base/package-root.js';

interface Option {
  type: 'array' | 'boolean' | 'string';
  description: string;
  enum?: string[];
  default?: unknown;
  $default?: { $source: string };
}

const VALUES = { array: 'list', boolean: 'flag', string: 'text' };
const read = (path: string) => readFileSync(join(packageRoot, path), 'utf8');
const [, generatorsPart = '', executorsPart = ''] = read('docs/reference.md').split(/^## .*/m);

function rowFor(name: string, option: Option) {
  return [
    `\`${option.$default?.$source === 'argv' ? '' : '--'}${name}\``,
    option.enum?.map((value) => `\`${value}\``).join(', ') ?? VALUES[option.type],
    option.description + (option.default ? ` By default \`${option.default}\`.` : ''),
  ];
}

describe.each([
  ['generators', generatorsPart],
  ['executors', executorsPart],
])('the reference of the %s', (kind, part) => {
  const entries: Record<string, { schema: string }> = JSON.parse(read(`${kind}.json`))[kind];
  const [, ...texts] = part.split(/^### /m);
  const sections = new Map(texts.map((text) => [text.slice(0, text.indexOf('\n')), text]));

  it('has a section for each', () => {
    expect([...sections.keys()].sort()).toEqual(Object.keys(entries).sort());
  });

  it.each(Object.entries(entries))('has the options of %s as its schema has them', (name, { schema }) => {
    const options: Record<string, Option> = JSON.parse(read(schema)).properties;
    const lines = sections.get(name)?.match(/^\| `.*/gm) ?? [];
    const rows = lines.map((line) => line.slice(2, -2).trimEnd().split(/ +\| /));
    expect(rows).toEqual(Object.entries(options).map(([option, details]) => rowFor(option, details)));
  });
});
