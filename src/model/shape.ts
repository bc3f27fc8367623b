import type { Json } from '../base/json.js';
import type { ScalarType } from '../config/config.js';

/**
 * What a value may be: JSON Schema in normal form, for both protocols.
 * A shape is a finite tree; sharing and recursion go through references to definitions.
 */
export type Shape =
  | PlainShape
  | StringShape
  | NumberShape
  | EnumShape
  | ArrayShape
  | ObjectShape
  | UnionShape
  | IntersectionShape
  | RefShape;

export interface Documented {
  description?: string;
  /** The reason, or `true` where none is given. */
  deprecated?: string | true;
}

export interface ShapeBase extends Documented {
  /** Shown in the docs; never filled in. */
  default?: Json;
  /** As the schema gives them, so not always valid. */
  examples?: Json[];
  /** Conditions that validators enforce and types cannot express. */
  rules?: Rule[];
  /** Every digit of a number here counts, so a reply that loses some is reported. */
  decimal?: true;
}

/** `binary` is a `Blob`; `date` is a `Date` that travels as an RFC 3339 string. */
export interface PlainShape extends ShapeBase {
  kind: 'unknown' | 'never' | 'null' | 'boolean' | 'binary' | 'date';
  /** Set on a `binary` that is a `File`, as a download is. */
  named?: true;
}

export interface StringShape extends ShapeBase {
  kind: 'string';
  format?: string;
  minLength?: number;
  maxLength?: number;
  pattern?: Pattern;
}

/** The arguments of a `RegExp` that is known to compile. */
export interface Pattern {
  source: string;
  flags: string;
}

/** A `bigint` travels as a JSON number, or as a string where `format` is `string`. */
export interface NumberShape extends ShapeBase {
  kind: 'number' | 'integer' | 'bigint';
  format?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  /** A string that matches is read as the number that it spells. */
  digits?: Pattern;
}

/** At least one value; null is never among them, but a member of a union beside them. */
export interface EnumShape extends ShapeBase {
  kind: 'enum';
  values: Json[];
  /** The values that the schema has names for. A value may have several. */
  namedValues?: NamedValue[];
}

export interface NamedValue extends Documented {
  name: string;
  value: Json;
}

export interface ArrayShape extends ShapeBase {
  kind: 'array';
  /** The items after `prefixItems`. */
  items: Shape;
  prefixItems?: Shape[];
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
}

export interface ObjectShape extends ShapeBase {
  kind: 'object';
  /** Sorted by name, or in the spec's order under `declaredPropertyOrder`. */
  properties: Property[];
  /**
   * Set for `type: object` and nothing more, which only strict validation enforces. It is the shape's type:
   * `unknown` where the spec's framework is known to write this for any value.
   */
  bare?: 'object' | 'unknown';
  /** Keys that no property or pattern covers. Absent: they are allowed, and the type does not mention them. */
  additional?: Shape;
  patternProperties?: { pattern: Pattern; shape: Shape }[];
  minProperties?: number;
  maxProperties?: number;
}

/** Its docs are those of its shape. */
export interface Property {
  name: string;
  shape: Shape;
  required: boolean;
}

export interface UnionShape extends ShapeBase {
  kind: 'union';
  members: Shape[];
  /** Exactly one member must match. Absent where no value could match two. */
  exclusive?: boolean;
  /**
   * The property that picks the member, and for each member the values that pick it.
   * `untagged` is set where a value may lack the property, and says how many members it must then match.
   */
  discriminator?: { property: string; tags: Json[][]; untagged?: 'oneOf' | 'anyOf' };
}

export interface IntersectionShape extends ShapeBase {
  kind: 'intersection';
  members: Shape[];
}

/** A definition of the same source, by name. */
export interface RefShape extends ShapeBase {
  kind: 'ref';
  name: string;
}

/** A rule about objects or arrays lets every other value pass. */
export type Rule =
  | { kind: 'not'; shape: Shape }
  | { kind: 'conditional'; if: Shape; then?: Shape; else?: Shape }
  | { kind: 'dependentRequired'; property: string; required: string[] }
  | { kind: 'dependentSchema'; property: string; shape: Shape }
  | { kind: 'propertyNames'; shape: Shape }
  | { kind: 'contains'; shape: Shape; min: number; max?: number }
  | { kind: 'unevaluatedProperties' | 'unevaluatedItems'; shape: Shape; evaluated: Evaluated };

/** The keys or items that the rest of a schema looks at, which `unevaluated*` leaves alone. */
export interface Evaluated {
  all?: boolean;
  properties?: string[];
  patterns?: Pattern[];
  /** That many leading items. */
  prefix?: number;
  contains?: Shape[];
  /** Each counts only for a value that matches `when`, or does not match `unless`. */
  branches?: { when?: Shape; unless?: Shape; evaluated: Evaluated }[];
}

/** A named shape: the type `name` and the validator `nameSchema`. */
export interface Definition {
  name: string;
  shape: Shape;
  /** The group whose operations it belongs to. Absent for a schema of its own, which gets its own file. */
  group?: string;
  /** Its TypeScript type where the source supplies one, with the definitions that the text names. */
  type?: { text: string; references: string[] };
  /** Set for a scalar whose type is one of the team's own. */
  ownType?: ScalarType;
}

export type Definitions = ReadonlyMap<string, Definition>;
