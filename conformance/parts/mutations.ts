import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { sortedBy } from '../../src/base/order.js';
import { runGeneratedSpecs } from '../../test/support/generated-specs.js';
import { generateLibrary, type Library, writeFiles } from '../../test/support/library.js';
import { generateShopLibrary } from '../../test/support/shop.js';
import { GITHUB, selectSpecs, sourcesOf, type Spec } from '../inputs.js';
import { type Edit, type Mutator, MUTATORS, nodesIn } from '../mutations/mutators.js';
import { type Part, percentage } from '../part.js';

const LEAST_SHARE = 0.95;
/** For each kind of break, in each library. */
const BREAKS = { quick: 2, full: 20 };
const SETTINGS = { version: 2, testRunner: 'jest' };

/** Methods that span the shop's two sources. */
const CHECKOUT = {
  methods: {
    buyer: {
      default: 'rest',
      variants: { rest: 'shop:getCustomer', graphql: { operation: 'bff:customer', nullAs: 'NOT_FOUND' } },
    },
    rename: { operation: 'bff:updateCustomer', args: { input: { id: '$id', '...': '$body' } }, result: 'name' },
  },
};

const LIBRARIES: Record<string, () => Promise<Library>> = {
  shop: () => generateShopLibrary({ ...SETTINGS, repositories: { checkout: CHECKOUT } }),
  'train-travel': () => libraryOf(selectSpecs({ quick: true, specs: ['oas-examples/3.1/json/train-travel'] })[0], '*'),
  'github-gists': () => libraryOf(GITHUB, 'gists/*'),
};

interface Break extends Edit {
  path: string;
}

/** The generated tests fail where the generated operations and contracts are broken. */
export const mutations: Part = {
  name: 'mutations',
  async run({ quick, seed }) {
    const results: { kind: string; isCaught: boolean }[] = [];
    for (const [name, generate] of Object.entries(LIBRARIES).slice(0, quick ? 1 : undefined)) {
      const library = await generate();
      if (await testsFail(library))
        return { summary: 'not measured', faults: [`The tests of ${name} fail as they are.`] };
      for (const mutator of MUTATORS) {
        for (const change of sampleOf(breaksIn(library, mutator), quick ? BREAKS.quick : BREAKS.full, seed)) {
          const isCaught = await failsWith(change, library);
          if (!isCaught) console.log(`  missed in ${name}: ${mutator.kind}: ${describe(change, library)}`);
          results.push({ kind: mutator.kind, isCaught });
        }
      }
    }
    const caughtOf = (some: typeof results): number => some.filter(({ isCaught }) => isCaught).length;
    const byKind = [...Map.groupBy(results, ({ kind }) => kind)].map(
      ([kind, some]) => `${kind} ${caughtOf(some)}/${some.length}`,
    );
    const caught = caughtOf(results);
    return {
      summary: `${caught} of ${results.length} breaks caught (${percentage(caught, results.length)}): ${byKind.join(', ')}`,
      // One miss is more than that share of a quick run.
      faults:
        caught >= Math.floor(results.length * LEAST_SHARE)
          ? []
          : [`Fewer than ${percentage(LEAST_SHARE, 1)} are caught.`],
    };
  },
};

function libraryOf(spec: Spec | undefined, operations: string): Promise<Library> {
  if (!spec) throw new Error('A spec for the mutations is not installed.');
  const repositories = { api: { select: `operation:${operations}` } };
  return generateLibrary({
    files: { 'api.json': readFileSync(spec.path) },
    config: { ...SETTINGS, sources: { api: { schema: 'api.json' } }, repositories },
  });
}

function breaksIn(library: Library, { files, editsAt }: Mutator): Break[] {
  return sourcesOf(library, files).flatMap((path) => {
    const file = ts.createSourceFile(path, library.read(path), ts.ScriptTarget.Latest, true);
    return nodesIn(file).flatMap((node) => editsAt(node).map((edit) => ({ ...edit, path })));
  });
}

/** Shuffled by a hash, so that every run picks the same. */
function sampleOf(breaks: Break[], most: number, seed: number): Break[] {
  return sortedBy(breaks, (change) => hash('sha256', JSON.stringify([seed, change]))).slice(0, most);
}

async function failsWith({ path, start, end, text }: Break, library: Library): Promise<boolean> {
  const original = library.read(path);
  writeFiles(library.folder, { [path]: original.slice(0, start) + text + original.slice(end) });
  try {
    return await testsFail(library);
  } finally {
    writeFiles(library.folder, { [path]: original });
  }
}

/** A break that keeps the tests from loading throws, and so is never counted as caught. */
async function testsFail(library: Library): Promise<boolean> {
  return (await runGeneratedSpecs(library)).failures.length > 0;
}

function describe({ path, start, end, text }: Break, library: Library): string {
  const original = library.read(path);
  const lines = original.slice(0, start).split('\n');
  const brief = (code: string): string => code.replace(/\s+/g, ' ').slice(-60);
  return `${path}:${lines.length}: ${brief(`${lines.at(-1)}${original.slice(start, end)}`)} -> ${brief(text)}`;
}
