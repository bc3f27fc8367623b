import { createRequire } from 'node:module';
import { Linter } from 'eslint';
import { type Check, UnseenFiles } from './check.js';

/** The rules that Nx gives a new TypeScript project. A warning counts as a fault. */
export function lint(): Check {
  const unseen = new UnseenFiles();
  const linter = new Linter();
  let config: Linter.Config[] | undefined;
  return {
    name: 'eslint',
    needsInstall: true,
    faultsOf(libraries) {
      const rules = (config ??= nxConfig());
      return libraries.map((library) =>
        unseen.of(library).flatMap((path) => {
          const messages = linter.verify(library.read(path), rules, path);
          return messages.map(({ line, ruleId, message }) => `${path}:${line} ${ruleId} ${message}`);
        }),
      );
    },
  };
}

function nxConfig(): Linter.Config[] {
  const { configs } = createRequire(__filename)('@nx/eslint-plugin');
  return ['flat/base', 'flat/typescript', 'flat/javascript'].flatMap((name) => configs[name]);
}
