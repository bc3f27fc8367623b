import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import type * as Yaml from 'yaml';
import { isRecord, pointerTo } from '../../../base/json.js';
import { DEEPEST_NESTING, type Parsed, type SourceText } from './source-text.js';
import { isDataKey, meantScalar, type Setting } from './yaml-scalars.js';

/** Aliases may add this many values, and ten more for each character of the file. */
const ALIAS_ALLOWANCE = 1_000_000;

export function parseYaml(source: SourceText): Parsed {
  // Not `import()`: a reference can lead to the first YAML file in the middle of synchronous work.
  const yaml: typeof Yaml = createRequire(__filename)('yaml');
  // The library's own checks of keys and aliases take quadratic time, so the builder makes them.
  const options = { schema: 'core', merge: false, uniqueKeys: false, prettyErrors: false } as const;
  const documents = withinStack(source, () => yaml.parseAllDocuments(source.text, options));
  const [error] = documents.flatMap((document) => document.errors);
  if (error?.code === 'RESOURCE_EXHAUSTION') throw source.tooDeepAt(error.pos[0]);
  if (error) throw source.errorAt(error.pos[0], `This is not valid YAML: ${error.message}.`, 'Mend the syntax here.');

  const [first, second] = documents.filter(({ contents }) => !yaml.isScalar(contents) || contents.value !== null);
  if (second) throw source.errorAt(second.range[0], 'The file holds several YAML documents.', 'Keep one to a file.');
  const builder = new ValueBuilder(yaml, source);
  const { value } = builder.build(first?.contents, { pointer: '', depth: 1, key: '' });
  return { value, offsetOf: (keys) => builder.offsetOf(value, keys, first?.contents?.range[0] ?? 0) };
}

function withinStack<T>(source: SourceText, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof RangeError ? source.tooDeepAt(0) : error;
  }
}

interface Position extends Setting {
  pointer: string;
  depth: number;
}

/** A value, and how large it is once its aliases are written out. */
interface Built {
  value: unknown;
  size: number;
  height: number;
}

/** Turns the syntax tree into plain values, remembering where each entry stands. */
class ValueBuilder {
  private readonly offsets = new WeakMap<object, Map<string, number>>();
  /** Undefined while the anchored value is still being built. */
  private readonly anchors = new Map<string, Built | undefined>();
  private allowance: number;

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly source: SourceText,
  ) {
    this.allowance = ALIAS_ALLOWANCE + 10 * source.text.length;
  }

  offsetOf(value: unknown, keys: readonly string[], offset: number): number {
    for (const key of keys) {
      if (typeof value !== 'object' || value === null) break;
      const start = this.offsets.get(value)?.get(key);
      if (start === undefined) break;
      [offset, value] = [start, Reflect.get(value, key)];
    }
    return offset;
  }

  build(node: unknown, at: Position): Built {
    if (!this.yaml.isNode(node)) return { value: null, size: 1, height: 0 };
    if (this.yaml.isAlias(node)) return this.alias(node, at);
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    const built = this.yaml.isScalar(node)
      ? { value: meantScalar(node, at), size: 1, height: 0 }
      : this.collection(node, at);
    if (node.anchor) this.anchors.set(node.anchor, built);
    return built;
  }

  private alias(node: Yaml.Alias, at: Position): Built {
    const refuse = (cause: string, remedy: string): Error => this.source.errorAt(this.startOf(node), cause, remedy);
    const built = this.anchors.get(node.source);
    if (!this.anchors.has(node.source))
      throw refuse(
        `No anchor &${node.source} comes before this alias.`,
        'Add it, or put a text that starts with * in quotes.',
      );
    if (!built) throw refuse(`The alias *${node.source} stands inside its own anchor.`, 'Use $ref for recursion.');
    if (at.depth + built.height - 1 > DEEPEST_NESTING) throw this.source.tooDeepAt(this.startOf(node));
    this.allowance -= built.size;
    if (this.allowance < 0)
      throw refuse('The aliases expand to far more than the file holds.', 'Use $ref for sharing.');
    return built;
  }

  private collection(node: Yaml.YAMLMap | Yaml.YAMLSeq, at: Position): Built {
    if (at.depth > DEEPEST_NESTING) throw this.source.tooDeepAt(this.startOf(node));
    const built: Built = { value: undefined, size: 1, height: 1 };
    const offsets = new Map<string, number>();
    const child = (inner: unknown, key: string, setting: Setting): unknown => {
      const { value, size, height } = this.build(inner, {
        ...setting,
        pointer: pointerTo(at.pointer, key),
        depth: at.depth + 1,
      });
      built.size += size;
      built.height = Math.max(built.height, height + 1);
      return value;
    };
    const value = this.yaml.isMap(node)
      ? this.mapping(node, at, offsets, child)
      : node.items.map((item, index) => {
          offsets.set(String(index), this.startOf(item));
          return child(item, String(index), { ...at, inList: true });
        });
    this.offsets.set(value, offsets);
    return { ...built, value };
  }

  private mapping(
    node: Yaml.YAMLMap,
    at: Position,
    offsets: Map<string, number>,
    child: (inner: unknown, key: string, setting: Setting) => unknown,
  ): object {
    const entries = new Map<string, unknown>();
    const merged: unknown[] = [];
    const ofText = node.get('type') === 'string' || /\/variables\/[^/]*$/.test(at.pointer);
    for (const pair of node.items) {
      const key = this.keyOf(pair.key, at);
      const value = child(pair.value, key, { key, ofText, inData: at.inData || isDataKey(key, at.key) });
      const start = this.startOf(pair.key);
      if (key === '<<' && this.source.text[start] === '<') {
        merged.push(...[value].flat());
        if (merged.every(isRecord)) continue;
        throw this.source.errorAt(start, 'Only mappings can be merged with <<.', 'Name the anchor of a mapping.');
      }
      if (entries.has(key) && !isDeepStrictEqual(entries.get(key), value))
        this.source.reportRepeatedKey(start, pointerTo(at.pointer, key));
      entries.set(key, value);
      offsets.set(key, start);
    }
    for (const other of merged.filter(isRecord)) {
      for (const [key, start] of this.offsets.get(other) ?? []) {
        if (entries.has(key)) continue;
        entries.set(key, other[key]);
        offsets.set(key, start);
      }
    }
    return Object.fromEntries(entries);
  }

  /** A key is its text, so `200` and `1.10` stay as they are spelled. */
  private keyOf(node: unknown, at: Position): string {
    const { value } = this.build(node, { ...at, key: '' });
    if (this.yaml.isScalar(node)) return node.source ?? String(value);
    if (typeof value !== 'object' || value === null) return String(value ?? '');
    throw this.source.errorAt(
      this.startOf(node),
      'A key is not a text.',
      'Put a text that starts with { or [ in quotes.',
    );
  }

  private startOf(node: unknown): number {
    return (this.yaml.isNode(node) ? node.range?.[0] : undefined) ?? 0;
  }
}
