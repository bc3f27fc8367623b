import { addTypenameToDocument } from '@apollo/client/utilities';
import { ApolloArmor } from '@escape.tech/graphql-armor';
import { MaxTokensParserWLexer } from '@escape.tech/graphql-armor-max-tokens';
import { parse, print, specifiedRules, validate, type GraphQLSchema } from 'graphql';

/** Why a server with graphql-armor's defaults would refuse a document as Apollo sends it, or undefined. */
export function refusalByArmor(schema: GraphQLSchema, text: string): string | undefined {
  const sent = print(addTypenameToDocument(parse(text)));
  try {
    new MaxTokensParserWLexer(sent).parseDocument();
    return validate(schema, parse(sent), [...specifiedRules, ...new ApolloArmor().protect().validationRules])[0]
      ?.message;
  } catch (error) {
    return String(error);
  }
}
