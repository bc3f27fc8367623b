import { GraphQLSchema, validateSchema } from 'graphql';
import { InputError, type Place } from '../../../base/diagnostic.js';
import type { Inputs } from '../../../base/inputs.js';
import { diagnosticOf } from '../place.js';
import { schemaFromIntrospection } from './introspection.js';
import { schemaFromSdl } from './sdl.js';

export interface LoadedSchema {
  schema: GraphQLSchema;
  /** Stands in for the place of anything that has none of its own. */
  place: Place;
}

/** Reads SDL from any number of files, or one introspection result. */
export function loadSchema(patterns: readonly string[], inputs: Inputs, namedAt: Place): LoadedSchema {
  const files = inputs.glob(patterns).map((file) => ({ file, text: inputs.text(file, namedAt) }));
  const [first] = files;
  if (!first) {
    throw new InputError({ ...namedAt, cause: `No file matches ${patterns.join(', ')}.`, remedy: 'Correct the path.' });
  }

  const json = files.find(({ text }) => /^\s*\{\s*["}]/.test(text));
  if (json && files.length > 1) {
    throw new InputError({
      ...namedAt,
      cause: `${json.file} is an introspection result, which cannot be joined with other schema files.`,
      remedy: 'Name that file alone, or only the SDL files.',
    });
  }
  const place = { file: first.file };
  const schema = json ? schemaFromIntrospection(json.text, json.file) : schemaFromSdl(files, place);
  return { schema: checked(schema, place), place };
}

function checked(schema: GraphQLSchema, place: Place): GraphQLSchema {
  // A subgraph may have mutations and no query.
  const queryIsOptional = !schema.getQueryType() && Boolean(schema.getMutationType() ?? schema.getSubscriptionType());
  const errors = validateSchema(schema).filter(({ message }) => !(queryIsOptional && message.startsWith('Query root')));
  if (errors.length > 0) throw new InputError(...errors.map((error) => diagnosticOf(error, place, 'Fix the schema.')));
  return queryIsOptional ? new GraphQLSchema({ ...schema.toConfig(), assumeValid: true }) : schema;
}
