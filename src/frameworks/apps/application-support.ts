import type { FileSystem } from '../../base/file-system.js';
import type { Script } from './script.js';

/** What differs between the applications of two frameworks. */
export interface ApplicationSupport {
  recognises(project: ProjectFacts): boolean;
  wiring: Wiring;
  preset: PresetSupport;
}

export interface ProjectFacts {
  /** The text of each of its source files. */
  texts: string[];
  isNext: boolean;
  isLibrary: boolean;
}

export interface Project {
  name: string;
  root: string;
}

/** A data layer, as an application knows it. */
export interface WiredLibrary extends Project {
  importPath: string;
}

/** How an application gets a data layer. */
export interface Wiring {
  /** What an application that has the provider imports, and from which entry points it can. */
  providerImport: { name: string; entryPoints: string[] };
  /**
   * Gives the file that now makes the client. Where it finds no safe place it writes nothing.
   * @param optionsFile Exports the client's options, where they have a file of their own.
   */
  wire(scripts: Script[], library: WiredLibrary, files: FileSystem, optionsFile?: string): string | undefined;
  /** What to do by hand then. */
  instruction(library: WiredLibrary): string[];
}

/** Renders one of `templates/preset` to a path. */
export type WriteTemplate = (template: string, path: string, more?: object) => void;

/** How the preset makes an application. Its templates are in `templates/preset/<framework>`. */
export interface PresetSupport {
  /** Nx's plugin, the module that exports its generators, and the options for the two that are run. */
  plugin: { name: string; generators: string; app: object; feature: object };
  /** The extensions of a component's file and of a test's. */
  extensions: { component: string; test: string };
  /** The statement that exports the page from the feature's library. */
  pageExport: string;
  /** What the page's forms import. */
  formPackages: string[];
  /** What `nx serve` takes to run on the real servers. */
  liveFlag: string;
  storybook: {
    /** The package that stories take their types from. */
    framework: string;
    /** The statement with which they import the page. */
    pageImport: string;
    /** Its peers that Nx leaves out, and that npm would take in a later version than the framework's. */
    peers?(versionOf: (name: string) => string | undefined): Record<string, string>;
    /** Gives the stories a style sheet, where importing one does not. */
    addStyles?(files: FileSystem, feature: Project, path: string): void;
  };
  /** Added, as code, to the ESLint config of the feature's library. */
  featureLintBlocks?: string[];
  /** Adds what Nx's generator leaves out of the feature's library. */
  finishFeature?: (files: FileSystem, feature: Project) => void;
  /** Adds the way to run on the real servers, where the build tool has none of its own. */
  addLiveConfiguration?(files: FileSystem, app: Project): void;
  /** Makes development use the file `mocks` in place of `live`, where `live` does not see to that itself. */
  replaceInDevelopment?(files: FileSystem, app: Project, live: string, mocks: string): void;
  /** Makes the application show the feature's page. */
  showPage(files: FileSystem, app: Project, write: WriteTemplate): void;
}
