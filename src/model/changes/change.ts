export type ChangeKind =
  | 'method-added'
  | 'method-removed'
  | 'operation-changed'
  | 'pagination-changed'
  | 'security-changed'
  | 'variant-added'
  | 'variant-removed'
  | 'deprecated'
  | 'field-added'
  | 'field-removed'
  | 'now-required'
  | 'now-optional'
  | 'now-nullable'
  | 'not-nullable'
  | 'type-changed'
  | 'enum-changed'
  | 'limit-changed'
  /** Stands for the changes that a method has beyond those listed. */
  | 'more';

export type Direction = 'request' | 'response';

/** One thing that changed for the callers of a repository method. */
export interface ApiChange {
  /** `OrdersRepository`. */
  repository: string;
  method: string;
  /** Set where the change is to a variant other than the default. */
  variant?: string;
  kind: ChangeKind;
  /** Whether code that calls the method may stop compiling or working. */
  breaking: boolean;
  direction?: Direction;
  /** Where in the arguments or the result: `args.body.note`, `result.lines[].sku`. */
  path?: string;
  /** The change in words, its path included. */
  message: string;
}

export type MethodChange = Omit<ApiChange, 'repository' | 'method'>;

/** A difference between two shapes, wherever they are used. */
export interface Finding {
  kind: ChangeKind;
  breaking: boolean;
  /** The step to the field that it is about, where it is not about the shape itself. */
  step?: string;
  /** Follows the path: `is now required`. */
  predicate: string;
}
