import { isRecord, recordOrEmpty, without } from '../../base/json.js';
import type { Node } from '../../sources/openapi/document.js';
import type { Keywords } from '../../sources/openapi/schemas/schema-graph.js';
import type { JsonBody } from '../har/body.js';
import { INFERRED, inferSchema, objectSchema, ONLY_NULL } from '../inference/inferred-schema.js';
import { type Dialect, withNull } from '../inference/keywords.js';
import { ObservedValues } from '../inference/observed-values.js';
import type { Fix } from './mismatch.js';
import { widen } from './widen.js';

/** All that one schema needs in order to allow what was seen. */
export class SchemaCorrection {
  private readonly otherTypes = new ObservedValues();
  private readonly undescribed = new ObservedValues();
  private readonly otherFields = new ObservedValues();
  private readonly members = new Set<unknown>();
  private readonly optional = new Set<string>();
  private readonly dropped = new Set<string>();
  private readonly variants = new Map<unknown, { property: string; observed: ObservedValues }>();

  constructor(readonly schema: Node) {}

  add(fix: Fix, body: JsonBody): void {
    switch (fix.to) {
      case 'allow-type':
        return this.otherTypes.add(fix.value, body);
      case 'describe':
        return this.undescribed.add(fix.value, body);
      case 'declare-fields':
        return this.otherFields.add(fix.value, body);
      case 'allow-member':
        return void this.members.add(fix.value);
      case 'make-optional':
        return void this.optional.add(fix.name);
      case 'drop-keywords':
        return fix.keywords.forEach((keyword) => this.dropped.add(keyword));
      case 'add-variant': {
        const tag = fix.value[fix.property];
        const variant = this.variants.get(tag) ?? { property: fix.property, observed: new ObservedValues() };
        this.variants.set(tag, variant);
        return variant.observed.add(fix.value, body);
      }
    }
  }

  /** @param isConfirmedObject Whether an object was seen where the schema is a bare object. */
  applyTo(present: unknown, dialect: Dialect, isConfirmedObject: boolean): Keywords {
    if (!isRecord(present)) return inferSchema(this.otherTypes.count > 0 ? this.otherTypes : this.undescribed, dialect);
    if (this.undescribed.count > 0) return this.described(present, dialect);
    let schema = this.withOptionalFields(without(present, ...this.dropped));
    if (this.members.size > 0) {
      const listed = 'const' in schema ? [schema['const']] : [schema['enum']].flat();
      schema = { ...without(schema, 'const'), enum: [...listed, ...this.members] };
    }
    if (this.otherFields.count > 0) schema = this.withOtherFields(schema, dialect);
    if (this.variants.size > 0) schema = this.withVariants(schema, dialect);
    return this.otherTypes.count > 0 ? widen(schema, this.otherTypes, dialect, isConfirmedObject) : schema;
  }

  private described(present: Keywords, dialect: Dialect): Keywords {
    const schema = inferSchema(this.undescribed, dialect);
    if (present['description'] !== ONLY_NULL) return { ...present, ...schema };
    return { ...without(present, 'description'), ...withNull(schema, dialect) };
  }

  private withOptionalFields(schema: Keywords): Keywords {
    if (this.optional.size === 0) return schema;
    const { required, properties } = schema;
    const unflagged = Object.entries(recordOrEmpty(properties)).map(([name, property]) => {
      const isFlagged = this.optional.has(name) && isRecord(property) && property['required'] === true;
      return [name, isFlagged ? without(property, 'required') : property];
    });
    return {
      ...schema,
      ...(Array.isArray(required) && { required: required.filter((name) => !this.optional.has(String(name))) }),
      ...(unflagged.length > 0 && { properties: Object.fromEntries(unflagged) }),
    };
  }

  private withOtherFields(schema: Keywords, dialect: Dialect): Keywords {
    const { properties, additionalProperties } = objectSchema(this.otherFields, dialect);
    const declared = recordOrEmpty(schema['properties']);
    return {
      ...schema,
      ...(isRecord(properties) && { properties: { ...declared, ...properties } }),
      ...(isRecord(additionalProperties) && { additionalProperties }),
    };
  }

  private withVariants(schema: Keywords, dialect: Dialect): Keywords {
    const keyword = ['oneOf', 'anyOf'].find((each) => Array.isArray(schema[each]));
    if (keyword === undefined) {
      // A parent that its children extend is itself the schema of each new tag.
      const { discriminator } = schema;
      const stated = isRecord(discriminator) ? discriminator : { propertyName: discriminator };
      const added = [...this.variants.keys()].map((tag) => [String(tag), `#${this.schema.pointer}`]);
      const mapping = { ...recordOrEmpty(stated['mapping']), ...Object.fromEntries(added) };
      return { ...schema, discriminator: { ...stated, mapping } };
    }
    const members = [...this.variants].map(([tag, { property, observed }]) => {
      const member = objectSchema(observed, dialect);
      const properties = { ...recordOrEmpty(member['properties']), [property]: { type: typeof tag, enum: [tag] } };
      return { [INFERRED]: true, ...member, properties };
    });
    return { ...schema, [keyword]: [schema[keyword], members].flat() };
  }
}
