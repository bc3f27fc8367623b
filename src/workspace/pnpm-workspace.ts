import { parseDocument, type Document } from 'yaml';
import { decodeText } from '../base/decode.js';
import type { FileSystem } from '../base/file-system.js';
import { PNPM_WORKSPACE } from './workspace.js';

/** Edits pnpm's settings, keeping their comments. Gives false where the workspace has no such file. */
export function editPnpmWorkspace(files: FileSystem, edit: (document: Document) => void): boolean {
  const bytes = files.read(PNPM_WORKSPACE);
  if (!bytes) return false;
  const document = parseDocument(decodeText(bytes, PNPM_WORKSPACE));
  const before = document.toString();
  edit(document);
  if (document.toString() !== before) files.write(PNPM_WORKSPACE, document.toString());
  return true;
}
