import type { Definitions, RefShape, Rule, Shape, UnionShape } from '../shape.js';
import { not, objectOf, taggedMembers } from '../shapes.js';
import type { Candidates, Search, Position } from './candidates.js';
import { flattenAllOf, examplesOf } from './all-of.js';
import type { SlowPatterns } from './slow-patterns.js';
import type { SampleValidator } from './validator.js';
import { valuesOfKind } from './by-kind.js';
import { makeExclusive } from './one-of.js';
import { type Sample, sizeOf, textLengthOf } from './sample.js';
import { isUsuallyAbsent } from './plausible-values.js';

/** Steps, not time, so that every machine gives up at the same point. */
const MAX_STEPS = 50_000;
/** In values. A larger sample would make a mock file too large to compile. */
const MAX_SAMPLE_SIZE = 50_000;
/** In characters, for the same reason. */
const MAX_SAMPLE_TEXT = 2_000_000;
/** Validating a long string counts as several steps. */
const CHARACTERS_PER_STEP = 100;
/** How many candidates one member of a union, or one kind of value, gets before the next is tried. */
const TRIES_PER_BRANCH = 40;
/** Definitions inlined in one another multiply, so below this depth only required properties are filled in. */
const MAX_INLINE_DEPTH = 2;
/** What is tried, in this order, where a schema has no type. */
const ANY_KIND: Shape[] = [
  { kind: 'string' },
  { kind: 'integer' },
  { kind: 'boolean' },
  objectOf([]),
  { kind: 'array', items: { kind: 'unknown' } },
  { kind: 'number' },
  { kind: 'null' },
];

export interface SearchOptions {
  definitions: Definitions;
  validator: SampleValidator;
  slowPatterns: SlowPatterns;
  /** The definitions' samples so far. One that is not among them is part of a cycle, and counts as impossible. */
  samples: ReadonlyMap<string, Sample>;
  /** The size up to which an optional property is filled in. */
  sizeLimit: number;
  keepsPropertyOrder: boolean;
}

/** One attempt to find a value. */
export class SampleSearch implements Search {
  readonly definitions: Definitions;
  readonly keepsPropertyOrder: boolean;
  /** The definitions whose samples were not there yet. */
  readonly missed = new Set<string>();
  private steps = 0;
  /** Why the latest branch failed. It is reported if no other succeeds. */
  private reason = '';

  constructor(private readonly options: SearchOptions) {
    this.definitions = options.definitions;
    this.keepsPropertyOrder = options.keepsPropertyOrder;
  }

  run(shape: Shape, name: string): Sample {
    let problem: string | undefined;
    const root: Position = { name, path: name, ancestors: [], inlineDepth: 0 };
    for (const value of this.values([shape], root).take(TRIES_PER_BRANCH)) {
      if (sizeOf(value) > MAX_SAMPLE_SIZE) return { reason: `${name} needs more than ${MAX_SAMPLE_SIZE} values` };
      problem = this.whyUnusable(value, shape);
      if (problem === undefined) return { value };
    }
    if (problem !== undefined) return { reason: `${name} ${problem}` };
    return { reason: this.steps > MAX_STEPS ? `${name} has too many combinations to try` : this.reason };
  }

  /** Why a value cannot be written into a mock, although it is valid. */
  private whyUnusable(value: unknown, shape: Shape): string | undefined {
    if (textLengthOf(value) > MAX_SAMPLE_TEXT) return `needs more than ${MAX_SAMPLE_TEXT} characters`;
    return this.options.slowPatterns.wouldHang(value, shape) ? 'has a pattern that hangs on its values' : undefined;
  }

  fits(value: unknown, shape: Shape): boolean {
    return this.options.validator.fits(value, shape);
  }

  sizeLimitAt(position: Position): number {
    return position.inlineDepth > MAX_INLINE_DEPTH ? 0 : this.options.sizeLimit;
  }

  *values(shapes: readonly Shape[], position: Position): Candidates {
    this.steps++;
    if (this.steps > MAX_STEPS) return;
    const constraining = shapes.filter((shape) => shape.kind !== 'unknown' || shape.rules || shape.examples);
    const [only] = constraining;
    const fitsAll = (value: unknown): boolean => constraining.every((shape) => this.fits(value, shape));

    if (only?.kind === 'ref' && constraining.length === 1) {
      yield* examplesOf(only).filter(fitsAll);
      const known = this.sampleOf(only, position);
      if (known === undefined) return;
      if (!only.rules || fitsAll(known)) yield known;
    }

    const { parts, rules, examples, inlined } = flattenAllOf(constraining, this.definitions);
    yield* examples.filter(fitsAll);
    const repeats = inlined.map((name) => position.ancestors.filter((earlier) => earlier === name).length);
    if (repeats.some((count) => count > 1)) {
      this.reason = `${position.path} must contain itself`;
      return;
    }
    const within =
      inlined.length === 0
        ? position
        : { ...position, ancestors: [...position.ancestors, ...inlined], inlineDepth: position.inlineDepth + 1 };
    yield* this.resolveChoices(parts, rules, within);
  }

  private sampleOf({ name }: RefShape, position: Position): unknown {
    const sample = this.options.samples.get(name);
    if (sample && 'value' in sample) return sample.value;
    if (!sample) this.missed.add(name);
    this.reason = sample?.reason ?? `${position.path} leads into a cycle of required values that has no end`;
    return undefined;
  }

