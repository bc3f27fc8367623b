import { relativeTo } from '../../base/file-system.js';

export const MAIN_ENTRY = 'src/index.ts';

export const CONTRACTS = 'src/lib/contracts/*/index.ts';

/**
 * A library's file as `paths` in the root tsconfig names it. Of the paths that begin with a project's source root,
 * `nx g move` updates only the first; so the others begin with `<root>/./src`.
 */
export function pathEntry(root: string, file: string, baseUrl = '.'): string {
  const folder = relativeTo(baseUrl, root);
  return `${folder.startsWith('../') ? '' : './'}${folder}/${file === MAIN_ENTRY ? '' : './'}${file}`;
}
