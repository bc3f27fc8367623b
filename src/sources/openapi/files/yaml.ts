import { isDeepStrictEqual } from 'node:util';
import { entryOf, isRecord, pointerTo, setEntry } from '../../../base/json.js';
import { DEEPEST_NESTING, type Parsed, type SourceText } from './source-text.js';
import { isStringSchema, isDataKey, intendedValueOf, type ScalarContext } from './yaml-scalars.js';
import { parseDocuments, type YamlCollection, type YamlNode } from './yaml-tree.js';

/** How many values aliases may add. Nested aliases can expand exponentially. */
const ALIAS_ALLOWANCE = { base: 1_000_000, perCharacter: 10 };

export function parseYaml(source: SourceText): Parsed {
  const [first, second] = parseDocuments(source).filter((node) => node.kind !== 'scalar' || node.value !== null);
  if (second) throw source.errorAt(second.start, 'The file contains several YAML documents.', 'Keep one to a file.');
  const builder = new ValueBuilder(source);
  const value = first ? builder.build(first, { key: '' }).value : null;
  const start = first?.start ?? 0;
  return { value, offsetOf: (keys) => builder.offsetOf(value, keys, start) };
}

/** A value, and how large it is once its aliases are written out. */
interface Built {
  value: unknown;
  size: number;
  height: number;
}

/** Turns the syntax tree into plain values, remembering where each entry is. */
class ValueBuilder {
  private readonly offsets = new Map<unknown, Map<string, number>>();
  /** Undefined while the anchored value is still being built. */
  private readonly anchors = new Map<string, Built | undefined>();
  /** The keys that lead to what is being built. */
  private readonly path: string[] = [];
  private allowance: number;

  constructor(private readonly source: SourceText) {
    this.allowance = ALIAS_ALLOWANCE.base + ALIAS_ALLOWANCE.perCharacter * source.text.length;
  }

  offsetOf(value: unknown, keys: readonly string[], offset: number): number {
    for (const key of keys) {
      const start = this.offsets.get(value)?.get(key);
      if (start === undefined) break;
      offset = start;
      value = entryOf(value, key);
    }
    return offset;
  }

  build(node: YamlNode, context: ScalarContext): Built {
    if (node.kind === 'alias') return this.alias(node.name, node.start);
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    const built =
      node.kind === 'scalar'
        ? { value: intendedValueOf(node, context), size: 1, height: 0 }
        : this.collection(node, context);
    if (node.anchor) this.anchors.set(node.anchor, built);
    return built;
  }

  private alias(name: string, start: number): Built {
    const refuse = (cause: string, remedy: string): Error => this.source.errorAt(start, cause, remedy);
    const built = this.anchors.get(name);
    if (!this.anchors.has(name))
      throw refuse(
        `No anchor &${name} comes before this alias.`,
        'Add it, or put a string that starts with * in quotes.',
      );
    if (!built) throw refuse(`The alias *${name} is inside its own anchor.`, 'Use $ref for recursion.');
    if (this.path.length + built.height > DEEPEST_NESTING) throw this.source.tooDeepAt(start);
    this.allowance -= built.size;
    if (this.allowance < 0)
      throw refuse('The aliases expand to far more than the file holds.', 'Use $ref for sharing.');
    return built;
  }

  private collection(node: YamlCollection, context: ScalarContext): Built {
    if (this.path.length >= DEEPEST_NESTING) throw this.source.tooDeepAt(node.start);
    const built: Built = { value: undefined, size: 1, height: 1 };
    const offsets = new Map<string, number>();
    built.value =
      node.kind === 'mapping' ? this.mapping(node, context, built, offsets) : this.list(node, context, built, offsets);
    this.offsets.set(built.value, offsets);
    return built;
  }

  private child(node: YamlNode, key: string, context: ScalarContext, parent: Built): unknown {
    this.path.push(key);
    const { value, size, height } = this.build(node, context);
    this.path.pop();
    parent.size += size;
    parent.height = Math.max(parent.height, height + 1);
    return value;
  }

  private list(
    { items }: YamlCollection,
    context: ScalarContext,
    built: Built,
    offsets: Map<string, number>,
  ): unknown[] {
    const ofItems = { ...context, inList: true };
    return items.map((item, index) => {
      offsets.set(String(index), item.start);
      return this.child(item, String(index), ofItems, built);
    });
  }

  private mapping(
    { items }: YamlCollection,
    context: ScalarContext,
    built: Built,
    offsets: Map<string, number>,
  ): object {
    const entries: Record<string, unknown> = {};
    const add = (key: string, value: unknown, start: number): void => {
      // Nearly every key takes the plain assignment, which is faster.
      if (key === '__proto__') setEntry(entries, key, value);
      else entries[key] = value;
      offsets.set(key, start);
    };
    const merged: unknown[] = [];
    const inStringSchema = isStringSchema(items, this.path);
    for (const [index, keyNode] of items.entries()) {
      const valueNode = items[index + 1];
      if (index % 2 === 1 || !valueNode) continue;
      const key = this.keyOf(keyNode);
      const inData = context.inData || isDataKey(key, context.key);
      const value = this.child(valueNode, key, { key, inStringSchema, inData }, built);
      if (key === '<<' && keyNode.kind === 'scalar' && keyNode.plain) {
        merged.push(...[value].flat());
        if (merged.every(isRecord)) continue;
        throw this.source.errorAt(
          keyNode.start,
          'Only mappings can be merged with <<.',
          'Name the anchor of a mapping.',
        );
      }
      if (offsets.has(key) && !isDeepStrictEqual(entries[key], value))
        this.source.reportRepeatedKey(keyNode.start, pointerTo('', ...this.path, key));
      add(key, value, keyNode.start);
    }
    for (const other of merged.filter(isRecord)) {
      for (const [key, start] of this.offsets.get(other) ?? []) {
        if (!offsets.has(key)) add(key, other[key], start);
      }
    }
    return entries;
  }

  /** A key is its text, so `200` and `1.10` stay as they are spelled. */
  private keyOf(node: YamlNode): string {
    if (node.kind === 'scalar' && node.plain && node.text.startsWith('\u00a0'))
      throw this.source.errorAt(node.start, 'This line is indented with no-break spaces.', 'Use plain spaces.');
    if (node.kind === 'scalar' && !node.anchor) return node.text;
    const { value } = this.build(node, { key: '' });
    if (typeof value !== 'object' || value === null) return String(value);
    throw this.source.errorAt(node.start, 'A key is not a string.', 'Put a string that starts with { or [ in quotes.');
  }
}
