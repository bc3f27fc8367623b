import { sortedBy } from '../../base/order.js';
import type { Source } from '../../model/model.js';
import type { HttpOperation, Operation } from '../../model/operation.js';
import type { Definitions, RefShape, Shape } from '../../model/shape.js';
import { propertiesOf } from '../../model/shapes.js';
import { literal, stringLiteral, typeKey } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import type { Module } from '../code/module.js';
import { objectText } from '../code/object-text.js';
import type { EmitContext } from '../context.js';

const RUNTIME_MODULE = 'core/shared-parameters';

/** One operation's use of a shared parameter. */
export interface SharedUse {
  key: string;
  required: boolean;
  args: RefShape;
  argument: string;
  shape: Shape;
}

/** The descriptor's `shared`. */
export function sharedText({ parameters }: HttpOperation, module: Module): string | undefined {
  const entries = parameters.flatMap(({ shared, argument }) => {
    if (!shared) return [];
    const { key, required } = shared;
    return literal({ key, argument: argument === key ? undefined : argument, required: required || undefined });
  });
  if (entries.length === 0) return undefined;
  return objectText({
    parameters: bracketed('[', entries, ']'),
    fill: module.runtime(RUNTIME_MODULE, 'withSharedParameters'),
  });
}

export function sharedUsesOf(operation: Operation, definitions: Definitions): SharedUse[] {
  const { args } = operation;
  if (operation.protocol !== 'http' || !args) return [];
  return operation.parameters.flatMap(({ shared, argument }) => {
    const property = shared && propertiesOf(args, definitions).find(({ name }) => name === argument);
    return property ? { ...shared, args, argument, shape: property.shape } : [];
  });
}

/** The type of a source's `parameters` option, where it has one. A value may be of any type that an operation takes. */
export function sharedParameterOptions(source: Source, module: Module, context: EmitContext): string[] {
  const contracts = context.contractsOf(source.name);
  const uses = source.operations.flatMap((operation) => sharedUsesOf(operation, source.definitions));
  const byKey = Map.groupBy(uses, ({ key }) => key);
  const fields = sortedBy(byKey, ([key]) => key).map(([key, own]) => {
    const distinct = Map.groupBy(own, ({ shape }) => JSON.stringify({ ...shape, description: undefined }));
    const types = [...distinct.values()].flatMap(([use]) =>
      use ? `${contracts.type(module, use.args.name)}[${stringLiteral(use.argument)}]` : [],
    );
    return `${typeKey(key)}?: ${module.runtimeType(RUNTIME_MODULE, 'SharedValue')}<${types.join(' | ')}>`;
  });
  return fields.length > 0 ? [`{ parameters?: { ${fields.join('; ')} } | undefined }`] : [];
}
