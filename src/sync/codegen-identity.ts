import { join } from 'node:path';
import { codegenModulesOf, codegenPackagesFor, isLocalModule } from '../base/codegen-packages.js';
import type { Config } from '../config/config.js';
import { findPackage } from './installed.js';

/** The workspace's packages that `codegen` may run, with their versions, which shape the output as the plugin's does. */
export function codegenPackages({ sources, workspaceRoot, root }: Config): Map<string, string> {
  const names = sources
    .flatMap(({ codegen }) => Object.values(codegen).flatMap(codegenModulesOf))
    .filter((name) => !isLocalModule(name));
  const found = names.flatMap((name) =>
    codegenPackagesFor(name)
      .flatMap((candidate): [string, string][] => {
        const version = findPackage(candidate, join(workspaceRoot, root))?.version;
        return version === undefined ? [] : [[candidate, version]];
      })
      .slice(0, 1),
  );
  return new Map(found);
}
