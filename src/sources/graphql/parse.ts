import { GraphQLError, parse, Source, type DocumentNode } from 'graphql';
import { InputError } from '../../base/diagnostic.js';

/** The definitions in a text; none where it holds only comments. */
export function parseDefinitions(text: string, file: string): DocumentNode['definitions'] {
  if (text.replace(/#.*/g, '').trim() === '') return [];
  try {
    return parse(new Source(text, file)).definitions;
  } catch (error) {
    if (error instanceof RangeError) {
      throw new InputError({ file, cause: 'The GraphQL is nested too deeply to read.', remedy: 'Flatten it.' });
    }
    if (!(error instanceof GraphQLError)) throw error;
    throw new InputError({ file, ...error.locations?.[0], cause: error.message, remedy: 'Fix the GraphQL syntax.' });
  }
}

export function isGraphqlFile(path: string): boolean {
  return /\.(graphqls?|gql)$/.test(path);
}
