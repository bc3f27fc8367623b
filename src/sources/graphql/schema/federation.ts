import {
  isObjectType,
  Kind,
  parse,
  type ConstDirectiveNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';

interface Annotated {
  astNode?: { directives?: readonly ConstDirectiveNode[] } | null | undefined;
}

function federationDirective({ astNode }: Annotated, name: string): ConstDirectiveNode | undefined {
  return astNode?.directives?.find((directive) => directive.name.value.replace(/^federation__/, '') === name);
}

/** Whether the server cannot be asked for a field: it is `@inaccessible`, or `withLocalSchema` has marked it as local. */
export function isInaccessible(element: Annotated & { extensions?: Readonly<Record<string, unknown>> }): boolean {
  return element.extensions?.['isLocal'] === true || federationDirective(element, 'inaccessible') !== undefined;
}

/** Whether a root field is one that only a subgraph's gateway calls. */
export function isGatewayField(field: GraphQLField<unknown, unknown>, schema: GraphQLSchema): boolean {
  if (field.name === '_service') return true;
  if (field.name !== '_entities') return false;
  return (
    schema.getQueryType()?.getFields()['_service'] !== undefined ||
    Object.values(schema.getTypeMap()).some((type) => isObjectType(type) && federationDirective(type, 'key'))
  );
}

/** The paths to the fields of a type's first `@key`: `sku owner { id }` gives `[['sku'], ['owner', 'id']]`. */
export function declaredKey(type: GraphQLNamedType): string[][] | undefined {
  const fields = federationDirective(type, 'key')?.arguments?.find(({ name }) => name.value === 'fields')?.value;
  if (fields?.kind !== Kind.STRING) return undefined;
  try {
    const [operation] = parse(`{ ${fields.value} }`).definitions;
    return operation?.kind === Kind.OPERATION_DEFINITION ? leafPaths(operation.selectionSet) : undefined;
  } catch {
    // Another vendor's directive of the same name.
    return undefined;
  }
}

function leafPaths({ selections }: SelectionSetNode): string[][] {
  return selections.flatMap((selection) => {
    if (selection.kind !== Kind.FIELD) return [];
    const rests = selection.selectionSet ? leafPaths(selection.selectionSet) : [[]];
    return rests.map((rest) => [selection.name.value, ...rest]);
  });
}
