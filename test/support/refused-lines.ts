import type { Library } from './library.js';

/**
 * A library's type errors. One on a line of `path` that ends in a comment is given as that comment, so a test can
 * list what must not compile; any other is given in full.
 */
export function refusedLines(library: Library, path: string, flags: 'strict' | 'nx-default'): string[] {
  const lines = library.read(path).split('\n');
  return library.typeErrors(flags).map((error) => {
    const line = error.startsWith(`${path}(`) ? lines[parseInt(error.slice(path.length + 1)) - 1] : undefined;
    return line?.split(' // ')[1] ?? error;
  });
}
