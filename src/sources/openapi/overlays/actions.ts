import { unescape as unescapeUrl } from 'node:querystring';
import { InputError } from '../../../base/diagnostic.js';
import { isRecord, pointerKeys } from '../../../base/json.js';
import { didYouMean } from '../../../base/suggest.js';
import type { Node } from '../document.js';
import type { SpecFile } from '../files/spec-file.js';
import { childOf, descendantOf, itemsOf, recordOf, textOf } from '../node.js';

const CHANGES = ['update', 'copy', 'remove'] as const;

export interface Action {
  /** A JSONPath query. */
  target: Node;
  change: (typeof CHANGES)[number];
  /** What is at the key that `change` names. */
  operand: Node;
}

/** An Overlay document, checked as far as that can be done without the spec. */
export interface Overlay {
  file: SpecFile;
  /** From 1.1 on, merging values of different kinds is an error. 1.0 leaves it open, and its tools replace. */
  replacesOtherKinds: boolean;
  actions: Action[];
}

export function readOverlay(file: SpecFile): Overlay {
  const minor = minorVersionOf(file);
  const actions = childOf(file.root, 'actions');
  if (!Array.isArray(actions.value))
    throw errorAt(file, actions, '"actions" is not a list.', 'List the actions, each with a "target".');
  return { file, replacesOtherKinds: minor === 0, actions: itemsOf(actions).flatMap((node) => readAction(node, file)) };
}

export function errorAt(file: SpecFile, node: Node, cause: string, remedy: string): InputError {
  return new InputError({ ...file.placeOf(node.pointer), cause, remedy });
}

function minorVersionOf(file: SpecFile): number {
  const stated = childOf(file.root, 'overlay');
  if (stated.value === undefined) {
    const cause = 'This is not an Overlay document: it has no "overlay" field.';
    throw errorAt(file, file.root, cause, 'Start it with "overlay: 1.1.0", and list its changes under "actions".');
  }
  const match = /^1(?:\.([0-2])(?:\.\d+)?)?$/.exec(textOf(stated)?.trim() ?? '');
  if (match) return Number(match[1] ?? 0);
  const cause = `The Overlay version ${JSON.stringify(stated.value)} is not supported.`;
  throw errorAt(file, stated, cause, 'Use 1.0.0, 1.1.0 or 1.2.0.');
}

function readAction(node: Node, file: SpecFile): Action[] {
  const isReference = '$ref' in recordOf(node);
  expectKeys(node, ['target', 'description', ...(isReference ? ['$ref'] : CHANGES)], file);
  const target = childOf(node, 'target');
  if (typeof target.value !== 'string')
    throw errorAt(file, target, 'The action has no target.', 'Give it a JSONPath query, such as "$.info".');

  const fields = isReference ? reusedFields(childOf(node, '$ref'), file) : node;
  const update = childOf(fields, 'update');
  const copy = childOf(fields, 'copy');
  const remove = childOf(fields, 'remove');
  if (typeof (remove.value ?? false) !== 'boolean')
    throw errorAt(file, remove, '"remove" is not true or false.', 'Put what is to go in "target", and write true.');
  if (remove.value) return [{ target, change: 'remove', operand: remove }];
  if (update.value !== undefined && copy.value !== undefined)
    throw errorAt(file, copy, 'The action has both "update" and "copy".', 'Make two actions of it.');
  if (update.value !== undefined) return [{ target, change: 'update', operand: update }];
  if (typeof copy.value === 'string') return [{ target, change: 'copy', operand: copy }];
  if (copy.value !== undefined)
    throw errorAt(file, copy, '"copy" is not a JSONPath query.', 'Name what to copy, or use "update" for a value.');
  if (remove.value === false) return [];
  throw errorAt(file, node, 'The action changes nothing.', 'Give it "update", "copy" or "remove".');
}

/** The fields of a reusable action, which Overlay 1.2 keeps under `components`. */
function reusedFields(reference: Node, file: SpecFile): Node {
  const reusable = descendantOf(file.root, 'components', 'actions');
  const pointer = /^#\/components\/actions(\/[^/]+)$/.exec(String(reference.value))?.[1];
  const [name = ''] = pointerKeys(unescapeUrl(pointer ?? ''));
  const fields = descendantOf(reusable, name, 'fields');
  if (childOf(reusable, name).value === undefined) {
    const remedy = didYouMean(name, Object.keys(recordOf(reusable))) ?? 'Refer to "#/components/actions/<name>".';
    throw errorAt(file, reference, `${JSON.stringify(reference.value)} does not exist.`, remedy);
  }
  expectKeys(childOf(reusable, name), ['description', 'fields'], file);
  expectKeys(fields, ['description', ...CHANGES], file);
  return fields;
}

/** A misspelt key would otherwise silently leave the spec uncorrected. */
function expectKeys(node: Node, known: readonly string[], file: SpecFile): void {
  const list = `Its keys are ${known.join(', ')}.`;
  if (!isRecord(node.value)) throw errorAt(file, node, 'This is not an object.', list);
  const stray = Object.keys(node.value).find((key) => !known.includes(key) && !key.startsWith('x-'));
  if (stray === undefined) return;
  const cause = `${JSON.stringify(stray)} has no meaning here.`;
  throw errorAt(file, childOf(node, stray), cause, didYouMean(stray, known) ?? list);
}
