import type { GraphqlOperation } from '../../model/operation.js';
import { literal } from '../code/escape.js';
import type { Module } from '../code/module.js';
import { objectText } from '../code/object-text.js';
import type { EmitContext } from '../context.js';
import { sourceConstant, sourcePath } from '../paths.js';
import { operationDocumentPath, sentDocumentText } from './documents.js';

/** The type and the value of an operation's descriptor. */
export function graphqlOperationEntry(
  operation: GraphqlOperation,
  module: Module,
  context: EmitContext,
): { type: string; value: string } {
  const { name, source, kind, args, data, rootKey, documentName, payloadErrors } = operation;
  const contracts = context.contractsOf(source);
  const argsType = args
    ? contracts.type(module, args.name)
    : module.runtimeType('core/repository/types', 'NoArguments');
  return {
    type: `${module.runtimeType('graphql/operation', 'GraphqlOperation')}<${argsType}, ${resultType(operation, module, context)}>`,
    value: objectText({
      name: literal(name),
      source: module.value(sourcePath(source), sourceConstant(source)),
      kind: literal(kind),
      deprecated: operation.deprecated === undefined ? undefined : 'true',
      document: module.value(operationDocumentPath(operation), documentName),
      sent: sentDocumentText(operation, module),
      args: args && contracts.validator(module, args.name),
      data: contracts.validator(module, data.name),
      rootKey: rootKey && literal(rootKey),
      derived: context.config.conventions.leanSelections && !operation.isWritten ? 'true' : undefined,
      deferred: operation.sent.isDeferred ? 'true' : undefined,
      findError:
        payloadErrors &&
        `/* @__PURE__ */ ${module.runtime('graphql/payload-errors', 'payloadErrors')}(${literal(payloadErrors)})`,
    }),
  };
}

/** The type of the options that a call of the operation takes. */
export function graphqlOptionsType(operation: GraphqlOperation, module: Module, context: EmitContext): string {
  if (operation.kind !== 'write') return module.runtimeType('graphql/options', 'QueryOptions');
  return `${module.runtimeType('graphql/options', 'MutationOptions')}<${resultType(operation, module, context)}>`;
}

function resultType({ source, results }: GraphqlOperation, module: Module, context: EmitContext): string {
  const contracts = context.contractsOf(source);
  return results.map((result) => (result ? contracts.type(module, result.name) : 'undefined')).join(' | ');
}
