import { InputError } from '../../base/diagnostic.js';
import type { SourceContext } from '../../model/model.js';
import type { Node, SpecDocument } from './document.js';
import { childOf, identityOf, recordOf } from './node.js';

/** What a reference object stands for, through any number of steps. Any other node stands for itself. */
export function follow(node: Node, document: Pick<SpecDocument, 'resolve' | 'placeOf'>): Node {
  if (recordOf(node)['$ref'] === undefined) return node;
  const seen = new Set<string>();
  let current = node;
  while (true) {
    const { $ref } = recordOf(current);
    if ($ref === undefined) return current;
    const refuse = (cause: string, remedy: string): InputError =>
      new InputError({ ...document.placeOf(childOf(current, '$ref')), cause, remedy });
    if (typeof $ref !== 'string')
      throw refuse('The reference is not a string.', 'In YAML, put one that starts with # in quotes.');
    if (seen.has(identityOf(current))) throw refuse('The reference leads back to itself.', 'Point it at a definition.');
    seen.add(identityOf(current));
    current = document.resolve($ref, current);
  }
}

/** A document being read for one source. */
export class Reader {
  private readonly reported = new Set<string>();

  constructor(
    readonly document: SpecDocument,
    readonly context: SourceContext,
  ) {}

  follow(node: Node): Node {
    return follow(node, this.document);
  }

  /** What is at a key, after any reference. */
  child(node: Node, key: string): Node {
    return this.follow(childOf(node, key));
  }

  /** Warns once, however many operations share the node. */
  warn(node: Node, kind: string, cause: string, remedy: string): void {
    const key = `${identityOf(node)} ${cause}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    this.context.warn({ ...this.document.placeOf(node), kind, cause, remedy });
  }
}
