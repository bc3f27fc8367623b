import type { Evaluated, Rule, Shape } from '../../../model/shape.js';
import { objectOf } from '../../../model/shapes.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, isBareReference, recordOf } from '../node.js';
import { compact } from './keyword-values.js';
import { compilePattern } from './patterns.js';
import { listedUnder } from './schema-graph.js';
import type { Scope, SubschemaReader } from './subschema-reader.js';

type Keyword = 'unevaluatedProperties' | 'unevaluatedItems';
type Branch = NonNullable<Evaluated['branches']>[number];

/** Shared alternatives can multiply; no real schema comes near this. */
const MOST_BRANCHES = 2000;

export function readUnevaluated(keyword: Keyword, node: Node, scope: Scope, reader: SubschemaReader): Rule[] {
  const own = childOf(node, keyword);
  if (own.value === undefined || own.value === true) return [];
  const evaluated = new EvaluatedCollector(keyword, node, scope, reader).of(node);
  return evaluated.all ? [] : [{ kind: keyword, shape: reader.readMember(own, scope), evaluated }];
}

/** Collects what the keywords around an `unevaluated*` look at. */
class EvaluatedCollector {
  private branchCount = 0;
  private readonly visiting = new Set<unknown>();

  constructor(
    private readonly keyword: Keyword,
    private readonly owner: Node,
    private readonly scope: Scope,
    private readonly reader: SubschemaReader,
  ) {}

  of(node: Node): Evaluated {
    if (this.visiting.has(node.value)) return {};
    const parts = this.reader.graph.partsOf(node);
    const others = this.keyword === 'unevaluatedProperties' ? 'additionalProperties' : 'items';
    const coversAll = (part: Node): boolean =>
      others in recordOf(part) || (part.value !== this.owner.value && this.keyword in recordOf(part));
    if (parts.some(coversAll)) return { all: true };

    this.visiting.add(node.value);
    const branches = parts.flatMap((part) => this.branchesOf(part));
    this.visiting.delete(node.value);
    const own = this.keyword === 'unevaluatedProperties' ? this.keys(parts) : this.items(parts);
    return compact({ ...own, branches: nonEmpty(branches) });
  }

  private keys(parts: Node[]): Evaluated {
    const names = (keyword: string): string[] => [
      ...new Set(parts.flatMap((part) => entriesOf(childOf(part, keyword)).map(([name]) => name))),
    ];
    return {
      properties: nonEmpty(names('properties')),
      patterns: nonEmpty(names('patternProperties').flatMap((text) => compilePattern(text) ?? [])),
    };
  }

  private items(parts: Node[]): Evaluated {
    const containing = parts.map((part) => childOf(part, 'contains')).filter(({ value }) => value !== undefined);
    return {
      prefix: Math.max(...parts.map((part) => listedUnder(part, 'prefixItems').length)) || undefined,
      contains: nonEmpty(containing.map((node) => this.condition(node))),
    };
  }

  private branchesOf(part: Node): Branch[] {
    const alternatives = [...listedUnder(part, 'anyOf'), ...listedUnder(part, 'oneOf')];
    const test = childOf(part, 'if');
    const conditional = test.value === undefined ? [] : [test, childOf(part, 'then')];
    return [
      ...alternatives.flatMap((node) => this.branch(node, () => ({ when: this.condition(node) }))),
      ...conditional.flatMap((node) => this.branch(node, () => ({ when: this.condition(test) }))),
      ...(test.value === undefined ? [] : this.branch(childOf(part, 'else'), () => ({ unless: this.condition(test) }))),
      ...entriesOf(childOf(part, 'dependentSchemas')).flatMap(([name, node]) =>
        this.branch(node, () => ({ when: objectOf([{ name, shape: { kind: 'unknown' }, required: true }]) })),
      ),
    ];
  }

  private branch(node: Node, condition: () => Omit<Branch, 'evaluated'>): Branch[] {
    this.branchCount++;
    if (this.branchCount > MOST_BRANCHES) {
      const cause = `"${this.keyword}" depends on more than ${MOST_BRANCHES} alternatives.`;
      throw this.reader.graph.error(this.owner, cause, 'Move it down into the alternatives, or remove it.');
    }
    const evaluated = this.of(node);
    return Object.keys(evaluated).length > 0 ? [{ ...condition(), evaluated }] : [];
  }

  /** By name, since a second copy at each level of nesting would double the output. */
  private condition(node: Node): Shape {
    const { reader, scope } = this;
    if (typeof node.value === 'boolean') return reader.readMember(node, scope);
    return isBareReference(node.value) ? reader.readMember(node, scope) : reader.refer(node, scope.variant);
  }
}

function nonEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}
