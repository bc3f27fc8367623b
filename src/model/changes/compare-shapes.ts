import type { Json } from '../../base/json.js';
import { isIdentifier } from '../names.js';
import { admits, type Alternative, type Alternatives } from './alternatives.js';
import type { ChangeKind, Direction, Finding } from './change.js';
import { isLooser } from './limits.js';
import { matchAlternatives, tagOf } from './match-alternatives.js';
import type { Limits, Outline } from './outline.js';

/** A shape that takes more values breaks those who receive it; one that takes fewer breaks those who send it. */
type Effect = 'wider' | 'narrower' | 'both' | 'neither';

const MAX_LISTED = 5;

/** Compares two shapes one level deep, and says which pairs lie below. */
export class ShapeComparison {
  readonly findings: Finding[] = [];
  readonly below: { step: string; before: Outline; after: Outline }[] = [];

  constructor(
    private readonly readers: { before: Alternatives; after: Alternatives },
    private readonly direction: Direction,
    outlines: { before: Outline; after: Outline },
  ) {
    const before = readers.before.of(outlines.before);
    const after = readers.after.of(outlines.after);
    if (isDeprecated(after) && !isDeprecated(before)) this.note('deprecated', 'neither', 'is now deprecated');

    const wasOpen = has(before, 'unknown');
    const isOpen = has(after, 'unknown');
    if (wasOpen !== isOpen) this.noteType(before, after, isOpen ? 'wider' : 'narrower');
    if (wasOpen || isOpen) return;

    if (has(after, 'null') && !has(before, 'null')) this.note('now-nullable', 'wider', 'is now nullable');
    if (has(before, 'null') && !has(after, 'null')) this.note('not-nullable', 'narrower', 'is no longer nullable');
    this.compareMembers(withoutKind(before, 'null'), withoutKind(after, 'null'));
  }

  private compareMembers(before: Alternative[], after: Alternative[]): void {
    const { pairs, gone, added } = matchAlternatives(
      withoutKind(before, 'enum'),
      withoutKind(after, 'enum'),
      this.readers,
    );
    const goneValues = valuesOutside(before, after);
    const addedValues = valuesOutside(after, before);
    const loses = gone.length + goneValues.length > 0;
    const gains = added.length + addedValues.length > 0;

    if (gone.length + added.length === 0) {
      if (loses) this.note('enum-changed', 'narrower', `can no longer be ${listed(goneValues)}`);
      if (gains) this.note('enum-changed', 'wider', `can now be ${listed(addedValues)}`);
    } else if (pairs.length > 0) {
      const goneNames = [...namesOf(gone, this.readers.before), ...goneValues];
      const addedNames = [...namesOf(added, this.readers.after), ...addedValues];
      if (loses) this.note('type-changed', 'narrower', `can no longer be ${listed(goneNames)}`);
      if (gains) this.note('type-changed', 'wider', `can now be ${listed(addedNames)}`);
    } else if (loses && gains) this.noteType(before, after, 'both');
    else this.noteType(before, after, gains ? 'wider' : 'narrower');

    for (const [earlier, later] of pairs) this.comparePair(earlier, later);
  }

  private comparePair(before: Alternative, after: Alternative): void {
    if (before.kind !== after.kind) this.noteType([before], [after], after.kind === 'integer' ? 'narrower' : 'wider');
    this.compareLimits(before.limits, after.limits);
    if (before.kind === 'object') this.compareObjects(before, after);
    if (before.kind !== 'array') return;
    const item = (list: Alternative, index: number): Outline => list.prefix?.[index] ?? list.rest ?? 'unknown';
    const length = Math.max(before.prefix?.length ?? 0, after.prefix?.length ?? 0);
    for (let index = 0; index <= length; index++) {
      this.below.push({
        step: `[${index < length ? index : ''}]`,
        before: item(before, index),
        after: item(after, index),
      });
    }
  }

