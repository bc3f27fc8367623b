/** Whether a file is code, which may have GraphQL documents embedded in it. */
export function isScript(path: string): boolean {
  return /\.([cm]?[jt]sx?|vue|svelte)$/.test(path);
}

/** A quick test before parsing. It may give a false positive, but never a false negative. */
export function mayEmbedGraphql(code: string): boolean {
  return /\b(gql|graphql)\s*(<[^`]*>\s*)?(\(\s*)?`|\/\*\s*graphql\s*\*\/|`\s*#graphql/i.test(code);
}

/** Whether a file is a script or a component, and so can import a library. */
export function mayHaveImports(path: string): boolean {
  return isScript(path) || path.endsWith('.astro');
}