  /** Resolves one union or condition at a time, then builds a value of the one kind that is left. */
  private *resolveChoices(parts: Shape[], rules: Rule[], position: Position): Candidates {
    const union = parts.find((part) => part.kind === 'union');
    const choice = rules.find((rule) => rule.kind === 'conditional' || rule.kind === 'dependentSchema');
    if (union) {
      yield* this.ofUnion(union, shapesWithout(union, parts, rules), position);
    } else if (choice) {
      for (const branch of branchesOf(choice))
        yield* this.values([...shapesWithout(choice, parts, rules), ...branch], position);
    } else if (parts.length === 0) {
      for (const kind of ANY_KIND) yield* this.ofOneKind([kind], rules, position).take(TRIES_PER_BRANCH);
    } else {
      yield* this.ofOneKind(parts, rules, position);
    }
  }

  /** @param others The shapes that the value must fit besides the union. */
  private *ofUnion(union: UnionShape, others: Shape[], position: Position): Candidates {
    const members = taggedMembers(union);
    const prefersNull = isUsuallyAbsent(position.name);
    // Null goes last, or first for a property that is usually absent.
    const rank = (member: Shape): number => Number((member.kind === 'null') !== prefersNull);
    const ordered = [...members.entries()].sort(([, a], [, b]) => rank(a) - rank(b));
    const excludedBy = (member: Shape): Shape[] => (union.exclusive ? members.filter((other) => other !== member) : []);
    const hasOnlyRules = others.every(({ kind }) => kind === 'unknown');
    // For each member of a oneOf, its first value that another member accepts too.
    const overlapping: [Shape, unknown][] = [];

    for (const [index, member] of ordered) {
      const excluded = excludedBy(member);
      const fitsNoOther = (value: unknown): boolean => !excluded.some((other) => this.fits(value, other));
      const untagged = union.members[index];
      if (untagged?.kind === 'ref' && untagged !== member && hasOnlyRules) {
        // The member's own sample mostly has the right discriminator value, which saves inlining it.
        const known = this.sampleOf(untagged, position);
        if (known === undefined) continue;
        if ([member, ...others].every((shape) => this.fits(known, shape)) && fitsNoOther(known)) yield known;
      }
      let misses = 0;
      for (const value of this.values([...others, member], position)) {
        if (fitsNoOther(value)) {
          yield value;
          continue;
        }
        if (misses === 0) overlapping.push([member, value]);
        misses++;
        if (misses > TRIES_PER_BRANCH) break;
      }
    }
    for (const [member, value] of overlapping) {
      const exclusive = makeExclusive(value, [...others, member], excludedBy(member), this);
      if (exclusive !== undefined) yield exclusive;
      this.reason = `every value tried for ${position.path} fits more than one member of its oneOf`;
    }
  }

  /** The valid candidates for parts among which no choice is left. */
  private *ofOneKind(parts: Shape[], rules: Rule[], position: Position): Candidates {
    const [first] = parts;
    // Objects and arrays are put together from valid parts, so only their rules are left to check.
    const hasValidParts = parts.every(
      (part) => part.kind === first?.kind && (part.kind === 'object' || part.kind === 'array'),
    );
    const shape: Shape = { kind: 'intersection', members: hasValidParts ? [] : parts.map(withoutRules), rules };
    const forbidden = rules.flatMap((rule) => (rule.kind === 'not' ? [rule.shape] : []));
    const failure = `no value was found for ${position.path} that meets all its constraints`;
    let firstRejected: unknown;

    this.reason = failure;
    for (const value of valuesOfKind(parts, rules, position, this)) {
      const cost = typeof value === 'string' ? Math.floor(value.length / CHARACTERS_PER_STEP) : 0;
      this.steps += cost;
      if (cost > 0 && this.steps > MAX_STEPS) return;
      if (this.fits(value, shape)) {
        yield value;
      } else {
        firstRejected ??= value;
        this.reason = failure;
      }
    }
    if (forbidden.length === 0) return;

    // As a last resort, a rejected object is changed until it fits no `not` schema.
    const own: Shape = {
      kind: 'intersection',
      members: parts.map(withoutRules),
      rules: rules.filter(({ kind }) => kind !== 'not'),
    };
    const exclusive = makeExclusive(firstRejected, [own], forbidden, this);
    if (exclusive !== undefined && this.fits(exclusive, own)) yield exclusive;
  }
}

/** The shape without its rules and examples, which `flattenAllOf` has collected. */
function withoutRules(shape: Shape): Shape {
  const { rules, examples, default: fallback } = shape;
  return rules || examples || fallback
    ? { ...shape, rules: undefined, examples: undefined, default: undefined }
    : shape;
}

/** What a value must still fit once one union or rule has been resolved. */
function shapesWithout(resolved: UnionShape | Rule, parts: Shape[], rules: Rule[]): Shape[] {
  const otherRules = rules.filter((rule) => rule !== resolved);
  return [
    ...parts.filter((part) => part !== resolved).map(withoutRules),
    { kind: 'unknown', rules: otherRules.length > 0 ? otherRules : undefined },
  ];
}

/** The ways to obey a rule that applies only to some values. */
function branchesOf(rule: Extract<Rule, { kind: 'conditional' | 'dependentSchema' }>): Shape[][] {
  if (rule.kind === 'conditional') {
    return [
      [rule.if, rule.then ?? { kind: 'unknown' }],
      [not(rule.if), rule.else ?? { kind: 'unknown' }],
    ];
  }
  return [[rule.shape], [not(objectOf([{ name: rule.property, shape: { kind: 'unknown' }, required: true }]))]];
}
