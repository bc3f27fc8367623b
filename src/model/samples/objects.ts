import type { ObjectShape, Rule, Shape } from '../shape.js';
import { type Candidates, highest, inside, lowest, type Search, type Position } from './candidates.js';
import { shapesOfKey } from './property-shapes.js';
import { simpleValue } from './simple-values.js';
import { sizeOf } from './sample.js';
import { isUsuallyAbsent } from './plausible-values.js';

/** How many other values are tried for one property, if the first object breaks a rule. */
const VARIATIONS = 50;
/** How many names are tried for an undeclared property, for each pattern. */
const MAX_KEYS = 1000;
/** A map gets one entry, under the first of this many keys that its schema allows. */
const MAP_KEY_TRIES = 3;

type Entries = Map<string, unknown>;

/** Objects that fit all the parts: first a full one, then a minimal one, then variations of that. */
export class ObjectBuilder {
  private readonly declared: string[];
  private readonly required = new Set<string>();
  private readonly keyShapes: Shape[];
  private readonly max: number;

  constructor(
    private readonly parts: readonly ObjectShape[],
    rules: readonly Rule[],
    private readonly position: Position,
    private readonly search: Search,
  ) {
    const declared = new Set<string>();
    for (const { properties } of parts) {
      for (const { name, required } of properties) {
        declared.add(name);
        if (required) this.required.add(name);
      }
    }
    this.declared = [...declared];
    // A set's iteration also visits what is added on the way.
    for (const name of this.required) {
      for (const rule of rules) {
        if (rule.kind === 'dependentRequired' && rule.property === name)
          rule.required.forEach((each) => this.required.add(each));
      }
    }
    this.max = lowest(parts.map((part) => part.maxProperties));
    this.keyShapes = rules.flatMap((rule) => (rule.kind === 'propertyNames' ? [rule.shape] : []));
  }

  candidates(): Iterable<unknown> {
    const min = highest(this.parts.map((part) => part.minProperties));
    return this.entrySets(min)
      .filter(({ size }) => size >= min && size <= this.max)
      .map((entries) => this.objectOf(entries));
  }

  private objectOf(entries: Entries): Record<string, unknown> {
    const inOrder = this.search.keepsPropertyOrder ? this.declared.filter((name) => entries.has(name)) : [];
    // The remaining keys follow in sorted order. `fromEntries` keeps a repeated key at its first position.
    const names = inOrder.length === entries.size ? inOrder : [...inOrder, ...[...entries.keys()].sort()];
    return Object.fromEntries(names.map((name) => [name, entries.get(name)]));
  }

  private *entrySets(min: number): Candidates<Entries> {
    const needed: Entries = new Map();
    for (const name of this.required) if (!this.fill(needed, name, Infinity)) return;
    // It may be optional, but Apollo's cache cannot identify an object without it.
    if (this.declared.includes('__typename')) this.fill(needed, '__typename', Infinity);
    const optional = this.declared.filter((name) => !this.required.has(name));

    const usual = optional.filter((name) => !isUsuallyAbsent(name));
    const sizeLimit = this.search.sizeLimitAt(this.position);
    const isMap = this.declared.length === 0 && this.parts.some(describesOtherKeys);
    const full = isMap
      ? this.extended(needed, this.newKeys().take(MAP_KEY_TRIES), 1, sizeLimit)
      : this.extended(needed, usual, Infinity, sizeLimit);
    yield full;

    // `minProperties` is met with declared properties first, and then with undeclared ones.
    const withOptional = this.extended(needed, optional, min, Infinity);
    const minimal = this.extended(withOptional, this.newKeys(), min, Infinity);
    if (minimal.size < min) return;
    if (minimal.size !== full.size) yield minimal;

    for (const [name, value] of full) if (!minimal.has(name)) yield new Map(minimal).set(name, value);
    for (const name of (minimal.size > 0 ? minimal : full).keys()) {
      for (const other of this.valuesOf(name).drop(1).take(VARIATIONS)) yield new Map(minimal).set(name, other);
    }
  }

  /** A copy with these names filled in until it has `count` entries. A value larger than `sizeLimit` is skipped. */
  private extended(entries: Entries, names: Iterable<string>, count: number, sizeLimit: number): Entries {
    const limit = Math.min(count, this.max);
    const extended = new Map(entries);
    if (sizeLimit === 0 || extended.size >= limit) return extended;
    for (const name of names) {
      const allowed = this.keyShapes.every((shape) => this.search.fits(name, shape));
      if (allowed && !extended.has(name)) this.fill(extended, name, sizeLimit);
      if (extended.size >= limit) break;
    }
    return extended;
  }

  private fill(entries: Entries, name: string, sizeLimit: number): boolean {
    const shapes = this.shapesOf(name);
    const simple = shapes[0] && shapes.length === 1 ? simpleValue(shapes[0], name, this.search) : undefined;
    const value = simple ?? this.valuesOf(name).next().value;
    if (value === undefined || sizeOf(value) > sizeLimit) return false;
    entries.set(name, value);
    return true;
  }

  private valuesOf(name: string): Candidates {
    return this.search.values(this.shapesOf(name), inside(this.position, name));
  }

  private shapesOf(name: string): Shape[] {
    const { parts } = this;
    // This runs for every property, and nearly every object has one part.
    return parts[0] && parts.length === 1
      ? shapesOfKey(parts[0], name)
      : parts.flatMap((part) => shapesOfKey(part, name));
  }

  /** Names for properties that the parts do not declare. */
  private *newKeys(): Candidates<string> {
    const patterns = this.parts.flatMap((part) => part.patternProperties ?? []).map(({ pattern }) => pattern);
    for (const pattern of [...patterns, undefined]) {
      const keys = this.search.values([{ kind: 'string', pattern }, ...this.keyShapes], inside(this.position, 'key'));
      yield* keys.take(MAX_KEYS).map(String);
    }
  }
}

function describesOtherKeys({ additional, patternProperties }: ObjectShape): boolean {
  return (
    patternProperties !== undefined || (additional !== undefined && !['unknown', 'never'].includes(additional.kind))
  );
}
