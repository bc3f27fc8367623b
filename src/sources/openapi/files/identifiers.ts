import { isRecord } from '../../../base/json.js';
import type { Node } from '../document.js';
import { entriesOf, itemsOf, recordOf } from '../node.js';

/** Their values are data, in which `$id` means nothing. */
const DATA_KEYS = new Set(['const', 'enum', 'example', 'examples']);

/** The file itself, or a schema with an `$id`: what the references inside it are relative to. */
export interface Resource {
  node: Node;
  uri: string;
  anchors: Map<string, Node>;
}

/** The schemas of one file that have an `$id` or an anchor. */
export class Identifiers {
  /** By absolute URI. */
  private readonly byUri = new Map<string, Resource>();
  private readonly byPointer = new Map<string, Resource>();

  constructor(root: Node) {
    const own = `file:///${encodeURI(root.file)}`;
    this.collect(root, this.declare(root, uriOf(recordOf(root)['$self'], own) ?? own));
  }

  /** What the part of a reference before its `#` means at a place, if that is in this file. */
  resourceAt(address: string, pointer: string): Resource | undefined {
    while (!this.byPointer.has(pointer)) pointer = pointer.slice(0, pointer.lastIndexOf('/'));
    const around = this.byPointer.get(pointer);
    return address === '' ? around : this.byUri.get(uriOf(address, around?.uri) ?? '');
  }

  private declare(node: Node, uri: string): Resource {
    const resource = { node, uri, anchors: new Map<string, Node>() };
    this.byPointer.set(node.pointer, resource);
    this.byUri.set(uri, resource);
    return resource;
  }

  private collect(node: Node, outer: Resource): void {
    const { $id, $anchor, $dynamicAnchor } = recordOf(node);
    // Older drafts write an anchor as `$id: '#name'`.
    const oldAnchor = typeof $id === 'string' && $id.startsWith('#') ? $id.slice(1) : undefined;
    const uri = oldAnchor === undefined ? uriOf($id, outer.uri) : undefined;
    const resource = uri === undefined ? outer : this.declare(node, uri);
    for (const anchor of [$anchor, $dynamicAnchor, oldAnchor])
      if (typeof anchor === 'string' && anchor !== '' && !anchor.includes('/')) resource.anchors.set(anchor, node);

    const areNames = node.pointer.endsWith('/properties');
    const entries = entriesOf(node).filter(([key]) => areNames || !DATA_KEYS.has(key));
    for (const child of [...entries.map(([, entry]) => entry), ...itemsOf(node)])
      if (isRecord(child.value) || Array.isArray(child.value)) this.collect(child, resource);
  }
}

function uriOf(reference: unknown, base: string | undefined): string | undefined {
  if (typeof reference !== 'string' || reference === '') return undefined;
  return URL.parse(reference, base)?.href.replace(/#.*/, '');
}
