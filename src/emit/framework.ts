import type { Source } from '../model/model.js';
import type { Module } from './code/module.js';
import type { EmitContext, Files } from './context.js';
import type { RepositoryStyle } from './repositories/style.js';

/** What a framework changes in a library's code. A function that gives text imports what that text names. */
export interface FrameworkEmitter {
  repositories: RepositoryStyle;
  /** The runtime's function that connects a source. The source names it, so that an app bundles only those it calls. */
  connectors: Record<Source['protocol'], [module: string, name: string]>;
  /** The framework's own files. */
  emit(context: EmitContext): Files;
  /** The barrels among them, by the entry point that each is behind. */
  entryPoints: Record<string, string>;
  /** The barrels among them that the main entry point exports too. */
  sharedBarrels: string[];
  /** Adds what else the main entry point exports. */
  addExports(module: Module, context: EmitContext): void;
  /** The types of what it adds to the options of a client. */
  clientOptions(module: Module): string[];
  /** The stand-in for its provider, in the testing entry point: a template, and that template's values. */
  mockProvider?: { template: string; values(module: Module): object };
  facades: FacadeStyle;
  tests: TestStyle;
}

export interface FacadeStyle {
  template: string;
  /** Imports what the template names. */
  addImports(module: Module, hasReads: boolean): void;
  /** Makes a facade in a test, where `client` is a mock client. */
  create(facade: string, repositoryClasses: () => string[], module: Module): string;
}

/** How a test gets a repository and its results. */
export interface TestStyle {
  /** What goes before a test file's imports. */
  preamble: string;
  /** A repository class, as one whose constructor takes the client. */
  withClient(className: string, module: Module): string;
  create(className: string, client: string, module: Module): string;
  /** A call, as something to `await`. */
  promiseOf(call: string, module: Module): string;
}
