import type { Library } from '../../test/support/library.js';
import { sourcesOf } from '../inputs.js';

/** Something that must hold for every generated library. */
export interface Check {
  name: string;
  /** Whether it needs this folder's package. */
  needsInstall?: boolean;
  /** The faults of each library, in their order. */
  faultsOf(libraries: Library[]): string[][];
}

/** The copied runtime is the same in every library and imports nothing generated, so one look at each file is enough. */
export class UnseenFiles {
  private readonly seen = new Set<string>();

  of(library: Library): string[] {
    return sourcesOf(library).filter((path) => {
      if (!/^src\/lib\/data-access\/(core|http|testing)\//.test(path)) return true;
      const key = `${path}\n${library.read(path)}`;
      return !this.seen.has(key) && this.seen.add(key);
    });
  }
}
