import { isTooSlow } from '../regex/match.js';
import { slowInputFor } from '../regex/slow-input.js';
import type { Definitions, Pattern, Rule, Shape } from '../shape.js';
import { allShapesOf, childrenOf } from '../shapes.js';
import { shapesOfKey } from './property-shapes.js';
import { isPlainObject } from './sample.js';

/**
 * Tells whether validating a sample would hang. A validator also runs the patterns of the union members and conditions
 * that the value does not fit, so it is not enough that the value fits its own.
 */
export class SlowPatterns {
  private readonly results = new Map<string, Map<unknown, boolean>>();
  /** Most specs have no slow pattern, and then no value is looked at. */
  private hasAny?: boolean;

  constructor(private readonly definitions: Definitions) {}

  wouldHang(value: unknown, shape: Shape): boolean {
    this.hasAny ??= allShapesOf(this.definitions).some((each) => ownSlowPatterns(each).length > 0);
    return this.hasAny && this.hangs(value, shape);
  }

  private hangs(value: unknown, shape: Shape): boolean {
    return this.hangsInKind(value, shape) || (shape.rules?.some((rule) => this.hangsInRule(value, rule)) ?? false);
  }

  private hangsInKind(value: unknown, shape: Shape): boolean {
    const texts = textsToMatch(value);
    if (ownSlowPatterns(shape).some((pattern) => texts.some((text) => isTooSlow(pattern, text)))) return true;
    switch (shape.kind) {
      case 'array':
        return (
          Array.isArray(value) &&
          value.some((item, index) => this.hangs(item, shape.prefixItems?.[index] ?? shape.items))
        );
      case 'object':
        return (
          isPlainObject(value) &&
          texts.some((key) => shapesOfKey(shape, key).some((part) => this.hangs(value[key], part)))
        );
      case 'union':
      case 'intersection':
        return shape.members.some((member) => this.hangs(value, member));
      case 'ref':
        return this.hangsInDefinition(value, shape.name);
      default:
        return false;
    }
  }

  private hangsInRule(value: unknown, rule: Rule): boolean {
    const members = Array.isArray(value) || isPlainObject(value) ? Object.entries(value) : [];
    const isAboutMembers = rule.kind === 'contains' || 'evaluated' in rule;
    const subjects =
      rule.kind === 'propertyNames'
        ? members.map(([key]) => key)
        : [value, ...(isAboutMembers ? members.map(([, member]) => member) : [])];
    return childrenOf({ kind: 'unknown', rules: [rule] }).some((part) =>
      subjects.some((each) => this.hangs(each, part)),
    );
  }

  private hangsInDefinition(value: unknown, name: string): boolean {
    const results = this.results.get(name) ?? new Map<unknown, boolean>();
    this.results.set(name, results);
    const shape = this.definitions.get(name)?.shape;
    if (!results.has(value)) {
      // Ends the recursion where the definition refers to itself for the same value.
      results.set(value, false);
      results.set(value, shape !== undefined && this.hangs(value, shape));
    }
    return results.get(value) === true;
  }
}

/** What a pattern can apply to: a string, or an object's keys. */
function textsToMatch(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return isPlainObject(value) ? Object.keys(value) : [];
}

/** Among a shape's `pattern` and `patternProperties`. */
function ownSlowPatterns(shape: Shape): Pattern[] {
  if (shape.kind === 'object') return shape.patternProperties?.map(({ pattern }) => pattern).filter(slowInputFor) ?? [];
  return shape.kind === 'string' && shape.pattern && slowInputFor(shape.pattern) ? [shape.pattern] : [];
}
