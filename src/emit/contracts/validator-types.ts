import type { Definitions, Shape } from '../../model/shape.js';
import { isStringEnum } from './scalar-validators.js';
import { isAnything } from './validator-writer.js';

/** What a validator is at run time. The runtime's `allOf` merges open objects into one. */
type Built = 'open object' | 'other object' | 'enum' | 'other';

/** Tells which of the runtime's types describes a definition's validator, so that `.pick` is offered only where it works. */
export class ValidatorTypes {
  private readonly byName = new Map<string, Built>();

  constructor(private readonly definitions: Definitions) {}

  of(name: string): 'ObjectValidator' | 'EnumValidator' | 'Validator' {
    const built = this.named(name);
    if (built === 'other') return 'Validator';
    return built === 'enum' ? 'EnumValidator' : 'ObjectValidator';
  }

  private named(name: string): Built {
    const shape = this.definitions.get(name)?.shape;
    const built = this.byName.get(name) ?? (shape ? this.built(shape) : 'other');
    this.byName.set(name, built);
    return built;
  }

  private built(shape: Shape): Built {
    if (shape.rules) return 'other';
    switch (shape.kind) {
      case 'ref':
        return this.named(shape.name);
      case 'enum':
        return isStringEnum(shape) ? 'enum' : 'other';
      case 'intersection':
        return shape.members.every((member) => this.built(member) === 'open object') ? 'open object' : 'other';
      case 'object': {
        if (shape.bare === 'unknown') return 'other';
        const { additional, patternProperties, minProperties, maxProperties, properties } = shape;
        if ((patternProperties ?? minProperties ?? maxProperties) !== undefined) return 'other';
        if (!additional || isAnything(additional)) return 'open object';
        return properties.length > 0 || additional.kind === 'never' ? 'other object' : 'other';
      }
      default:
        return 'other';
    }
  }
}
