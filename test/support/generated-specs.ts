import { expect } from 'expect';
import { globSync } from 'node:fs';
import { loadBundle, loadPackage } from './bundle.js';
import type { LibraryExports, Method, RepositoryClass, StreamMethod } from './exports.js';
import type { Library } from './library.js';

type TestedClass = RepositoryClass<Record<string, Method | StreamMethod<unknown>>>;

type RecordedCall = [Repository: TestedClass, method: string, args: object, ...replies: unknown[]];

/** The generated tests' client, whose `variant` option takes no argument. */
interface TestClient {
  readonly client: { readonly options: { variant(): string | undefined } };
  call(...call: RecordedCall): unknown;
}

type TestClientClass = { readonly prototype: TestClient };

export interface SpecRun<Own = unknown> {
  passed: number;
  /** Each with its full title and its message. */
  failures: string[];
  todos: string[];
  /** The first call of each method and variant, whose arguments are valid. */
  calls: { Repository: TestedClass; method: string; args: object; variant?: string }[];
  /** What the entries export, from the same bundle as the specs. */
  exported: Own & LibraryExports;
}

/**
 * Runs a library's specs in this process, with Jest's own `expect`, in a small part of the time that Jest would take.
 * @param entries Further files to load.
 */
export async function runGeneratedSpecs<Own>(
  { folder }: Pick<Library, 'folder'>,
  ...entries: string[]
): Promise<SpecRun<Own>> {
  const titles: string[] = [];
  const tests: [string, () => Promise<void>][] = [];
  const todos: string[] = [];
  const titleOf = (title: string): string => [...titles, title].join(' > ');
  const runner = {
    expect,
    describe(title: string, body: () => void) {
      titles.push(title);
      body();
      titles.pop();
    },
    it: Object.assign((title: string, body: () => Promise<void>) => tests.push([titleOf(title), body]), {
      todo: (title: string) => todos.push(titleOf(title)),
    }),
  };

  const specs = globSync('src/**/*.spec.ts', { cwd: folder }).sort();
  const probe = globSync('src/lib/data-access/testing/probe.gen.ts', { cwd: folder });
  const exported = evaluate<SpecRun<Own>['exported'] & { TestClient?: TestClientClass }>(
    folder,
    [...specs, ...probe, ...entries],
    runner,
  );
  const calls = recordCalls(exported.TestClient);
  const failures: string[] = [];
  for (const [title, body] of tests)
    await Promise.resolve()
      .then(body)
      .catch((error: Error) => failures.push(`${title}\n${error.message}`));
  return { passed: tests.length - failures.length, failures, todos, calls, exported };
}

function evaluate<Exports>(folder: string, entries: string[], runner: object): Exports {
  const load = (name: string): unknown => (name === '@jest/globals' || name === 'vitest' ? runner : loadPackage(name));
  return loadBundle(folder, entries, load);
}

function recordCalls(TestClient: TestClientClass | undefined): SpecRun['calls'] {
  const calls: SpecRun['calls'] = [];
  if (!TestClient) return calls;
  const original = TestClient.prototype.call;
  TestClient.prototype.call = function (Repository, method, args, ...rest) {
    const variant = this.client.options.variant();
    const isKnown = calls.some(
      (each) => each.Repository === Repository && each.method === method && each.variant === variant,
    );
    if (!isKnown) calls.push({ Repository, method, args, variant });
    return original.call(this, Repository, method, args, ...rest);
  };
  return calls;
}
