import {
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isInputType,
  isIntrospectionType,
  print,
  typeFromAST,
  valueFromASTUntyped,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type OperationDefinitionNode,
} from 'graphql';
import { InputError } from '../../base/diagnostic.js';
import { compareText } from '../../base/order.js';
import type { PaginationConfig } from '../../config/config.js';
import type { GraphqlFragment, GraphqlSource, SourceContext } from '../../model/model.js';
import type { GraphqlOperation, PayloadErrors } from '../../model/operation.js';
import type { PaginationDetector } from '../../model/pagination/index.js';
import type { Definition, ObjectShape, Property, RefShape, Shape } from '../../model/shape.js';
import { objectOf, referencesOf, refTo } from '../../model/shapes.js';
import { cachePoliciesOf } from './cache-policies.js';
import { ContractNames } from './contracts/names.js';
import { resultTyper } from './contracts/result-types.js';
import { SelectionResolver, type ResultField, type Selection } from './contracts/selection.js';
import { ShapeBuilder, type InputValue } from './contracts/shapes.js';
import { Deriver, type PrintedDefinition } from './derive/index.js';
import type { Documents } from './documents/index.js';
import { directSpreads, fragmentsNeeded } from './documents/spreads.js';
import { typesOnlyFor } from './excluded-types.js';
import type { ListedOperation } from './operations.js';
import { PayloadErrorPlanner } from './payload-errors/index.js';
import type { Scalars } from './scalars.js';
import type { Identities } from './schema/identity.js';
import type { LoadedSchema } from './schema/load.js';
import { byName, docsOf, possibleTypesOf, type Field } from './schema/types.js';
import { sentDocumentOf } from './sent-document.js';

const KINDS = { query: 'read', mutation: 'write', subscription: 'stream' } as const;

/** Fragments that each spread the next twice would otherwise expand without end. */
const MOST_FIELDS = 1_000_000;

/** A source that has been read and checked, as far as its list of operations. */
export interface OpenedSchema extends LoadedSchema {
  context: SourceContext;
  documents: Documents;
  identities: Identities;
  scalars: Scalars;
  operations: ListedOperation[];
  pagination: PaginationDetector;
}

/** Builds the model of some of a source's operations. Each builder is used once. */
export class SourceBuilder {
  private readonly names: ContractNames;
  private readonly deriver: Deriver;
  private readonly resolver: SelectionResolver;
  private readonly shapes: ShapeBuilder;
  private readonly payloadErrors: PayloadErrorPlanner;
  private readonly definitions = new Map<string, Definition>();
  /** Typed last, once every fragment is known. */
  private readonly untyped: [Definition, GraphQLCompositeType, Selection][] = [];
  private readonly selectedFields = new Map<GraphQLObjectType, Set<Field>>();
  /** The fragments that result types refer to, even if the operation is sent with them inlined. */
  private readonly typedFragments = new Set<string>();
  private fieldCount = 0;

  constructor(private readonly opened: OpenedSchema) {
    const { schema, identities, operations, documents, context, scalars } = opened;
    this.names = new ContractNames(opened, operations, documents, context);
    this.deriver = new Deriver(schema, identities, this.names, context);
    this.resolver = new SelectionResolver(schema, this.fragmentNode, (type, field) =>
      this.recordSelectedField(type, field),
    );
    this.shapes = new ShapeBuilder(this.names, scalars, context.source.scalarTypes);
    this.payloadErrors = new PayloadErrorPlanner(
      context.source.payloadErrors,
      schema,
      this.resolver,
      this.shapes,
      this.fragmentNode,
    );
  }

  build(selected: ReadonlySet<string>, excluded: ReadonlySet<string>): GraphqlSource {
    const { schema, identities, documents, context, pagination } = this.opened;
    const listed = this.opened.operations.filter(({ summary }) => selected.has(summary.name));
    const built = listed.map((each) => ({ listed: each, operation: this.operation(each) }));
    const needed = new Set([...documents.fragments.keys(), ...this.typedFragments]);
    const fragments = [...needed].sort(compareText).map((name) => this.fragment(name));
    this.typeResults(fragments);

    if (context.source.all && context.source.derive) this.defineAllInputsAndEnums(excluded);
    const all = byName([...this.definitions.values(), ...this.shapes.definitions()]);
    const definitions = new Map(all.map((definition) => [definition.name, definition]));

    const paginations = new Map<Field, PaginationConfig | undefined>();
    for (const { listed, operation } of built) {
      operation.pagination = pagination.detect({ ...operation, result: operation.results[0], definitions });
      if (!listed.written && !listed.collection) paginations.set(listed.rootFields[0], operation.pagination);
    }
    const selectedFields = context.source.all ? undefined : this.selectedFields;
    const { conventions } = context.config;
    const cache = cachePoliciesOf({ schema, identities, selected: selectedFields, paginations, conventions });
    const operations = built.map(({ operation }) => operation);
    const runCodegen: GraphqlSource['runCodegen'] =
      Object.keys(context.source.codegen).length > 0
        ? async (settings) => (await import('./codegen/index.js')).runCodegen(this.opened, settings)
        : undefined;
    return { name: context.source.name, protocol: 'graphql', definitions, operations, fragments, cache, runCodegen };
  }

