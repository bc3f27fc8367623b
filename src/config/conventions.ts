/**
 * What a `version` of `data-layer.json` fixes: every choice that shows in a generated name or type. A released version
 * never changes, so that a plugin update breaks no program.
 */
export interface Conventions {
  /** Whether names leave out what a back-end framework adds to them: `findAll` for `UsersController_findAll`. */
  shortNames: boolean;
}

export const CONVENTIONS = {
  1: {
    shortNames: false,
  },
  2: {
    shortNames: true,
  },
} as const satisfies Record<number, Conventions>;

export type ConfigVersion = keyof typeof CONVENTIONS;

/** The version that new libraries get. */
export const LATEST_VERSION: ConfigVersion = 2;
