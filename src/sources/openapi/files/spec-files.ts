import { posix } from 'node:path';
import { InputError, type Place, unlessBad, type Warn } from '../../../base/diagnostic.js';
import type { Inputs } from '../../../base/inputs.js';
import { pointerKeys } from '../../../base/json.js';
import { didYouMean } from '../../../base/suggest.js';
import type { Node } from '../document.js';
import { childOf, identityOf, recordOf } from '../node.js';
import { SpecFile } from './spec-file.js';

/** The files of one spec. Each is read when a reference first leads to it. */
export class SpecFiles {
  private readonly files = new Map<string, SpecFile>();
  private readonly resolved = new Map<string, Node>();
  /** The references that `step` is following, to detect a cycle. */
  private readonly following = new Set<string>();

  constructor(
    private readonly inputs: Inputs,
    private readonly warn: Warn,
  ) {}

  open(path: string, namedAt: () => Place): SpecFile {
    let file = this.files.get(path);
    if (!file) {
      file = this.read(path, namedAt());
      this.files.set(path, file);
    }
    return file;
  }

  /** Reads a file without making it a part of the spec. */
  read(path: string, namedAt: Place): SpecFile {
    return new SpecFile(path, this.inputs.text(path, namedAt), this.warn);
  }

  /** Puts a corrected file in the place of the one that was read. */
  replace(file: SpecFile): void {
    this.files.set(file.root.file, file);
  }

  /** The file at a path, if references lead to it from another through any number of files. */
  referencedFrom(start: SpecFile, path: string): SpecFile | undefined {
    const reached = new Set([start]);
    // The set grows during the loop.
    for (const { root } of reached) {
      for (const address of addressesIn(root.value)) {
        const file = unlessBad(() => this.open(this.pathOf(address, root), () => ({ file: root.file })));
        if (file?.root.file === path) return file;
        if (file) reached.add(file);
      }
    }
    return undefined;
  }

  placeOf({ file, pointer }: Node): Place {
    return this.files.get(file)?.placeOf(pointer) ?? { file, pointer };
  }

  resolve(ref: string, from: Node): Node {
    const identified = this.files.get(from.file)?.identifiers && this.byIdentifier(ref, from);
    if (identified) return identified;
    const key = `${from.file}\n${ref}`;
    let target = this.resolved.get(key);
    if (!target) {
      target = this.byLocation(ref, from);
      this.resolved.set(key, target);
    }
    return target;
  }

  private byIdentifier(ref: string, from: Node): Node | undefined {
    const [address, fragment] = splitReference(ref);
    const resource = this.files.get(from.file)?.identifiers?.resourceAt(address, from.pointer);
    if (!resource) return undefined;
    const anchored = resource.anchors.get(fragment);
    if (anchored) return anchored;
    const { node, missing } = this.walk(resource.node, fragment);
    // Inside a schema with an `$id`, people still write `#/components/...` and mean the file.
    return missing === undefined ? node : undefined;
  }

  private byLocation(ref: string, from: Node): Node {
    const [address, fragment] = splitReference(ref);
    const file = this.open(address === '' ? from.file : this.pathOf(address, from), () => this.placeOfRef(from));
    const anchored = file.identifiers?.resourceAt('', '')?.anchors.get(fragment);
    if (anchored) return anchored;
    const { node, missing } = this.walk(file.root, fragment);
    if (missing === undefined) return node;
    const remedy = didYouMean(missing, Object.keys(recordOf(node))) ?? 'Add it, or fix the reference.';
    throw this.errorAt(from, `${JSON.stringify(ref)} does not exist.`, remedy);
  }

  private pathOf(address: string, from: Node): string {
    const quoted = JSON.stringify(address);
    if (/^(https?:)?\/\//i.test(address)) {
      const remedy =
        'Save that file beside the spec and refer to it by a relative path, or let pull-schema fetch both.';
      throw this.errorAt(from, `${quoted} needs the network, and generating works offline.`, remedy);
    }
    const path = decode(address).replaceAll('\\', '/');
    if (/^([a-z][a-z\d+.-]*:|\/)/i.test(path)) {
      const cause = `${quoted} is an absolute address, which leads outside the workspace.`;
      throw this.errorAt(from, cause, 'Refer to a file of the workspace by a relative path.');
    }
    return posix.join(posix.dirname(from.file), path);
  }

  /** Follows a pointer as far as it leads. One whose first slash was forgotten leads to the same place. */
  private walk(start: Node, fragment: string): { node: Node; missing?: string } {
    let node = start;
    if (fragment === '' || fragment === '/') return { node };
    for (const key of pointerKeys(fragment.startsWith('/') ? fragment : `/${fragment}`)) {
      // A name with a bare percent sign is often left unencoded.
      const next = this.step(node, decode(key)) ?? this.step(node, key);
      if (!next) return { node, missing: decode(key) };
      node = next;
    }
    return { node };
  }

  /** The child at a key, also where the node only refers to the object that has it. */
  private step(node: Node, key: string): Node | undefined {
    const child = childOf(node, key);
    if (child.value !== undefined) return child;
    const { $ref } = recordOf(node);
    const identity = identityOf(node);
    if (typeof $ref !== 'string' || this.following.has(identity)) return undefined;
    this.following.add(identity);
    try {
      return this.step(this.resolve($ref, node), key);
    } finally {
      this.following.delete(identity);
    }
  }

  /** The line of the `$ref` itself, with the pointer of the object that has it. */
  private placeOfRef(from: Node): Place {
    const place = this.placeOf(childOf(from, '$ref'));
    return { ...place, pointer: place.pointer?.replace(/\/\$ref$/, '') };
  }

  private errorAt(from: Node, cause: string, remedy: string): InputError {
    return new InputError({ ...this.placeOfRef(from), cause, remedy });
  }
}

/** The other files that the references in a value name. */
function addressesIn(value: unknown, found = new Set<string>()): Set<string> {
  if (typeof value !== 'object' || value === null) return found;
  for (const [key, entry] of Object.entries(value)) {
    if (key === '$ref' && typeof entry === 'string' && !entry.startsWith('#')) found.add(splitReference(entry)[0]);
    else addressesIn(entry, found);
  }
  return found;
}

function splitReference(ref: string): [address: string, fragment: string] {
  const hash = ref.indexOf('#');
  return hash === -1 ? [ref.trim(), ''] : [ref.slice(0, hash).trim(), ref.slice(hash + 1)];
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
