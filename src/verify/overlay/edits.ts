import { posix } from 'node:path';
import { relativeTo } from '../../base/file-system.js';
import { isRecord, pointerKeys } from '../../base/json.js';
import type { Node, SpecDocument } from '../../sources/openapi/document.js';
import { childOf, identityOf, itemsOf, recordOf } from '../../sources/openapi/node.js';
import { type Action, actionsBetween, type Location } from './actions.js';

/** The whole content of one file of a spec. */
export function rootOf(document: SpecDocument, file: string): Node {
  const { root } = document;
  const address = relativeTo(posix.dirname(root.file), file).split('/').map(encodeURIComponent).join('/');
  return file === root.file ? root : document.resolve(`./${address}`, root);
}

/** Turns new values for parts of a spec into overlay actions. Each edit sees the earlier ones inside its part. */
export class Edits {
  readonly actionsByFile = new Map<string, Action[]>();
  private readonly edited = new Map<string, Record<string, unknown>>();

  constructor(private readonly document: SpecDocument) {}

  valueOf(node: Node): unknown {
    if (isRecord(node.value) || this.edited.has(identityOf(node))) return this.objectAt(node);
    return Array.isArray(node.value) ? itemsOf(node).map((item) => this.valueOf(item)) : node.value;
  }

  /** The node need not exist, nor those above it. */
  set(node: Node, value: Record<string, unknown>, description: string): void {
    const keys = pointerKeys(node.pointer);
    const { owner, location } = this.nearestObject(node.file, keys);
    const isAbsent = node.value === undefined;
    const before = isAbsent ? {} : this.objectAt(owner);
    this.edited.set(identityOf(node), value);
    const nested = keys.slice(location.length).reduceRight((inner, key) => ({ [key]: inner }), value);
    const after = isAbsent ? nested : this.objectAt(owner);

    const actions = actionsBetween(before, after, location);
    const described = actions.map(({ target, ...change }, index) => ({
      target,
      ...(index === 0 && { description }),
      ...change,
    }));
    this.actionsByFile.set(node.file, [...(this.actionsByFile.get(node.file) ?? []), ...described]);
  }

  private objectAt(node: Node): Record<string, unknown> {
    const edited = this.edited.get(identityOf(node));
    if (edited) return edited;
    return Object.fromEntries(Object.keys(recordOf(node)).map((key) => [key, this.valueOf(childOf(node, key))]));
  }

  /** The last object on the way along some keys. */
  private nearestObject(file: string, keys: readonly string[]): { owner: Node; location: Location } {
    let node = rootOf(this.document, file);
    let nearest: { owner: Node; location: Location } = { owner: node, location: [] };
    const location: (string | number)[] = [];
    for (const key of keys) {
      location.push(Array.isArray(node.value) ? Number(key) : key);
      node = childOf(node, key);
      if (isRecord(node.value)) nearest = { owner: node, location: [...location] };
    }
    return nearest;
  }
}
