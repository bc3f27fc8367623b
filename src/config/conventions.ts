/**
 * What a `version` of `data-layer.json` fixes: every choice that shows in a generated name or type. A released version
 * never changes, so that a plugin update breaks no program.
 */
export interface Conventions {
  /** Whether names leave out what a back-end framework adds to them: `findAll` for `UsersController_findAll`. */
  shortNames: boolean;
  /** Whether paging is also found in object parameters and Hydra collections, and an unknown first page is probed for. */
  widerPaging: boolean;
  /** Whether a page calls the host of the pull URL where the spec has no server, and not the page's own origin. */
  pullHostInBrowser: boolean;
  /** Whether a schema's properties keep the spec's order, also in a pulled snapshot, or are sorted by name. */
  declaredPropertyOrder: boolean;
  /** Whether the `id` of an aggregate, and an id that counts within a parent, such as `iid`, identify nothing. */
  strictIdentities: boolean;
  /** Whether a bare `type: object` is `unknown` where the spec's framework writes it for any value. */
  unknownBareObjects: boolean;
  /** Whether a number that .NET describes as a number or a string of digits is a `number`. */
  dotnetNumbers: boolean;
  /** Whether the folder of a repository with a very long name is shortened, to keep paths within 200 characters. */
  shortPaths: boolean;
  /** Whether a success that declares no content gives the body that comes, typed `unknown`, in place of `undefined`. */
  undeclaredBodies: boolean;
  /** Whether a download is typed `File`, also where the spec calls it a `byte` string or puts an empty JSON schema beside it. */
  fileResults: boolean;
  /** Whether a body that is offered in forms with different schemas takes the values of each. */
  bodyUnions: boolean;
  /** Whether a derived operation gives related entities by identity and label only, and keeps to common server limits. */
  leanSelections: boolean;
  /** Whether each collection under a root field such as `viewer` has a method of its own. */
  namespaceMethods: boolean;
  /** Whether a payload named after its mutation, an aggregate and a result union go to the group of their entity. */
  entityGroups: boolean;
}

const VERSION_1: Conventions = {
  shortNames: false,
  widerPaging: false,
  pullHostInBrowser: false,
  declaredPropertyOrder: false,
  strictIdentities: false,
  unknownBareObjects: false,
  dotnetNumbers: false,
  shortPaths: false,
  undeclaredBodies: false,
  fileResults: false,
  bodyUnions: false,
  leanSelections: false,
  namespaceMethods: false,
  entityGroups: false,
};

const VERSION_2: Conventions = {
  shortNames: true,
  widerPaging: true,
  pullHostInBrowser: true,
  declaredPropertyOrder: true,
  strictIdentities: true,
  unknownBareObjects: true,
  dotnetNumbers: true,
  shortPaths: true,
  undeclaredBodies: true,
  fileResults: true,
  bodyUnions: true,
  leanSelections: true,
  namespaceMethods: true,
  entityGroups: true,
};

export const CONVENTIONS = { 1: VERSION_1, 2: VERSION_2 };

export type ConfigVersion = keyof typeof CONVENTIONS;

/** The version that new libraries get. */
export const LATEST_VERSION: ConfigVersion = 2;
