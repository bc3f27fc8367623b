import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codegenPackagesFor, isLocalModule } from '../../../base/codegen-packages.js';
import { InputError, type Place } from '../../../base/diagnostic.js';
import { fingerprint } from '../../../base/fingerprint.js';
import type { Config } from '../../../config/config.js';
import type { SourceContext } from '../../../model/model.js';

type Exports = Record<string, unknown>;
type Library = Pick<Config, 'workspaceRoot' | 'root'>;

/** Loads a preset or a plugin: one that the CLI brings, one that the workspace has installed, or a file of the team's. */
export async function loadCodegenModule(name: string, namedAt: Place, context: SourceContext): Promise<Exports> {
  const load = isLocalModule(name) ? localModule(name, namedAt, context) : installedModule(name, namedAt, context);
  try {
    return (await load()) as Exports;
  } catch (error) {
    const [reason] = String(error).split('\n');
    throw new InputError({
      ...namedAt,
      cause: `${name} cannot be loaded: ${reason}`,
      remedy: 'Fix it, or remove it here.',
    });
  }
}

function localModule(name: string, namedAt: Place, { config, inputs }: SourceContext): () => Promise<unknown> {
  const path = posix.join(config.root, name);
  // Reading makes it an input of the check. The Nx daemon outlives an edit, and must not keep the old module.
  const version = fingerprint(inputs.text(path, namedAt));
  const file = join(config.workspaceRoot, path);
  return async () => {
    delete require.cache[file];
    return import(`${pathToFileURL(file).href}?version=${version}`);
  };
}

export function isCodegenModuleInstalled(name: string, library: Library): boolean {
  return loaderOf(name, library) !== undefined;
}

function loaderOf(name: string, { workspaceRoot, root }: Library): (() => unknown) | undefined {
  // The CLI's own and the plugin's come first: a workspace may still hold those of an older CLI.
  const origins = [require.resolve('@graphql-codegen/cli'), __filename, join(workspaceRoot, root, 'package.json')];
  for (const load of origins.map((origin) => createRequire(origin))) {
    const found = codegenPackagesFor(name).find((candidate) => isResolvable(candidate, load));
    if (found) return () => load(found);
  }
  return undefined;
}

function installedModule(name: string, namedAt: Place, { config }: SourceContext): () => unknown {
  const load = loaderOf(name, config);
  if (load) return load;
  throw new InputError({
    ...namedAt,
    cause: `No package for the graphql-codegen plugin or preset ${JSON.stringify(name)} is installed.`,
    remedy: `Install it, usually as @graphql-codegen/${name}. A file of your own starts with ./ or ../.`,
  });
}

function isResolvable(name: string, load: NodeJS.Require): boolean {
  try {
    return load.resolve(name) !== name;
  } catch {
    return false;
  }
}
