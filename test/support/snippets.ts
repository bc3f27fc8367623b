import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/base/package-root.js';

/** The TypeScript blocks of a page under docs/, as files for a library that the page calls `@acme/data-layer`. */
export function snippetsOf(page: string, isWanted: (code: string) => boolean = () => true): Record<string, string> {
  const text = readFileSync(join(packageRoot, 'docs', page), 'utf8');
  const files = [...text.matchAll(/```(tsx?)\n(.*?)```/gs)]
    .filter(([block]) => isWanted(block))
    .map(([, extension, code = ''], index) => [
      `src/${page.replace('.md', '')}-snippet-${index}.${extension}`,
      code
        .replace(/'@acme\/data-layer\/(contracts\/\w+)'/g, "'./lib/$1/index.js'")
        .replace(/'@acme\/data-layer(?:\/(\w+))?'/g, (_, entryPoint = 'index') => `'./${entryPoint}.js'`),
    ]);
  return Object.fromEntries(files);
}
