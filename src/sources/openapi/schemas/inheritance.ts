import { unlessBad } from '../../../base/diagnostic.js';
import { isRecord } from '../../../base/json.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, identityOf, isBareReference, recordOf } from '../node.js';
import { listedUnder, type SchemaGraph } from './schema-graph.js';

export function discriminatorOf(node: Node): string | undefined {
  const { discriminator } = recordOf(node);
  const property = isRecord(discriminator) ? discriminator['propertyName'] : discriminator;
  return typeof property === 'string' ? property : undefined;
}

export function alternativesOf(node: Node): Node[] {
  return [...listedUnder(node, 'oneOf'), ...listedUnder(node, 'anyOf')];
}

/**
 * A child extends its parent with `allOf`; the parent stands for a choice among its children, by a
 * discriminator or by listing them. So the child must extend the parent's base, or each would be defined by the other.
 */
export class Inheritance {
  private childrenByParent?: Map<string, Node[]>;
  private readonly choices = new Map<string, Map<string, Node>>();

  constructor(private readonly graph: SchemaGraph) {}

  /** The schemas that a discriminator's `mapping` names, by value. */
  mappingOf(node: Node): [tag: string, target: Node][] {
    return entriesOf(childOf(childOf(node, 'discriminator'), 'mapping')).flatMap(([tag, entry]): [string, Node][] => {
      const target = unlessBad(() => this.graph.document.resolve(String(entry.value), entry));
      if (target) return [[tag, target]];
      this.graph.warn(
        entry,
        'discriminator',
        `${JSON.stringify(entry.value)} does not exist.`,
        'The entry is ignored.',
      );
      return [];
    });
  }

  /** The children that a parent with a discriminator stands for, where it does not list them itself. */
  unlistedChildrenOf(parent: Node): Node[] {
    return alternativesOf(parent).length > 0 ? [] : [...this.choiceOf(parent).values()];
  }

  /** Whether a schema that extends `parent` is among those that `parent` stands for, or an ancestor of one. */
  isChild(child: Node, parent: Node): boolean {
    return this.choiceOf(parent).has(identityOf(child));
  }

  private choiceOf(parent: Node): Map<string, Node> {
    let choice = this.choices.get(identityOf(parent));
    if (!choice) {
      choice = new Map(this.findChoice(parent).map((child) => [identityOf(child), child]));
      choice.delete(identityOf(parent));
      this.choices.set(identityOf(parent), choice);
    }
    return choice;
  }

  private findChoice(parent: Node): Node[] {
    const listed = alternativesOf(parent);
    if (listed.length > 0) return listed.flatMap((alternative) => this.graph.partsOf(alternative));
    if (discriminatorOf(parent) === undefined) return [];
    const found = new Map([[identityOf(parent), parent]]);
    for (const identity of found.keys()) {
      for (const child of this.childrenOf(identity)) found.set(identityOf(child), child);
    }
    return [...found.values(), ...this.mappingOf(parent).map(([, target]) => target)];
  }

  private childrenOf(parent: string): Node[] {
    if (!this.childrenByParent) {
      this.childrenByParent = new Map();
      for (const [, component] of entriesOf(this.graph.document.schemas)) {
        const aliased = isBareReference(component.value) ? this.graph.peekTarget(component) : undefined;
        const child = aliased ?? component;
        for (const target of listedUnder(child, 'allOf').flatMap((part) => this.graph.peekTarget(part) ?? [])) {
          const siblings = this.childrenByParent.get(identityOf(target));
          if (siblings) siblings.push(child);
          else this.childrenByParent.set(identityOf(target), [child]);
        }
      }
    }
    return this.childrenByParent.get(parent) ?? [];
  }
}
