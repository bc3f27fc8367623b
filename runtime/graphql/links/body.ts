import type { ApolloLink, DocumentNode } from '@apollo/client';
import { print } from '@apollo/client/utilities';
import { callError } from '../../core/call.js';
import { fileNameInForm, isBlob } from '../../core/files.js';
import type { Call } from '../../core/transport.js';
import { persistedIdOf } from '../document.js';
import type { GraphqlOptions } from '../options.js';
import { isPlainObject } from '../values.js';
import { contextOf } from './exchange.js';

export interface Payload {
  readonly query?: string;
  readonly documentId?: string;
  readonly operationName?: string;
  readonly variables: Record<string, unknown>;
  readonly extensions?: Record<string, unknown>;
}

export function payloadOf(operation: ApolloLink.Operation): Payload {
  const { query, operationName, variables, operationType } = operation;
  const { exchange, http } = contextOf(operation);
  const hash = persistedIdOf(query);
  const options: Call['options'] & GraphqlOptions = exchange.call.options;
  const documentId = hash && options.documentId?.(hash);
  const extensions = { ...(!documentId && persistedQueryOf(query)), ...operation.extensions };
  // A link for automatic persisted queries sends a hash too. The protocol of a socket always needs the text.
  const needsText = operationType === 'subscription' || (http?.includeQuery ?? !hash);
  return {
    ...(needsText ? { query: print(query) } : {}),
    ...(documentId ? { documentId } : {}),
    ...(operationName ? { operationName } : {}),
    variables,
    ...(Object.keys(extensions).length > 0 ? { extensions } : {}),
  };
}

/** The extension that names a persisted document; undefined for any other. */
export function persistedQueryOf(document: DocumentNode): Record<string, unknown> | undefined {
  const sha256Hash = persistedIdOf(document);
  return sha256Hash ? { persistedQuery: { version: 1, sha256Hash } } : undefined;
}

/** JSON or, where the variables hold files, a form as in the GraphQL multipart request specification. */
export function bodyOf(call: Call, payload: Payload): string | FormData {
  const pathsByFile = new Map<Blob, string[]>();
  const withoutFiles = (value: unknown, path: string): unknown => {
    if (Array.isArray(value)) return value.map((item, index) => withoutFiles(item, `${path}.${index}`));
    if (isPlainObject(value)) {
      return Object.fromEntries(
        Object.entries(value).map(([key, each]) => [key, withoutFiles(each, `${path}.${key}`)]),
      );
    }
    if (!isBlob(value)) return value;
    pathsByFile.set(value, [...(pathsByFile.get(value) ?? []), path]);
    return null;
  };

  let json: string;
  try {
    const variables = withoutFiles(payload.variables, 'variables');
    json = (call.operation.source.conversions ?? JSON).stringify({ ...payload, variables });
  } catch (cause) {
    throw callError(call, 'INVALID_REQUEST', `The arguments of ${call.operation.name} cannot be sent.`, { cause });
  }
  if (pathsByFile.size === 0) return json;

  const form = new FormData();
  form.append('operations', json);
  form.append('map', JSON.stringify({ ...Array.from(pathsByFile.values()) }));
  Array.from(pathsByFile.keys()).forEach((file, index) => form.append(String(index), file, fileNameInForm(file)));
  return form;
}
