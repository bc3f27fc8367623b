import { posix } from 'node:path';
import { relativeTo } from '../../base/file-system.js';
import { isRecord, pointerKeys } from '../../base/json.js';
import type { Node, SpecDocument } from '../../sources/openapi/document.js';
import { childOf, identityOf, itemsOf } from '../../sources/openapi/node.js';
import { type Action, actionsBetween } from './actions.js';

/** The whole content of one file of a spec. */
export function rootOf(document: SpecDocument, file: string): Node {
  const { root } = document;
  const address = relativeTo(posix.dirname(root.file), file).split('/').map(encodeURIComponent).join('/');
  return file === root.file ? root : document.resolve(`./${address}`, root);
}

/** Turns new values for parts of a spec into overlay actions. Each edit sees the earlier ones inside its part. */
export class Edits {
  readonly actionsByFile = new Map<string, Action[]>();
  private readonly edited = new Map<string, unknown>();

  constructor(private readonly document: SpecDocument) {}

  valueOf(node: Node): unknown {
    const edited = this.edited.get(identityOf(node));
    if (edited !== undefined) return edited;
    if (Array.isArray(node.value)) return itemsOf(node).map((item) => this.valueOf(item));
    if (!isRecord(node.value)) return node.value;
    return Object.fromEntries(Object.keys(node.value).map((key) => [key, this.valueOf(childOf(node, key))]));
  }

  /** The node need not exist, nor those above it. */
  set(node: Node, value: Record<string, unknown>, description: string): void {
    const keys = pointerKeys(node.pointer);
    const { owner, location } = this.nearestObject(node.file, keys);
    const isAbsent = node.value === undefined;
    const before = isAbsent ? {} : this.valueOf(owner);
    this.edited.set(identityOf(node), value);
    const nested = keys.slice(location.length).reduceRight((inner, key) => ({ [key]: inner }), value);
    const after = isAbsent ? nested : this.valueOf(owner);

    const actions = actionsBetween(before as Record<string, unknown>, after as Record<string, unknown>, location);
    const described = actions.map(({ target, ...change }, index) => ({
      target,
      ...(index === 0 && { description }),
      ...change,
    }));
    this.actionsByFile.set(node.file, [...(this.actionsByFile.get(node.file) ?? []), ...described]);
  }

  /** The last object on the way along some keys. */
  private nearestObject(file: string, keys: readonly string[]): { owner: Node; location: (string | number)[] } {
    let node = rootOf(this.document, file);
    let nearest = { owner: node, location: [] as (string | number)[] };
    const location: (string | number)[] = [];
    for (const key of keys) {
      location.push(Array.isArray(node.value) ? Number(key) : key);
      node = childOf(node, key);
      if (isRecord(node.value)) nearest = { owner: node, location: [...location] };
    }
    return nearest;
  }
}
