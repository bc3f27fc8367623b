import { expect } from 'expect';
import { globSync } from 'node:fs';
import { loadBundle } from './bundle.js';
import type { Library } from './library.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- generated code has no types until it exists */

export interface SpecRun {
  passed: number;
  /** Each with its full title and its message. */
  failures: string[];
  todos: string[];
  /** The first call of each method and variant, whose arguments are valid. */
  calls: { Repository: any; method: string; args: unknown; variant?: string }[];
  /** What the entries export, from the same bundle as the specs. */
  exported: any;
}

/**
 * Runs a library's specs in this process, with Jest's own `expect`, in a small part of the time that Jest would take.
 * @param entries Further files to load.
 */
export async function runGeneratedSpecs({ folder }: Pick<Library, 'folder'>, ...entries: string[]): Promise<SpecRun> {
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
  const exported = evaluate(folder, [...specs, ...probe, ...entries], runner);
  const calls = recordCalls(exported.TestClient);
  const failures: string[] = [];
  for (const [title, body] of tests)
    await Promise.resolve()
      .then(body)
      .catch((error: Error) => failures.push(`${title}\n${error.message}`));
  return { passed: tests.length - failures.length, failures, todos, calls, exported };
}

function evaluate(folder: string, entries: string[], runner: object): any {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the bundle is CommonJS
  const load = (name: string): unknown => (name === '@jest/globals' || name === 'vitest' ? runner : require(name));
  return loadBundle(folder, entries, load);
}

function recordCalls(TestClient: any): SpecRun['calls'] {
  const calls: SpecRun['calls'] = [];
  const original = TestClient?.prototype.call;
  if (!original) return calls;
  TestClient.prototype.call = function (this: any, Repository: any, method: string, args: unknown, ...rest: unknown[]) {
    const variant = this.client.options.variant();
    const isKnown = calls.some(
      (each) => each.Repository === Repository && each.method === method && each.variant === variant,
    );
    if (!isKnown) calls.push({ Repository, method, args, variant });
    return original.call(this, Repository, method, args, ...rest);
  };
  return calls;
}
