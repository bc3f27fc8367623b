import { type Path, valueAt } from '../../core/repository/paths.js';
import { ownValue } from '../../core/values.js';
import { isPlainObject, placedAt } from '../complete.js';
import type { Entity } from './access.js';
import { type Check, closestValid, enumValuesAt, isDeclared } from './validity.js';
import { varied } from './varied.js';

/** An entity as one operation gives it. Two operations may select different fields of the same row. */
export class EntityView {
  readonly sample: Entity;
  private readonly check: Check;
  private readonly enumValues = new Map<string, unknown[]>();
  private readonly variations = new Map<number, Entity>();

  constructor(
    private readonly noun: string,
    result: unknown,
    entityPath: Path,
    checkResult: Check,
  ) {
    this.sample = valueAt(result, entityPath) as Entity;
    this.check = (entity) => checkResult(placedAt(result, entityPath, entity));
  }

  /** A valid entity that differs from those of other numbers. */
  variation(index: number): Entity {
    let entity = this.variations.get(index);
    if (!entity) {
      const wanted = varied(this.sample, { index, noun: this.noun, enumValuesAt: (path) => this.enumValuesAt(path) });
      entity = this.closestEntity(wanted, this.sample);
      this.variations.set(index, entity);
    }
    return entity;
  }

  /** A valid entity with those of the fields that this operation gives. A password that was written is not one. */
  show(fields: Entity, index: number): Entity {
    const base = this.variation(index);
    const shown = Object.entries(fields).filter(([key]) => key !== '__typename' && this.has(key));
    return this.closestEntity({ ...base, ...Object.fromEntries(shown) }, base);
  }

  has(key: string): boolean {
    return ownValue(this.sample, key) !== undefined || isDeclared(this.sample, [key], this.check);
  }

  private closestEntity(wanted: unknown, valid: Entity): Entity {
    const entity = closestValid(wanted, valid, this.check);
    return isPlainObject(entity) ? entity : valid;
  }

  private enumValuesAt(path: Path): unknown[] {
    const key = JSON.stringify(path);
    const values = this.enumValues.get(key) ?? enumValuesAt(this.sample, path, this.check);
    this.enumValues.set(key, values);
    return values;
  }
}