  private defineAllInputsAndEnums(excluded: ReadonlySet<string>): void {
    const { schema, operations } = this.opened;
    const leftOut = typesOnlyFor(excluded, operations, schema);
    for (const type of Object.values(schema.getTypeMap())) {
      if (leftOut.has(type) || isIntrospectionType(type)) continue;
      if (isEnumType(type) || isInputObjectType(type)) this.shapes.refer(type);
    }
  }

  private operation(listed: ListedOperation): GraphqlOperation {
    const { summary, operationType, rootFields, written, collection, place } = listed;
    const { group } = summary;
    const {
      text,
      node,
      withSpreads = node,
    } = this.withErrorsSelected(
      written ? printedWithoutDescriptions(written) : this.deriver.operation(listed, rootFields[0]),
    );
    for (const name of fragmentsNeeded(withSpreads, this.fragmentNode)) this.typedFragments.add(name);
    const names = this.names.ofOperation(summary.name);
    const inputs = written ? this.variablesOf(written) : (collection?.field ?? rootFields[0]).args;
    const args =
      inputs.length > 0 ? this.define({ name: names.args, group, shape: this.shapes.ofInputs(inputs) }) : undefined;

    const root = this.compositeType(this.opened.schema.getRootType(operationType)?.name);
    const types = possibleTypesOf(root, this.opened.schema);
    const fields = types.flatMap((type) => this.resolver.ofOperation(type, withSpreads.selectionSet));
    const whole = this.shapes.ofFields(types, fields);
    const data = { name: names.data, group, shape: whole };
    this.untyped.push([data, root, { variants: [{ types, fields }] }]);

    const payloadErrors = this.payloadErrors.errorsOf(node);
    const { rootKey, results } = this.defineResult({ name: names.result, group }, data, fields, payloadErrors);
    return {
      ...summary,
      ...(rootFields[0] && rootKey ? docsOf(collection?.field ?? rootFields[0]) : {}),
      ...(written?.description ? { description: written.description.value } : {}),
      protocol: 'graphql',
      source: this.opened.context.source.name,
      place,
      kind: KINDS[operationType],
      operationType,
      operationName: node.name?.value ?? summary.id,
      documentName: names.document,
      text,
      fragments: fragmentsNeeded(node, this.fragmentNode),
      spreads: directSpreads(node),
      args,
      data: this.define(data),
      results,
      rootKey,
      collectionPath: collection && [...collection.namespace.slice(1), collection.field].map(({ name }) => name),
      isWritten: written !== undefined,
      payloadErrors,
      sent: sentDocumentOf(node, this.fragmentNode, this.opened.context.source.persisted),
    };
  }

  private withErrorsSelected(
    operation: PrintedDefinition<OperationDefinitionNode>,
  ): PrintedDefinition<OperationDefinitionNode> {
    const node = this.payloadErrors.complete(operation.node);
    const withSpreads = operation.withSpreads && this.payloadErrors.complete(operation.withSpreads);
    return { text: node === operation.node ? operation.text : print(node), node, withSpreads };
  }

  /** What a method gives: the single root field, or else all of `data`, and in either case only a success. */
  private defineResult(
    definition: Pick<Definition, 'name' | 'group'>,
    data: Definition & { shape: ObjectShape },
    fields: readonly ResultField[],
    payloadErrors: PayloadErrors | undefined,
  ): Pick<GraphqlOperation, 'rootKey' | 'results'> {
    const { properties } = data.shape;
    const successOf = ({ name, shape, required }: Property): { shape: Shape; type: string } => {
      const whole = `${required ? data.name : `Required<${data.name}>`}['${name}']`;
      const field = fields.find(({ key }) => key === name);
      const errors = payloadErrors && Object.hasOwn(payloadErrors, name) ? payloadErrors[name] : undefined;
      const success = field && errors && this.payloadErrors.successOf(field, errors);
      return { shape: success?.shape ?? shape, type: success?.typeOf(whole) ?? whole };
    };
    const define = (shape: Shape, text: string): RefShape =>
      this.define({ ...definition, shape, type: { text, references: [data.name] } });

    const [single, ...others] = properties.filter(({ name }) => name !== '__typename');
    if (single && others.length === 0) {
      const { shape, type } = successOf(single);
      const result = define(shape, type);
      if (!payloadErrors)
        data.shape = objectOf(properties.map((each) => (each === single ? { ...each, shape: result } : each)));
      return { rootKey: single.name, results: single.required ? [result] : [result, undefined] };
    }
    if (!payloadErrors) return { results: [refTo(data.name)] };
    const members = properties.map((each) => `${each.name}${each.required ? '' : '?'}: ${successOf(each).type}`);
    const shape = objectOf(properties.map((each) => ({ ...each, shape: successOf(each).shape })));
    return { results: [define(shape, `{ ${members.join('; ')} }`)] };
  }

