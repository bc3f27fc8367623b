import type { ArrayShape, ObjectShape, Property, Shape, UnionShape } from '../../model/shape.js';
import { withoutNull } from '../../model/shapes.js';
import { literal, propertyKey, stringLiteral } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import type { Module } from '../code/module.js';
import type { ContractIndex } from './contract-index.js';
import { checksOf } from './rule-checks.js';
import {
  bigintValidator,
  chained,
  enumValidator,
  helperCall,
  numberValidator,
  stringValidator,
} from './scalar-validators.js';

/** Writes the Zod expression of one definition. */
export class ValidatorWriter {
  private depth = 0;

  /** @param isInSameCycle Whether a definition refers, in the end, to the one being written. */
  constructor(
    private readonly module: Module,
    private readonly contracts: ContractIndex,
    private readonly isInSameCycle: (name: string) => boolean,
  ) {}

  /** A shape that applies to the same value as the definition does. */
  write = (shape: Shape): string => {
    const validator = this.withChecks(shape);
    return shape.decimal ? helperCall(this.module, 'decimals', 'decimal', [validator]) : validator;
  };

  private withChecks(shape: Shape): string {
    if (isNonNull(shape)) return helperCall(this.module, 'scalars', 'nonNull');
    const checks = checksOf(shape, this.module, this.nested);
    const validator = this.withoutChecks(shape) + (checks.length > 0 ? bracketed('.check(', checks, ')') : '');
    const shadowsInherited = shape.kind === 'object' && shape.properties.some(({ name }) => name in Object.prototype);
    return shadowsInherited ? helperCall(this.module, 'own-keys', 'ownKeys', [validator]) : validator;
  }

  /** A shape further down, which may be the definition itself again. */
  private nested = (shape: Shape): string => {
    this.depth++;
    const validator = this.write(shape);
    this.depth--;
    return validator;
  };

  private withoutChecks(shape: Shape): string {
    const { module } = this;
    switch (shape.kind) {
      case 'unknown':
      case 'never':
      case 'null':
      case 'boolean':
        return `${module.zod(shape.kind)}()`;
      case 'binary':
        return helperCall(module, 'scalars', 'blob');
      case 'date':
        return helperCall(module, 'converted', 'dateTime');
      case 'string':
        return stringValidator(shape, module);
      case 'number':
      case 'integer':
        return numberValidator(shape, module);
      case 'bigint':
        return bigintValidator(shape, module);
      case 'enum':
        return enumValidator(shape, module, this.depth === 0);
      case 'array':
        return this.array(shape);
      case 'object':
        return this.object(shape);
      case 'union':
        return this.union(shape);
      case 'intersection':
        return helperCall(module, 'composition', 'allOf', shape.members.map(this.write));
      case 'ref': {
        const validator = this.contracts.validator(module, shape.name);
        return this.depth > 0 && this.isInSameCycle(shape.name)
          ? `${module.zod('lazy')}(() => ${validator})`
          : validator;
      }
    }
  }

  private array({ items, prefixItems, minItems, maxItems }: ArrayShape): string {
    const { module } = this;
    if (!prefixItems) {
      return `${module.zod('array')}(${this.nested(items)})${chained('min', minItems)}${chained('max', maxItems)}`;
    }
    const leading = prefixItems.map(
      (item, index) => this.nested(item) + (index < (minItems ?? 0) ? '' : '.optional()'),
    );
    const isClosed = items.kind === 'never';
    const tuple = `${module.zod('tuple')}(${bracketed('[', leading, ']')}${isClosed ? '' : `, ${this.nested(items)}`})`;
    const bounds: string[] = [];
    if (minItems && !(isClosed && minItems <= leading.length)) bounds.push(`${module.zod('minLength')}(${minItems})`);
    if (maxItems !== undefined && !(isClosed && maxItems >= leading.length)) {
      bounds.push(`${module.zod('maxLength')}(${maxItems})`);
    }
    return tuple + (bounds.length > 0 ? bracketed('.check(', bounds, ')') : '');
  }

  private object(shape: ObjectShape): string {
    const { module } = this;
    if (shape.bare) return helperCall(module, 'bare-object', 'bareObject');
    const fields = shape.properties.map(this.field);
    const object = (builder: string): string => `${module.zod(builder)}(${bracketed('{', fields, '}')})`;
    // With `patternProperties`, a check validates the additional properties.
    const others = shape.patternProperties ? undefined : shape.additional;
    if (!others || isAnything(others)) return object('looseObject');
    if (others.kind === 'never') return object('strictObject');
    if (fields.length === 0) return `${module.zod('record')}(${module.zod('string')}(), ${this.nested(others)})`;
    return `${object('object')}.catchall(${this.nested(others)})`;
  }

  private field = ({ name, shape, required }: Property): string => {
    const field = `${propertyKey(name)}: ${this.nested(shape)}`;
    if (!required) return `${field}.optional()`;
    // Zod takes an explicit undefined for a value, but JSON leaves it out.
    return isAnything(shape) ? `${field}.nonoptional()` : field;
  };

  private union(shape: UnionShape): string {
    const { members, discriminator, exclusive } = shape;
    if (discriminator) {
      const tagged = members.map((member, index) => `[${literal(discriminator.tags[index])}, ${this.write(member)}]`);
      const { property, untagged } = discriminator;
      const helper = untagged ? 'optionallyDiscriminated' : 'discriminated';
      const fallback = untagged ? [this.module.zod(untagged === 'oneOf' ? 'xor' : 'union')] : [];
      return helperCall(this.module, 'composition', helper, [stringLiteral(property), ...fallback, ...tagged]);
    }
    if (!exclusive && members.some(({ kind }) => kind === 'null') && members.some(({ kind }) => kind !== 'null')) {
      return `${this.write(withoutNull({ kind: 'union', members }))}.nullable()`;
    }
    return `${this.module.zod(exclusive ? 'xor' : 'union')}(${bracketed('[', members.map(this.write), ']')})`;
  }
}

export function isAnything(shape: Shape): boolean {
  return shape.kind === 'unknown' && !shape.rules;
}

function isNonNull({ kind, rules = [] }: Shape): boolean {
  const [rule] = rules;
  return kind === 'unknown' && rules.length === 1 && rule?.kind === 'not' && rule.shape.kind === 'null';
}
