import { isCompositeType, type GraphQLObjectType, type GraphQLSchema, type OperationDefinitionNode } from 'graphql';
import type { PayloadErrors } from '../../../model/operation.js';
import type { Shape } from '../../../model/shape.js';
import type { ResultField, Selection, SelectionResolver, Variant } from '../contracts/selection.js';
import { type ShapeBuilder, withListsAndNulls } from '../contracts/shapes.js';
import type { FragmentLookup } from '../documents/spreads.js';
import { PayloadErrorPatterns } from './patterns.js';
import { payloadErrorsOf, withErrorsSelected } from './selections.js';

/** What a root field gives when its payload errors have been thrown. */
export interface Success {
  shape: Shape;
  /** Narrows the type of all that the field may give. */
  typeOf(whole: string): string;
}

/** Applies a source's `payloadErrors` to its mutations. */
export class PayloadErrorPlanner {
  private readonly patterns: PayloadErrorPatterns;

  constructor(
    patterns: readonly string[],
    private readonly schema: GraphQLSchema,
    private readonly resolver: SelectionResolver,
    private readonly shapes: ShapeBuilder,
    private readonly fragmentNamed: FragmentLookup,
  ) {
    this.patterns = new PayloadErrorPatterns(patterns, schema);
  }

  /** Undefined where the operation has no payload errors. */
  errorsOf(operation: OperationDefinitionNode): PayloadErrors | undefined {
    const errors = payloadErrorsOf(operation, this.patterns, this.schema);
    return Object.keys(errors).length > 0 ? errors : undefined;
  }

  /** The operation with every selection needed to report payload errors; the same object if it has them all. */
  complete(operation: OperationDefinitionNode): OperationDefinitionNode {
    const root = this.schema.getMutationType();
    if (!root || !this.errorsOf(operation)) return operation;
    const rootFields = this.resolver.ofOperation(root, operation.selectionSet);
    return withErrorsSelected(operation, this.patterns, this.schema, (key, member, [name = '', inner]) => {
      const { selection } = rootFields.find((field) => field.key === key) ?? {};
      const variant = this.variantsOf(selection).find(({ types }) => types.includes(member));
      const selected = unconditionalField(variant, name);
      if (!selected || inner === undefined) return selected !== undefined;
      return this.variantsOf(selected.selection).some((each) => unconditionalField(each, inner));
    });
  }

  successOf(
    { field, selection }: ResultField,
    { fields: errorFields, types: errorTypes }: PayloadErrors[string],
  ): Success {
    const isSuccess = ({ name }: GraphQLObjectType): boolean => !errorTypes.includes(name);
    const all = this.variantsOf(selection);
    const variants = all
      .map((variant) => ({ ...variant, types: variant.types.filter(isSuccess) }))
      .filter(({ types }) => types.length > 0);
    const emptied = (selected: ResultField): ResultField => ({
      ...selected,
      isEmpty: errorFields.includes(selected.key),
    });
    const shape = withListsAndNulls(field.type, () =>
      this.shapes.ofSelection({
        variants: variants.map(({ types, fields }) => ({ types, fields: fields.map(emptied) })),
      }),
    );
    const quoted = (names: readonly string[]): string => names.map((name) => `'${name}'`).join(' | ');
    const typeOf = (whole: string): string => {
      if (errorTypes.length === 0) return whole;
      // Members that select the same fields are one object type, which `Exclude` cannot divide.
      if (all.every(({ types }) => types.every(isSuccess) || !types.some(isSuccess)))
        return `Exclude<${whole}, { __typename: ${quoted(errorTypes)} }>`;
      const names = variants.flatMap(({ types }) => types.map(({ name }) => name));
      return `(${whole} & { __typename: ${quoted(names)} }) | Extract<${whole}, null>`;
    };
    return { shape, typeOf };
  }

  /** With the fields of every fragment written out. */
  private variantsOf(selection: Selection | undefined): Variant[] {
    if (!selection) return [];
    if ('fragment' in selection) {
      const fragment = this.fragmentNamed(selection.fragment);
      const type = this.schema.getType(fragment?.typeCondition.name.value ?? '');
      return fragment && isCompositeType(type)
        ? this.variantsOf(this.resolver.ofFragment(type, fragment.selectionSet))
        : [];
    }
    return selection.variants.map(({ types, fragment, fields }) => {
      const [inner] = fragment === undefined ? [] : this.variantsOf({ fragment });
      const spread = (inner?.fields ?? []).filter(({ key }) => !fields.some((field) => field.key === key));
      return { types, fields: [...fields, ...spread] };
    });
  }
}

/** A field that is always there, under its own name. */
function unconditionalField(variant: Variant | undefined, name: string): ResultField | undefined {
  return variant?.fields.find(({ key, field, optional }) => key === name && field.name === name && !optional);
}
