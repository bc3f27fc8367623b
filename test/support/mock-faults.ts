import { isDeepStrictEqual } from 'node:util';
import type { SpecRun } from './generated-specs.js';

/** The entries that these checks need, for a library whose one source has this name. */
export const mockEntries = (source: string): string[] => [
  'src/index.ts',
  'src/testing.ts',
  `src/lib/contracts/${source}/index.ts`,
];

/** Holds every factory against its own validator. `without` lists those that have no sample. */
export function checkFactories({ exported }: SpecRun): { checked: number; without: string[]; faults: string[] } {
  const names = Object.keys(exported).filter((name): name is `mock${string}` => name.startsWith('mock'));
  const without: string[] = [];
  const faults = names.flatMap((name) => {
    let value: unknown;
    try {
      value = exported[name]!();
    } catch (error) {
      without.push(`${name}: ${(error as Error).message}`);
      return [];
    }
    const [issue] = exported[`${name.slice('mock'.length)}Schema`]!.safeParse(value).error?.issues ?? [];
    return issue ? `${name} is invalid at ${issue.path.join('.')}: ${issue.message}` : [];
  });
  return { checked: names.length, without, faults };
}

/**
 * Makes each call of the specs again through the mock client, with strict validation.
 * `misread` lists those whose arguments the mock did not read back exactly, which text on the wire does not always allow.
 */
export async function checkMockClient({ exported, calls }: SpecRun): Promise<{ faults: string[]; misread: string[] }> {
  const client = exported.createMockClient({}, { validation: 'strict' });
  const faults: string[] = [];
  const misread: string[] = [];
  for (const { Repository, method, args, variant } of calls) {
    client.mock.reset();
    try {
      const returned = new Repository(client)[method]!(args, { variant });
      await (Symbol.asyncIterator in returned ? Array.fromAsync(returned) : returned);
      const read = client.mock.calls[0]!.args;
      if (!isDeepStrictEqual(plain(read), plain(args))) misread.push(`${method}: ${show(read)} for ${show(args)}`);
    } catch (error) {
      faults.push(`${method} is not answered: ${(error as Error).message}`);
    }
  }
  await client.dispose();
  return { faults, misread };
}

function show(value: unknown): string {
  return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? `${part}n` : part));
}

function plain(value: unknown): unknown {
  return JSON.parse(show(value));
}
