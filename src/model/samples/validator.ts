import { canonical } from '../../../runtime/core/validation/json.js';
import type { ArrayShape, Definitions, Evaluated, ObjectShape, Rule, Shape, UnionShape } from '../shape.js';
import { taggedMembers } from '../shapes.js';
import { matches, shapesOfKey } from './property-shapes.js';
import { numberFits, stringFits, within } from './scalar-constraints.js';
import { isPlainObject, SampleFile } from './sample.js';

/** Decides whether a value fits a shape, as the exported validator would. */
export class SampleValidator {
  private readonly results = new Map<string, Map<unknown, boolean>>();

  constructor(private readonly definitions: Definitions) {}

  fits(value: unknown, shape: Shape): boolean {
    return this.fitsKind(value, shape) && (shape.rules?.every((rule) => this.obeys(value, rule)) ?? true);
  }

  private fitsKind(value: unknown, shape: Shape): boolean {
    switch (shape.kind) {
      case 'unknown':
        return true;
      case 'never':
        return false;
      case 'null':
        return value === null;
      case 'boolean':
        return typeof value === 'boolean';
      case 'binary':
        return value instanceof SampleFile;
      case 'date':
        return value instanceof Date;
      case 'string':
        return typeof value === 'string' && stringFits(value, shape);
      case 'number':
      case 'integer':
      case 'bigint':
        return numberFits(value, shape);
      case 'enum':
        return shape.values.some((listed) =>
          typeof listed === 'object' ? canonical(listed) === canonical(value) : listed === value,
        );
      case 'array':
        return Array.isArray(value) && this.fitsArray(value, shape);
      case 'object':
        return isPlainObject(value) && this.fitsObject(value, shape);
      case 'union':
        return this.fitsUnion(value, shape);
      case 'intersection':
        return shape.members.every((member) => this.fits(value, member));
      case 'ref':
        return this.fitsDefinition(value, shape.name);
    }
  }

  /** Remembered, since samples share their parts and unions would visit them again and again. */
  private fitsDefinition(value: unknown, name: string): boolean {
    let results = this.results.get(name);
    if (!results) {
      results = new Map();
      this.results.set(name, results);
    }
    if (!results.has(value)) {
      const definition = this.definitions.get(name);
      // Ends the recursion where the definition refers to itself for the same value.
      results.set(value, false);
      results.set(value, definition !== undefined && this.fits(value, definition.shape));
    }
    return results.get(value) === true;
  }

  private fitsArray(items: unknown[], shape: ArrayShape): boolean {
    return (
      within(items.length, shape.minItems, shape.maxItems) &&
      items.every((item, index) => this.fits(item, shape.prefixItems?.[index] ?? shape.items)) &&
      !(shape.uniqueItems && new Set(items.map(canonical)).size < items.length)
    );
  }

  private fitsObject(object: Record<string, unknown>, shape: ObjectShape): boolean {
    const keys = Object.keys(object);
    return (
      within(keys.length, shape.minProperties, shape.maxProperties) &&
      shape.properties.every(({ name, required }) => !required || Object.hasOwn(object, name)) &&
      keys.every((key) => shapesOfKey(shape, key).every((part) => this.fits(object[key], part)))
    );
  }

  private fitsUnion(value: unknown, shape: UnionShape): boolean {
    const members = taggedMembers(shape);
    const fitting = (member: Shape): boolean => this.fits(value, member);
    return shape.exclusive ? members.filter(fitting).length === 1 : members.some(fitting);
  }

  private obeys(value: unknown, rule: Rule): boolean {
    const object = isPlainObject(value) ? value : {};
    const items: unknown[] = Array.isArray(value) ? value : [];
    switch (rule.kind) {
      case 'not':
        return !this.fits(value, rule.shape);
      case 'conditional': {
        const branch = this.fits(value, rule.if) ? rule.then : rule.else;
        return !branch || this.fits(value, branch);
      }
      case 'dependentRequired':
        return !Object.hasOwn(object, rule.property) || rule.required.every((name) => Object.hasOwn(object, name));
      case 'dependentSchema':
        return !Object.hasOwn(object, rule.property) || this.fits(value, rule.shape);
      case 'propertyNames':
        return Object.keys(object).every((key) => this.fits(key, rule.shape));
      case 'contains':
        return (
          !Array.isArray(value) ||
          within(items.filter((item) => this.fits(item, rule.shape)).length, rule.min, rule.max)
        );
      case 'unevaluatedProperties':
      case 'unevaluatedItems': {
        const entries = rule.kind === 'unevaluatedItems' ? [...items.entries()] : Object.entries(object);
        return entries.every(
          ([key, part]) => this.isEvaluated(value, key, part, rule.evaluated) || this.fits(part, rule.shape),
        );
      }
    }
  }

  private isEvaluated(whole: unknown, key: string | number, part: unknown, evaluated: Evaluated): boolean {
    const { all, properties = [], patterns = [], prefix = 0, contains = [], branches = [] } = evaluated;
    const directly =
      typeof key === 'string'
        ? properties.includes(key) || patterns.some((pattern) => matches(pattern, key))
        : key < prefix || contains.some((shape) => this.fits(part, shape));
    const byBranch = (): boolean =>
      branches
        .filter(({ when, unless }) => (!when || this.fits(whole, when)) && !(unless && this.fits(whole, unless)))
        .some((branch) => this.isEvaluated(whole, key, part, branch.evaluated));
    return all === true || directly || byBranch();
  }
}
