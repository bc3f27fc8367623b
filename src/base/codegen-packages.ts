/** The packages that graphql-codegen tries for the name of a plugin or a preset, in its order. */
export function codegenPackagesFor(name: string): string[] {
  return [
    ...['', '-preset', '-template', '-plugin'].map((ending) => `@graphql-codegen/${name}${ending}`),
    ...['', '-template', '-plugin'].map((ending) => `graphql-codegen-${name}${ending}`),
    ...['', '-template'].map((ending) => `codegen-${name}${ending}`),
    name,
  ];
}

/** The preset and the plugins of one entry of `generates`, by name. */
export function codegenModulesOf({
  preset,
  plugins = [],
}: {
  preset?: string;
  plugins?: (string | object)[];
}): string[] {
  const names = plugins.flatMap((plugin) => (typeof plugin === 'string' ? [plugin] : Object.keys(plugin)));
  return preset === undefined ? names : [preset, ...names];
}

export function isLocalModule(name: string): boolean {
  return name.startsWith('.');
}
