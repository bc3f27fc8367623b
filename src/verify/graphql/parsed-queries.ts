import { type DocumentNode, GraphQLError, parse } from 'graphql';
import type { GraphqlRequest } from './requests.js';

/** Parses each query once, and knows a persisted one by the request that registered it. */
export class ParsedQueries {
  private readonly byText = new Map<string, DocumentNode | undefined>();
  private readonly textsByHash = new Map<string, string>();

  of({ query, hash }: GraphqlRequest): DocumentNode | undefined {
    if (query !== undefined && hash !== undefined) this.textsByHash.set(hash, query);
    const text = query ?? this.textsByHash.get(hash ?? '');
    if (text !== undefined && !this.byText.has(text)) this.byText.set(text, tryParse(text));
    return this.byText.get(text ?? '');
  }
}

function tryParse(text: string): DocumentNode | undefined {
  try {
    return parse(text, { noLocation: true });
  } catch (error) {
    if (error instanceof GraphQLError || error instanceof RangeError) return undefined;
    throw error;
  }
}