  private fragment(name: string): GraphqlFragment {
    const own = this.opened.documents.fragments.get(name);
    const written = own ? printedWithoutDescriptions(own) : this.deriver.fragment(name);
    if (!written) throw new Error(`The fragment ${name} is spread but not defined.`);
    const { text, node } = written;
    const on = this.compositeType(node.typeCondition.name.value);
    const selection = this.resolver.ofFragment(on, node.selectionSet);
    const names = this.names.ofFragment(name);
    const shape: Shape = { ...this.shapes.ofSelection(selection), ...docsOf({ description: on.description }) };
    const definition = { name: names.type, shape };
    this.untyped.push([definition, on, selection]);
    const fragments = fragmentsNeeded(node, this.fragmentNode);
    return {
      name,
      documentName: names.document,
      text,
      fragments,
      spreads: directSpreads(node),
      data: this.define(definition),
    };
  }

  private typeResults(fragments: readonly GraphqlFragment[]): void {
    const { schema, context } = this.opened;
    const scalarTypes = [...this.opened.scalars].map(([name, mapping]) => {
      const builtIn = mapping === 'File' ? 'Blob' : mapping;
      return [name, context.source.scalarTypes[name] ? this.names.ofType(name) : builtIn] as const;
    });
    const scalars = Object.fromEntries(scalarTypes);
    const stubs = fragments.map(({ name, data }) => {
      const [appliesTo] = possibleTypesOf(
        this.compositeType(this.fragmentNode(name)?.typeCondition.name.value),
        schema,
      );
      return [name, { typeName: data.name, appliesTo }] as const;
    });
    const enumTypeName = (name: string): string => this.names.ofType(name);
    const typeOf = resultTyper({ schema, scalars, enumTypeName, fragments: new Map(stubs) });
    for (const [definition, type, selection] of this.untyped) {
      const references = [...referencesOf(this.shapes.ofSelection(selection))];
      definition.type = { text: typeOf(type, selection), references };
    }
  }

  private variablesOf({ variableDefinitions = [] }: OperationDefinitionNode): InputValue[] {
    return variableDefinitions.flatMap(({ variable, type: typeNode, defaultValue, description }) => {
      const type = typeFromAST(this.opened.schema, typeNode);
      if (!isInputType(type)) return [];
      const given = defaultValue && valueFromASTUntyped(defaultValue);
      return [{ name: variable.name.value, type, defaultValue: given, description: description?.value }];
    });
  }

  private readonly fragmentNode = (name: string): FragmentDefinitionNode | undefined =>
    this.opened.documents.fragments.get(name) ?? this.deriver.fragment(name)?.node;

  private compositeType(name = ''): GraphQLCompositeType {
    const type = this.opened.schema.getType(name);
    if (!isCompositeType(type)) throw new Error(`A valid document names ${name}, which has no fields.`);
    return type;
  }

  private recordSelectedField(type: GraphQLObjectType, field: Field): void {
    this.selectedFields.set(type, (this.selectedFields.get(type) ?? new Set()).add(field));
    this.fieldCount++;
    if (this.fieldCount <= MOST_FIELDS) return;
    const { config, source } = this.opened.context;
    throw new InputError({
      ...config.placeOf('sources', source.name),
      cause: `With their fragments expanded, the operations select more than ${MOST_FIELDS} fields.`,
      remedy: 'Nest fewer fragments, or set a lower "depth".',
    });
  }

  private define(definition: Definition): RefShape {
    this.definitions.set(definition.name, definition);
    return refTo(definition.name);
  }
}

/** Without descriptions, which few servers can parse in an operation. */
function printedWithoutDescriptions<Node extends ExecutableDefinitionNode>(node: Node): PrintedDefinition<Node> {
  const variableDefinitions = node.variableDefinitions?.map((variable) => ({ ...variable, description: undefined }));
  return { text: print({ ...node, description: undefined, variableDefinitions }), node };
}
