import type { Definitions, RefShape, Rule, Shape, UnionShape } from '../shape.js';
import { objectOf, taggedMembers } from '../shapes.js';
import type { Candidates, Search, Spot } from './candidates.js';
import { conjunctionOf, examplesOf } from './conjunction.js';
import type { Judge } from './fits.js';
import { valuesOfKind } from './kinds.js';
import { setApart } from './rivals.js';
import { type Sample, weightOf } from './value.js';
import { isUsuallyAbsent } from './words.js';

/** Steps, not time, so that every machine gives up at the same point. */
const MOST_STEPS = 50_000;
const HEAVIEST_SAMPLE = 50_000;
const TRIES_PER_BRANCH = 40;
const ANY_KIND: Shape[] = [
  { kind: 'string' },
  { kind: 'integer' },
  { kind: 'boolean' },
  objectOf([]),
  { kind: 'array', items: { kind: 'unknown' } },
  { kind: 'number' },
  { kind: 'null' },
];

export interface SearchSetting {
  definitions: Definitions;
  judge: Judge;
  /** The definitions' samples so far. One that is not among them is part of a cycle, and counts as impossible. */
  samples: ReadonlyMap<string, Sample>;
  /** The weight up to which an optional property is filled in. */
  room: number;
  keepsPropertyOrder: boolean;
}

/** One attempt to find a value. */
export class SampleSearch implements Search {
  readonly definitions: Definitions;
  readonly keepsPropertyOrder: boolean;
  /** The definitions whose samples were not there yet. */
  readonly missed = new Set<string>();
  private steps = 0;
  private reason = '';

  constructor(private readonly setting: SearchSetting) {
    this.definitions = setting.definitions;
    this.keepsPropertyOrder = setting.keepsPropertyOrder;
  }

  run(shape: Shape, name: string): Sample {
    const { value } = this.values([shape], { name, path: name, trail: [], spelledOut: 0 }).next();
    if (value !== undefined && weightOf(value) <= HEAVIEST_SAMPLE) return { value };
    if (value !== undefined) return { reason: `${name} needs more than ${HEAVIEST_SAMPLE} values` };
    return { reason: this.steps > MOST_STEPS ? `${name} has too many combinations to try` : this.reason };
  }

  fits(value: unknown, shape: Shape): boolean {
    return this.setting.judge.fits(value, shape);
  }

  /** Spelling out definitions inside one another could go on for long, so it keeps to what is required. */
  roomAt(spot: Spot): number {
    return spot.spelledOut > 2 ? 0 : this.setting.room;
  }

  *values(shapes: readonly Shape[], spot: Spot): Candidates {
    if (++this.steps > MOST_STEPS) return;
    const telling = shapes.filter((shape) => shape.kind !== 'unknown' || shape.rules || shape.examples);
    const [only] = telling;
    const fitsAll = (value: unknown): boolean => telling.every((shape) => this.fits(value, shape));

    if (only?.kind === 'ref' && telling.length === 1) {
      yield* examplesOf(only).filter(fitsAll);
      const known = this.sampleOf(only, spot);
      if (known === undefined) return;
      if (!only.rules || fitsAll(known)) yield known;
    }

    const { parts, rules, examples, spelledOut } = conjunctionOf(telling, this.definitions);
    yield* examples.filter(fitsAll);
    const repeats = spelledOut.map((name) => spot.trail.filter((earlier) => earlier === name).length);
    if (repeats.some((count) => count > 1)) {
      this.reason = `${spot.path} must contain itself`;
      return;
    }
    const within =
      spelledOut.length === 0
        ? spot
        : { ...spot, trail: [...spot.trail, ...spelledOut], spelledOut: spot.spelledOut + 1 };
    yield* this.decided(parts, rules, within);
  }

  private sampleOf({ name }: RefShape, spot: Spot): unknown {
    const sample = this.setting.samples.get(name);
    if (sample && 'value' in sample) return sample.value;
    if (!sample) this.missed.add(name);
    this.reason = sample?.reason ?? `${spot.path} leads into a cycle of required values that has no end`;
    return undefined;
  }

