import type { DocumentNode, TypedDocumentNode } from '@apollo/client';

/** A value as it travels, and as Apollo's own functions and cache hold it: without dates and big integers. */
export type Wire<Value> = Value extends Date | bigint
  ? string
  : Value extends Blob | string | number | boolean
    ? Value
    : Value extends object
      ? { [Key in keyof Value]: Wire<Value[Key]> }
      : Value;

const sources = /* @__PURE__ */ new WeakMap<DocumentNode, { text: string; fragments: readonly DocumentNode[] }>();

/**
 * A document that is parsed when it is first read. It holds each fragment once, however many ways lead to it.
 * @param parse That of the app's own `graphql`.
 * @param persistedId Its key in the manifest of persisted documents.
 */
export function graphqlDocument<Data, Variables>(
  parse: (text: string) => DocumentNode,
  text: string,
  fragments: readonly DocumentNode[] = [],
  persistedId?: string,
): TypedDocumentNode<Data, Variables> {
  const document = { kind: 'Document' } as DocumentNode;
  if (persistedId) Object.assign(document, { persistedId });
  sources.set(document, { text, fragments });
  const load = (): DocumentNode => {
    const { definitions, loc } = parse(wholeText(document));
    // Plain values from here on, since whatever transforms a document copies these and assigns to them.
    return Object.defineProperties(document, {
      definitions: { value: definitions, writable: true },
      loc: { value: loc, writable: true },
    });
  };
  return Object.defineProperties(document, {
    definitions: { get: () => load().definitions, configurable: true, enumerable: true },
    loc: { get: () => load().loc, configurable: true },
  });
}

/** The id that is sent in place of a document. It is a property, so that it outlasts Apollo's transforms. */
export function persistedIdOf(document: DocumentNode & { readonly persistedId?: string }): string | undefined {
  return document.persistedId;
}

function wholeText(document: DocumentNode): string {
  const needed = new Set([document]);
  needed.forEach((each) => sources.get(each)?.fragments.forEach((fragment) => needed.add(fragment)));
  return Array.from(needed, (each) => sources.get(each)?.text.trim()).join('\n\n');
}
