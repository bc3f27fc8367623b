// The manual's own commands, so that what it tells a user to type is what the tests run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKOUT, copyCheckout, packedPlugin } from './pack.js';
import { TestWorkspace } from './workspace.js';

export type Origin = 'a tarball' | 'a git URL';

/** The line of docs/onboarding.md that begins with this text. */
export function commandInManual(start: string): string {
  const lines = readFileSync(join(CHECKOUT, 'docs/onboarding.md'), 'utf8').split(/\r?\n/);
  const [line, another] = lines.filter((each) => each.startsWith(start));
  if (line === undefined || another !== undefined) throw new Error(`The manual has no one command "${start}".`);
  return line.replace(/ +#.*/, '');
}

/** The manual's `$PLUGIN`. */
export async function pluginFrom(origin: Origin): Promise<{ PLUGIN: string }> {
  if (origin === 'a tarball') return { PLUGIN: `file:${packedPlugin()}` };
  const repository = new TestWorkspace(copyCheckout());
  await repository.run('git init');
  await repository.commit();
  return { PLUGIN: `git+${pathToFileURL(repository.root)}` };
}
