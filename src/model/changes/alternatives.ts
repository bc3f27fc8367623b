import type { Json } from '../../base/json.js';
import { combineLimits } from './limits.js';
import type { ApiOutline, Limits, Outline } from './outline.js';

/** One of the forms that a value may take, with references, unions and intersections resolved. */
export interface Alternative {
  /** A shape's kind, or `void`. */
  kind: string;
  /** The type it came from. */
  name?: string;
  limits: Limits;
  values?: Json[];
  fields?: Map<string, Field>;
  /** A list's items, or the values of an object's other keys. */
  rest?: Outline;
  prefix?: Outline[];
}

export interface Field {
  outline: Outline;
  required: boolean;
}

/** Beyond this many combinations, an intersection of unions is compared member by member. */
const MAX_COMBINATIONS = 256;

/** Reads the outlines of one API, each of them once. */
export class Alternatives {
  private readonly known = new Map<Outline, Alternative[]>();
  private readonly intersections = new Map<string, Outline>();

  constructor(private readonly types: ApiOutline['types']) {}

  of(outline: Outline): Alternative[] {
    let found = this.known.get(outline);
    if (!found) {
      // A union that holds itself adds nothing the second time.
      this.known.set(outline, []);
      found = this.read(outline);
      this.known.set(outline, found);
    }
    return found;
  }

  private read(outline: Outline): Alternative[] {
    if (typeof outline === 'string') return this.readName(outline);
    if (!Array.isArray(outline)) {
      const fields = Object.entries(outline)
        .filter(([key]) => key !== '*')
        .map(([key, field]): [string, Field] => [key.slice(0, -1), { outline: field, required: key.endsWith('!') }]);
      return [{ kind: 'object', limits: {}, fields: new Map(fields), rest: outline['*'] }];
    }
    switch (outline[0]) {
      case 'enum':
        return [{ kind: 'enum', limits: {}, values: outline.slice(1) }];
      case 'list': {
        const [, rest, ...prefix] = outline;
        return [{ kind: 'array', limits: {}, rest, prefix }];
      }
      case 'with':
        return this.of(outline[1]).map((each) => ({ ...each, limits: combineLimits(each.limits, outline[2]) }));
      case 'or':
        return [...new Set(outline.slice(1).flatMap((member) => this.of(member)))];
      case 'and':
        return outline
          .slice(1)
          .map((member) => this.of(member))
          .reduce((left, right) => this.combine(left, right), this.of('unknown'));
    }
  }

  private readName(name: string): Alternative[] {
    if (name === 'never') return [];
    if (!name.startsWith('#')) return [{ kind: name, limits: {} }];
    const target = this.of(this.types[name.slice(1)] ?? 'unknown');
    return target.length === 1 ? target.map((only) => ({ ...only, name: name.slice(name.indexOf(':') + 1) })) : target;
  }

  private combine(left: Alternative[], right: Alternative[]): Alternative[] {
    const multiplies = left.length > 1 && right.length > 1;
    if (multiplies && left.length * right.length > MAX_COMBINATIONS) return [...new Set([...left, ...right])];
    return left.flatMap((a) => right.flatMap((b) => this.merge(a, b) ?? []));
  }

  private merge(a: Alternative, b: Alternative): Alternative | undefined {
    const limits = combineLimits(a.limits, b.limits);
    if (a.kind === 'unknown') return { ...b, limits };
    if (b.kind === 'unknown') return { ...a, limits };
    if (a.values) return { ...a, values: a.values.filter((value) => admits(b, value)) };
    if (b.values) return this.merge(b, a);
    if (baseKindOf(a) !== baseKindOf(b)) return undefined;

    const merged = { ...(b.kind === 'integer' ? b : a), limits, rest: a.rest ?? b.rest };
    if (a.rest !== undefined && b.rest !== undefined) merged.rest = this.both(a.rest, b.rest);
    if (!a.fields || !b.fields) return merged;
    const fields = new Map(a.fields);
    for (const [name, field] of b.fields) {
      const other = fields.get(name);
      const outline = other ? this.both(other.outline, field.outline) : field.outline;
      fields.set(name, { outline, required: field.required || (other?.required ?? false) });
    }
    return { ...merged, fields };
  }

  /** The same members always give the same object, so that intersections of recursive types come to an end. */
  private both(a: Outline, b: Outline): Outline {
    const members = [a, b].flatMap((each) => (Array.isArray(each) && each[0] === 'and' ? each.slice(1) : [each]));
    const byText = new Map(members.map((member) => [JSON.stringify(member), member]));
    const key = [...byText.keys()].sort().join();
    const outline = this.intersections.get(key) ?? ['and', ...byText.values()];
    this.intersections.set(key, outline);
    return outline;
  }
}

/** An integer is a number too. */
export function baseKindOf({ kind }: Alternative): string {
  return kind === 'integer' ? 'number' : kind;
}

/** Whether an enum's value is among those of an alternative, limits aside. */
export function admits(alternative: Alternative, value: Json): boolean {
  if (alternative.values) return alternative.values.some((each) => JSON.stringify(each) === JSON.stringify(value));
  if (alternative.kind === 'integer') return Number.isInteger(value);
  return alternative.kind === (Array.isArray(value) ? 'array' : typeof value);
}
