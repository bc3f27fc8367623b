import type { Method, Operation } from '../../model/operation.js';
import { docComment } from '../code/escape.js';

/** A shorter description shares its line with the operation's label. */
const SHORT_DESCRIPTION_LENGTH = 60;

/** `GET /orders/{id}` or `query Order`. */
export function operationLabel(operation: Operation): string {
  return operation.protocol === 'http'
    ? `${operation.method} ${operation.path}`
    : `${operation.operationType} ${operation.operationName}`;
}

/** The operation's description, then what the method calls. */
export function methodComment({ binding, variants }: Method): string {
  const { description = '', deprecated } = binding.operation;
  const calls = variants
    ? [...variants].map(([name, { operation }]) => `- ${name}: \`${operationLabel(operation)}\``).join('\n')
    : `\`${operationLabel(binding.operation)}\``;
  const isShort = !variants && description.length < SHORT_DESCRIPTION_LENGTH && !description.includes('\n');
  return docComment({ description: `${description.trim()}${isShort ? ' ' : '\n\n'}${calls}`, deprecated }).trimEnd();
}
