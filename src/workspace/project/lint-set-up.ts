import type { Workspace } from '../workspace.js';
import { cachedCommand, NO_SET_UP, type ToolSetUp } from './library.js';

const ROOT_CONFIG = /^(eslint\.config\.[cm]?[jt]s|\.eslintrc(\.\w+)?)$/;

const OWN_CONFIG = `import tseslint from 'typescript-eslint';

export default tseslint.configs.recommended;
`;

/** The workspace's own rules apply where it has any. A linter is added only where it has none. */
export function lintSetUp(workspace: Workspace): ToolSetUp {
  if (workspace.usesAny('oxlint', '@biomejs/biome') && !workspace.usesAny('eslint')) return NO_SET_UP;
  const targets: ToolSetUp['targets'] = workspace.infersWith('@nx/eslint/plugin')
    ? {}
    : { lint: { ...cachedCommand('eslint src'), inputs: ['default', '{workspaceRoot}/{eslint.*,.eslintrc*}'] } };
  if (workspace.files.list('.').some(({ name }) => ROOT_CONFIG.test(name))) return { ...NO_SET_UP, targets };
  return { files: { 'eslint.config.mjs': OWN_CONFIG }, targets, packages: ['eslint', 'typescript-eslint'] };
}