  /** Settles one union or condition at a time, then builds a value of the one kind that is left. */
  private *decided(parts: Shape[], rules: Rule[], spot: Spot): Candidates {
    const union = parts.find((part) => part.kind === 'union');
    const choice = rules.find((rule) => rule.kind === 'conditional' || rule.kind === 'dependentSchema');
    const others = (): Shape[] => [
      ...parts.filter((part) => part !== union).map(bare),
      { kind: 'unknown', rules: orNothing(rules.filter((rule) => union || rule !== choice)) },
    ];
    if (union) yield* this.ofUnion(union, others(), spot);
    else if (choice) for (const branch of branchesOf(choice)) yield* this.values([...others(), ...branch], spot);
    else if (parts.length === 0)
      for (const kind of ANY_KIND) yield* this.checked([kind], rules, spot).take(TRIES_PER_BRANCH);
    else yield* this.checked(parts, rules, spot);
  }

  private *ofUnion(union: UnionShape, others: Shape[], spot: Spot): Candidates {
    const members = taggedMembers(union);
    const prefersNull = isUsuallyAbsent(spot.name);
    const lateness = (member: Shape): number => Number((member.kind === 'null') !== prefersNull);
    const ordered = [...members.entries()].sort(([, a], [, b]) => lateness(a) - lateness(b));
    const rivalsOf = (member: Shape): Shape[] => (union.exclusive ? members.filter((other) => other !== member) : []);
    const overlapping: [Shape, unknown][] = [];

    for (const [index, member] of ordered) {
      const rivals = rivalsOf(member);
      const isAlone = (value: unknown): boolean => !rivals.some((rival) => this.fits(value, rival));
      const untagged = union.members[index];
      const standsAlone = others.every(({ kind }) => kind === 'unknown');
      if (untagged?.kind === 'ref' && untagged !== member && standsAlone) {
        // The member's own sample mostly has the right tag, and saves spelling it out.
        const known = this.sampleOf(untagged, spot);
        if (known === undefined) continue;
        if ([member, ...others].every((shape) => this.fits(known, shape)) && isAlone(known)) yield known;
      }
      let misses = 0;
      for (const value of this.values([...others, member], spot)) {
        if (isAlone(value)) yield value;
        else if (misses++ === 0) overlapping.push([member, value]);
        if (misses > TRIES_PER_BRANCH) break;
      }
    }
    for (const [member, value] of overlapping) {
      const apart = setApart(value, [...others, member], rivalsOf(member), this);
      if (apart !== undefined) yield apart;
      this.reason = `every value tried for ${spot.path} fits more than one member of its oneOf`;
    }
  }

  private *checked(parts: Shape[], rules: Rule[], spot: Spot): Candidates {
    const [first] = parts;
    // Objects and arrays are put together from valid parts, so only their rules are left to check.
    const isSound = parts.every(
      (part) => part.kind === first?.kind && (part.kind === 'object' || part.kind === 'array'),
    );
    const shape: Shape = { kind: 'intersection', members: isSound ? [] : parts.map(bare), rules };
    const forbidden = rules.flatMap((rule) => (rule.kind === 'not' ? [rule.shape] : []));
    const failure = `no value was found for ${spot.path} that meets all its constraints`;
    let refused: unknown;

    this.reason = failure;
    for (const value of valuesOfKind(parts, rules, spot, this)) {
      if (this.fits(value, shape)) yield value;
      else [refused, this.reason] = [refused ?? value, failure];
    }
    const own: Shape = {
      kind: 'intersection',
      members: parts.map(bare),
      rules: rules.filter(({ kind }) => kind !== 'not'),
    };
    const apart = forbidden.length > 0 ? setApart(refused, [own], forbidden, this) : undefined;
    if (apart !== undefined && this.fits(apart, own)) yield apart;
  }
}

/** The shape without what its conjunction has taken over. */
function bare(shape: Shape): Shape {
  const { rules, examples, default: fallback } = shape;
  return rules || examples || fallback
    ? { ...shape, rules: undefined, examples: undefined, default: undefined }
    : shape;
}

function orNothing(rules: Rule[]): Rule[] | undefined {
  return rules.length > 0 ? rules : undefined;
}

function not(shape: Shape): Shape {
  return { kind: 'unknown', rules: [{ kind: 'not', shape }] };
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
