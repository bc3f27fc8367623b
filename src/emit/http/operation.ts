import { describeChoice } from '../../model/media-choice.js';
import type { HttpOperation } from '../../model/operation.js';
import { literal } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import type { Module } from '../code/module.js';
import { keyText, objectText } from '../code/object-text.js';
import type { EmitContext } from '../context.js';
import { sourceConstant, sourcePath } from '../paths.js';
import { bodyText, parametersText } from './request.js';
import { acceptHeader, errorResponses, errorsText, responsesText, responseTypeOf } from './responses.js';
import { sharedText } from './shared-parameters.js';
import { serverText } from './source.js';

/** An operation's descriptor and its type. Whatever the runtime takes as a default is left out. */
export function httpOperationEntry(
  operation: HttpOperation,
  module: Module,
  context: EmitContext,
): { type: string; value: string } {
  const contracts = context.contractsOf(operation.source);
  const accept = acceptHeader(operation);
  const responseType = responseTypeOf(operation, contracts.definitions);
  const form = describeChoice(operation.chosen);
  const value = objectText({
    name: literal(operation.name),
    form: form && literal(form),
    source: module.value(sourcePath(operation.source), sourceConstant(operation.source)),
    kind: literal(operation.kind),
    deprecated: operation.deprecated === undefined ? undefined : 'true',
    method: literal(operation.method),
    // Specs use a fragment to tell operations on one path apart. It is never sent, and would swallow the query.
    path: literal(operation.path.replace(/#[^]*/, '')),
    server: operation.server && serverText(operation.server, module, true),
    args: operation.args && contracts.validator(module, operation.args.name),
    shared: sharedText(operation, module),
    ...parametersText(operation, module, contracts.definitions),
    body: bodyText(operation, module, context.warn),
    accept: accept && literal(accept),
    responseType: responseType && literal(responseType),
    responses: responsesText(operation, module, contracts),
    errors: errorsText(operation, module, contracts),
    stream: operation.kind === 'stream' ? module.runtime('http/streams', 'readStream') : undefined,
    security: operation.security && literal(operation.security),
  });
  return { type: operationType(operation, module, context), value };
}

function operationType(operation: HttpOperation, module: Module, context: EmitContext): string {
  const contracts = context.contractsOf(operation.source);
  const results = new Set(operation.results.map((shape) => (shape ? contracts.type(module, shape.name) : 'undefined')));
  const errorBodies = errorResponses(operation).flatMap(({ status, content }) =>
    content ? `${keyText(status)}: ${contracts.type(module, content.shape.name)}` : [],
  );
  const typeArguments = [
    operation.args ? contracts.type(module, operation.args.name) : 'unknown',
    [...results].join(' | ') || 'undefined',
    ...(errorBodies.length > 0 ? [bracketed('{', errorBodies, '}')] : []),
  ];
  return `${module.runtimeType('http/operation', 'HttpOperation')}<${typeArguments.join(', ')}>`;
}