  private compareObjects(before: Alternative, after: Alternative): void {
    for (const [name, earlier] of before.fields ?? []) {
      const step = stepTo(name);
      const later = after.fields?.get(name);
      if (!later) this.note('field-removed', 'both', 'was removed', step);
      else {
        if (later.required && !earlier.required) this.note('now-required', 'narrower', 'is now required', step);
        if (earlier.required && !later.required) this.note('now-optional', 'wider', 'is now optional', step);
        this.below.push({ step, before: earlier.outline, after: later.outline });
      }
    }
    for (const [name, { required }] of after.fields ?? []) {
      if (before.fields?.has(name)) continue;
      if (required && this.direction === 'request')
        this.note('field-added', 'narrower', 'was added and is required', stepTo(name));
      else this.note('field-added', 'neither', 'was added', stepTo(name));
    }

    const earlier = before.rest ?? 'unknown';
    const later = after.rest ?? 'unknown';
    if (earlier !== 'never' && later !== 'never') this.below.push({ step: '[key]', before: earlier, after: later });
    else if (earlier === 'never' && later !== 'never') this.note('limit-changed', 'neither', 'now allows other keys');
    else if (earlier !== 'never') {
      this.note('limit-changed', earlier === 'unknown' ? 'narrower' : 'both', 'no longer allows other keys');
    }
  }

  /** Limits leave types as they are, so only a tighter one on a request can break a caller. */
  private compareLimits(before: Limits, after: Limits): void {
    for (const name of new Set([...Object.keys(before), ...Object.keys(after)])) {
      const earlier = before[name];
      const later = after[name];
      if (earlier === later || name === 'deprecated') continue;
      const effect = isLooser(name, earlier, later) ? 'neither' : 'narrower';
      if (name === 'conditions') this.note('limit-changed', effect, 'has other conditions');
      else this.note('limit-changed', effect, `changed its ${name} from ${earlier ?? 'none'} to ${later ?? 'none'}`);
    }
  }

  private noteType(before: Alternative[], after: Alternative[], effect: Effect): void {
    const from = listed(namesOf(before, this.readers.before));
    this.note('type-changed', effect, `changed from ${from} to ${listed(namesOf(after, this.readers.after))}`);
  }

  private note(kind: ChangeKind, effect: Effect, predicate: string, step?: string): void {
    const breaking = effect === 'both' || effect === (this.direction === 'request' ? 'narrower' : 'wider');
    this.findings.push({ kind, breaking, step, predicate });
  }
}

function has(alternatives: Alternative[], kind: string): boolean {
  return alternatives.some((each) => each.kind === kind);
}

function withoutKind(alternatives: Alternative[], kind: string): Alternative[] {
  return alternatives.filter((each) => each.kind !== kind);
}

function isDeprecated(alternatives: Alternative[]): boolean {
  const present = withoutKind(alternatives, 'null');
  return present.length > 0 && present.every(({ limits }) => limits['deprecated']);
}

/** The enum values of one side that the other side does not take, as JSON. */
function valuesOutside(own: Alternative[], other: Alternative[]): string[] {
  const valuesOf = (side: Alternative[]): Json[] => side.flatMap(({ values }) => values ?? []);
  const taken = new Set(valuesOf(other).map((value) => JSON.stringify(value)));
  const open = withoutKind(other, 'enum');
  const outside = valuesOf(own).filter((value) => !open.some((each) => admits(each, value)));
  return [...new Set(outside.map((value) => JSON.stringify(value)))].filter((text) => !taken.has(text));
}

function namesOf(alternatives: Alternative[], reader: Alternatives): string[] {
  return alternatives.flatMap((each) => {
    if (each.values) return each.values.map((value) => JSON.stringify(value));
    if (each.kind === 'object') return each.name ?? tagOf(each, reader) ?? 'object';
    return each.kind === 'void' ? 'no content' : each.kind;
  });
}

function listed(names: string[]): string {
  const more = names.length > MAX_LISTED ? ` or ${names.length - MAX_LISTED} more` : '';
  return `${names.slice(0, MAX_LISTED).join(' | ') || 'never'}${more}`;
}

function stepTo(field: string): string {
  return isIdentifier(field) ? `.${field}` : `[${JSON.stringify(field)}]`;
}
