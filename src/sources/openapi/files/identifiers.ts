import { isRecord } from '../../../base/json.js';
import type { Node } from '../document.js';
import { entriesOf, itemsOf, recordOf } from '../node.js';

/** Their values are data, in which `$id` means nothing. */
const DATA_KEYS = new Set(['const', 'enum', 'example', 'examples']);

/** The schemas of one file that have an `$id` or an anchor. */
export class Identifiers {
  /** By absolute URI, with the anchor as its fragment. */
  private readonly nodes = new Map<string, Node>();
  /** The URI that each schema with an `$id` gives to what is inside it, by pointer. */
  private readonly bases = new Map<string, string>();

  constructor(root: Node) {
    const own = `file:///${encodeURI(root.file)}`;
    const base = uriOf(recordOf(root)['$self'], own) ?? own;
    this.declare(root, base);
    this.collect(root, base);
  }

  /** The absolute URI that the part of a reference before its `#` means at a place. */
  uriAt(address: string, pointer: string): string | undefined {
    while (!this.bases.has(pointer)) pointer = pointer.slice(0, pointer.lastIndexOf('/'));
    const base = this.bases.get(pointer);
    return address === '' ? base : uriOf(address, base);
  }

  find(uri: string | undefined, anchor?: string): Node | undefined {
    return this.nodes.get(anchor === undefined ? `${uri}` : `${uri}#${anchor}`);
  }

  private declare(node: Node, uri: string): void {
    this.bases.set(node.pointer, uri);
    this.nodes.set(uri, node);
  }

  private collect(node: Node, outer: string): void {
    const { $id, $anchor, $dynamicAnchor } = recordOf(node);
    // Older drafts write an anchor as `$id: '#name'`.
    const oldAnchor = typeof $id === 'string' && $id.startsWith('#') ? $id.slice(1) : undefined;
    const own = oldAnchor === undefined ? uriOf($id, outer) : undefined;
    if (own !== undefined) this.declare(node, own);
    const base = own ?? outer;
    for (const anchor of [$anchor, $dynamicAnchor, oldAnchor])
      if (typeof anchor === 'string') this.nodes.set(`${base}#${anchor}`, node);

    const areNames = node.pointer.endsWith('/properties');
    const entries = entriesOf(node).filter(([key]) => areNames || !DATA_KEYS.has(key));
    for (const child of [...entries.map(([, entry]) => entry), ...itemsOf(node)])
      if (isRecord(child.value) || Array.isArray(child.value)) this.collect(child, base);
  }
}

function uriOf(reference: unknown, base: string | undefined): string | undefined {
  if (typeof reference !== 'string' || reference === '') return undefined;
  return URL.parse(reference, base)?.href.replace(/#.*/, '');
}
