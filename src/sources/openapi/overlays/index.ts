import { posix } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import type { Warn } from '../../../base/diagnostic.js';
import type { SourceContext } from '../../../model/model.js';
import type { Node } from '../document.js';
import { type SpecFile, withContent } from '../files/spec-file.js';
import type { SpecFiles } from '../files/spec-files.js';
import { childOf, textOf } from '../node.js';
import { type Action, errorAt, type Overlay, readOverlay } from './actions.js';
import { EditedContent, type Location } from './edited-content.js';
import { type Addition, kindOf, Merger } from './merge.js';
import { select } from './queries.js';

/** Applies a source's overlays in order. It comes before any reference is followed. */
export function applyOverlays(main: SpecFile, files: SpecFiles, { config, source, warn }: SourceContext): void {
  const edited = new Map<SpecFile, EditedContent>();
  for (const [index, path] of source.overlays.entries()) {
    const overlay = readOverlay(files.read(path, config.placeOf('sources', source.name, 'overlays', index)));
    const file = extendedPart(overlay.file, main, files) ?? main;
    const content = edited.get(file) ?? new EditedContent(file);
    edited.set(file, content);
    for (const action of overlay.actions) applyAction(action, overlay, content, warn);
  }
  for (const [file, content] of edited) files.replace(withContent(file, content));
}

/** `extends` can pick one file of a split spec. Where it names anything else, it is another address of the main file. */
function extendedPart({ root }: SpecFile, main: SpecFile, files: SpecFiles): SpecFile | undefined {
  const address = textOf(childOf(root, 'extends'));
  if (address === undefined || URL.canParse(address)) return undefined;
  const path = posix.join(posix.dirname(root.file), unescapeUrl(address));
  return path === main.root.file ? undefined : files.referencedFrom(main, path);
}

function applyAction(action: Action, overlay: Overlay, content: EditedContent, warn: Warn): void {
  const { target, change, operand } = action;
  const { file } = overlay;
  const selectOrWarn = (query: Node): Location[] => {
    const { locations, hint = 'If the spec no longer needs it, delete it.' } = select(query, file, content.value);
    if (locations.length === 0) {
      const cause = `${String(query.value).trim()} matches nothing in the spec.`;
      const remedy = `The action is skipped. ${hint}`;
      warn({ ...file.placeOf(query.pointer), kind: 'unmatched-overlay-target', cause, remedy });
    }
    return locations;
  };

  const targets = selectOrWarn(target);
  if (targets.length === 0) return;
  if (change === 'remove') {
    if (targets.every((location) => location.length > 0)) return content.remove(targets);
    throw errorAt(file, target, 'The whole document cannot be removed.', 'Target a part of it.');
  }
  const kinds = new Set(targets.map((location) => kindOf(content.valueAt(location))));
  if (kinds.size > 1) {
    const cause = `The target selects values of different kinds: ${[...kinds].join(' and ')}.`;
    throw errorAt(file, target, cause, 'Narrow it with a filter, or give each kind an action of its own.');
  }

  const written = { file, pointer: operand.pointer };
  let addition: Addition = { value: operand.value, origin: written };
  if (change === 'copy') {
    const [original, ...others] = selectOrWarn(operand);
    if (!original) return;
    if (others.length > 0)
      throw errorAt(file, operand, `"copy" selects ${others.length + 1} values.`, 'Narrow it to one.');
    // Copied first, since a target may lie inside the original.
    addition = { value: content.copyOf(content.valueAt(original)), origin: content.originOf(original) };
  }
  const merger = new Merger(content, overlay.replacesOtherKinds, change === 'copy' ? written : undefined);
  for (const location of targets) merger.mergeIntoTarget(location, addition);
}
