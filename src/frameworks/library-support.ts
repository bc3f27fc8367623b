import type { FrameworkEmitter } from '../emit/framework.js';

/** What differs between the libraries of two frameworks. */
export interface LibrarySupport {
  emitter: FrameworkEmitter;
  /** A workspace that has one of these packages uses the framework. */
  packages: string[];
  /** What an application imports to set the library up. */
  setUpExport: string;
  /** Added to those of a new library. */
  compilerOptions: object;
  /** Properties, as code, for a new library's Jest config: its own, those of SWC's `jsc`, and those of SWC's parser. */
  jest: { settings?: string[]; compiler?: string[]; parser?: string[] };
  /**
   * Whether a library gets a package.json even where no package manager links it. Without its `sideEffects`, a bundler
   * puts all that the barrel names into an application's first chunk.
   */
  needsManifest: boolean;
}
