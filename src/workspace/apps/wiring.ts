import type { FileSystem } from '../../base/file-system.js';
import type { Library } from '../project/library.js';
import type { Script } from './script.js';

/** How one framework's applications get a data layer. */
export interface Wiring {
  /** What an application that has the provider imports, and from which entry point. */
  sign: [name: string, entryPoint: string];
  /**
   * Gives the file that now makes the client. Where it finds no safe place it writes nothing.
   * @param optionsFile Exports the client's options, where they have a file of their own.
   */
  wire(scripts: Script[], library: Library, files: FileSystem, optionsFile?: string): string | undefined;
  /** What to do by hand then. */
  instruction(library: Library): string[];
}
