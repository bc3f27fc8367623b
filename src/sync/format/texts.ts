/** Texts by their path from the workspace root. */
export type Texts = Map<string, string>;
