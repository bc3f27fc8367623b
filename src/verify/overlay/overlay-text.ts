import { Document, isMap, isSeq, parseDocument, visit } from 'yaml';
import { lineEndOf } from '../../base/decode.js';
import type { Action } from './actions.js';

const COMMENT = ` Makes the spec fit recorded traffic. Written by \`nx-data-layer verify --write\`.
 The file is yours to edit: later runs only add to the end of its actions.`;

/** @param extended The file of a split spec that it applies to, from the overlay's folder. */
export function newOverlay(source: string, extended: string | undefined, actions: readonly Action[]): string {
  const info = { title: `Corrections to ${source}`, version: '1' };
  const content = { overlay: '1.1.0', info, ...(extended !== undefined && { extends: extended }), actions };
  const document = new Document(content, { aliasDuplicateObjects: false });
  document.commentBefore = COMMENT;
  visit(document, {
    Seq(_key, list) {
      list.flow = list.items.every((item) => !isMap(item));
    },
    Map(key, mapping) {
      // A schema as short as `{ type: string }` reads best on its property's line.
      mapping.flow =
        key === 'value' &&
        mapping.has('type') &&
        mapping.items.every(
          ({ value }) => !isMap(value) && (!isSeq(value) || value.items.every((item) => !isMap(item))),
        );
    },
  });
  return document.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: true });
}

/**
 * Adds the actions of one overlay to another, and changes no character that is there.
 * Gives undefined where that cannot be done, as when the user has rewritten the list in flow style.
 */
export function appendActions(text: string, addition: string): string | undefined {
  const [present, added] = [actionsRangeOf(text), actionsRangeOf(addition)];
  if (!present || !added) return undefined;
  const lines = addition
    .slice(added.start - added.indent, added.end)
    .trimEnd()
    .split('\n');
  const lineEnd = lineEndOf(text);
  const indented = lines.map((line) => ' '.repeat(present.indent) + line.slice(added.indent) + lineEnd).join('');
  const before = text.slice(0, present.end);
  return before + (before.endsWith('\n') ? '' : lineEnd) + indented + text.slice(present.end);
}

/** From the first dash to the end of the last action's last line. */
function actionsRangeOf(text: string): { start: number; end: number; indent: number } | undefined {
  const actions = parseDocument(text).get('actions', true);
  if (!isSeq(actions) || actions.flow || !actions.range) return undefined;
  const [start, valueEnd] = actions.range;
  const lastLineEnd = text.indexOf('\n', text.slice(0, valueEnd).trimEnd().length);
  return {
    start,
    end: lastLineEnd === -1 ? text.length : lastLineEnd + 1,
    indent: start - text.lastIndexOf('\n', start) - 1,
  };
}
