import { buildClientSchema, type GraphQLSchema, type IntrospectionQuery } from 'graphql';
import { InputError } from '../../../base/diagnostic.js';
import { messageOf } from '../../../base/error-message.js';
import { JsonDocument } from '../../../base/json-document.js';
import { isRecord } from '../../../base/json.js';

const REMEDY = 'Save the whole answer to an introspection query, or use the SDL.';
/** The message of graphql-js can quote a whole type. */
const LONGEST_REASON = 300;

/** Takes the answer to an introspection query with or without its `data` wrapper, or the bare `__schema` object. */
export function schemaFromIntrospection(text: string, file: string): GraphQLSchema {
  const answer = parseJson(text, file);
  const data = isRecord(answer) && isRecord(answer['data']) ? answer['data'] : answer;
  const description = isRecord(data) ? (data['__schema'] ?? data) : undefined;
  if (!isRecord(description) || !Array.isArray(description['types'])) {
    throw new InputError({ file, line: 1, cause: 'The JSON has no "__schema" with types.', remedy: REMEDY });
  }
  try {
    // It checks what it reads, and throws where a part is missing.
    return buildClientSchema({ __schema: description } as unknown as IntrospectionQuery);
  } catch (error) {
    const reason = messageOf(error).slice(0, LONGEST_REASON);
    throw new InputError({ file, cause: `The introspection result is incomplete: ${reason}`, remedy: REMEDY });
  }
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The slower parser forgives comments and trailing commas, and knows where a fault is.
    return new JsonDocument(text, file).value;
  }
}
