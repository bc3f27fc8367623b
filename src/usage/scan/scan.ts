import type ts from 'typescript';
import type { Catalog } from '../catalog.js';
import type { LibraryTypes } from './library-types.js';
import type { Line, Uses } from './uses.js';

/** What the parts of the analysis share while they read one file. */
export interface Scan {
  checker: ts.TypeChecker;
  catalog: Catalog;
  types: LibraryTypes;
  uses: Uses;
  /** The names that modules export something of another name under, as in `export { useGetOrder as useOrder }`. */
  renamedExports: ReadonlySet<string>;
  /** Whether a top-level statement may hold anything of the library. */
  mayReachLibrary(statement: ts.Node): boolean;
  /** The removed methods whose hooks and documents had names that are not known. */
  methodsWithUnknownExports: readonly string[];
  /** From the workspace root. */
  path: string;
  lineOf(node: ts.Node): Line;
  /** The text of a file of the workspace. */
  textOf(path: string): string | undefined;
}
