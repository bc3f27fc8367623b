import { createScanner, findNodeAtLocation, parseTree, stripComments, type Node } from 'jsonc-parser';
import { decodeText, lineEndOf } from './decode.js';
import type { FileSystem } from './file-system.js';
import { JsonDocument, type JsonPath } from './json-document.js';

/**
 * Edits a JSON file of the user's in place: comments, layout and line ends stay. jsonc-parser's own `modify` would
 * reflow the lines around an edit, and take a trailing comment away from its entry.
 */
export class JsonFile<T = unknown> {
  private text: string;
  private readonly original: string;

  /** A file that is not there starts as an empty object. */
  constructor(
    private readonly files: FileSystem,
    readonly path: string,
  ) {
    const bytes = files.read(path) ?? Buffer.from('{}\n');
    this.original = bytes.toString();
    this.text = decodeText(bytes, path);
    // Refuses a file that is not JSON, with the place of the fault.
    new JsonDocument(this.text, path);
  }

  /** Not validated: `T` is what the caller expects of the file. */
  get value(): T {
    return new JsonDocument(this.text, this.path).value as T;
  }

  /** Creates missing parent objects. */
  set(path: JsonPath, value: unknown): void {
    const node = this.nodeAt(path);
    const parentPath = path.slice(0, -1);
    const key = String(path.at(-1));
    const parent = this.nodeAt(parentPath);
    if (node) this.splice(node.offset, endOf(node), this.print(value, this.indentAt(node.offset)));
    else if (parent?.type === 'object') this.insert(parent, `${JSON.stringify(key)}: `, value);
    else this.set(parentPath, { [key]: value });
    this.save();
  }

  /** Adds to a list, unless it is there. A single value in the list's place becomes its first item. */
  add(path: JsonPath, item: unknown): void {
    const node = this.nodeAt(path);
    const present = node && new JsonDocument(this.text.slice(node.offset, endOf(node)), this.path).value;
    const items = [present ?? []].flat();
    if (items.some((each) => JSON.stringify(each) === JSON.stringify(item))) return;
    if (node?.type !== 'array') return this.set(path, [...items, item]);
    this.insert(node, '', item);
    this.save();
  }

  /** Removes a key with its line, where it has one to itself. Comments stay. */
  remove(path: JsonPath): void {
    const entry = this.nodeAt(path)?.parent;
    if (entry?.type !== 'property') return;
    const siblings = entry.parent?.children ?? [];
    const previous = siblings[siblings.indexOf(entry) - 1];
    const ownComma = this.commaAfter(entry);
    if (ownComma !== undefined) this.splice(ownComma, ownComma + 1, '');
    const before = this.text.slice(0, entry.offset);
    const after = this.text.slice(endOf(entry));
    const hasOwnLine = /\n[ \t]*$/.test(before) && /^[ \t]*\n/.test(after);
    this.text = hasOwnLine ? before.replace(/\n[ \t]*$/, '') + after.replace(/^[ \t]*/, '') : before + after;
    const lastComma = ownComma === undefined && previous ? this.commaAfter(previous) : undefined;
    if (lastComma !== undefined) this.splice(lastComma, lastComma + 1, '');
    this.save();
  }

  private commaAfter(node: Node): number | undefined {
    const scanner = createScanner(this.text, true);
    scanner.setPosition(endOf(node));
    scanner.scan();
    return this.text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
  }

  private nodeAt(path: JsonPath): Node | undefined {
    const root = parseTree(this.text, [], { allowTrailingComma: true });
    return root && findNodeAtLocation(root, [...path]);
  }

  private insert(container: Node, label: string, value: unknown): void {
    const last = container.children?.at(-1);
    const start = last ? endOf(last) : container.offset + 1;
    const tail = this.text.slice(start, endOf(container) - 1);
    const outer = this.indentAt(container.offset);
    if (last && !tail.includes('\n')) return this.splice(start, start, `, ${label}${this.print(value, outer)}`);

    const inner = last ? this.indentAt(last.offset) : outer + this.indentUnit();
    const entry = `\n${inner}${label}${this.print(value, inner)}`;
    const hasTrailingComma = stripComments(tail).includes(',');
    const separator = last && !hasTrailingComma ? ',' : '';
    const replacement = `${separator}${tail.trimEnd()}${entry}${hasTrailingComma ? ',' : ''}\n${outer}`;
    this.splice(start, start + tail.length, replacement);
  }

  private print(value: unknown, indent: string): string {
    return JSON.stringify(value, null, this.indentUnit()).replaceAll('\n', `\n${indent}`);
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';
  }

  private indentUnit(): string {
    return /^[ \t]+(?=")/m.exec(this.text)?.[0] ?? '  ';
  }

  private splice(start: number, end: number, text: string): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
  }

  private save(): void {
    const text = this.text.replaceAll('\n', lineEndOf(this.original));
    this.files.write(this.path, this.original.startsWith('\uFEFF') ? `\uFEFF${text}` : text);
  }
}

export function writeJson(files: FileSystem, path: string, value: unknown): void {
  files.write(path, `${JSON.stringify(value, null, 2)}\n`);
}

function endOf(node: Node): number {
  return node.offset + node.length;
}
