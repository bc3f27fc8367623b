import type { DocumentNode } from '@apollo/client';
import { getMainDefinition } from '@apollo/client/utilities';
import type { DirectiveNode, FieldNode } from 'graphql';
import { mapFields } from '../syntax.js';

/** Marks a field that one operation keeps to itself. Apollo makes a directive part of a field's key. It is never sent. */
export const ISOLATED = 'isolated';

/**
 * An operation as the cache reads and writes it. A field whose value no other operation may use or replace is isolated:
 * it is stored apart, for this operation and its variables, while the entities below it are shared as usual.
 */
export class StoredQuery {
  /** With the isolated fields marked. */
  readonly query: DocumentNode;

  private constructor(
    /** The document whose nodes `isolating` takes. */
    readonly document: DocumentNode,
    private readonly isolated: ReadonlyMap<FieldNode, string>,
  ) {
    this.query = mapFields(document, (field, original) => {
      const reason = isolated.get(original);
      return reason ? { ...field, directives: [...(field.directives ?? []), isolation(document, reason)] } : field;
    });
  }

  /** Without `@connection`, under which calls with different arguments would share one value. */
  static of(document: DocumentNode): StoredQuery {
    const exact = mapFields(document, (field) =>
      field.directives?.length
        ? { ...field, directives: field.directives.filter(({ name }) => name.value !== 'connection') }
        : field,
    );
    return new StoredQuery(exact, new Map());
  }

  /** The same query with these fields isolated too; itself where they already are. */
  isolating(fields: readonly FieldNode[], reason: 'unkeyed' | 'failed'): StoredQuery {
    if (fields.every((field) => this.isolated.get(field) === reason)) return this;
    const added = fields.map((field) => [field, reason] as const);
    return new StoredQuery(this.document, new Map([...this.isolated, ...added]));
  }
}

function isolation(document: DocumentNode, reason: string): DirectiveNode {
  const operation = getMainDefinition(document);
  const variables = (operation.variableDefinitions ?? []).map(({ variable }) => variable);
  const nameOf = (value: string): object => ({ kind: 'Name', value });
  const args = [
    { kind: 'Argument', name: nameOf(reason), value: { kind: 'StringValue', value: operation.name?.value ?? '' } },
    { kind: 'Argument', name: nameOf('variables'), value: { kind: 'ListValue', values: variables } },
  ];
  return { kind: 'Directive', name: nameOf(ISOLATED), arguments: args } as DirectiveNode;
}
