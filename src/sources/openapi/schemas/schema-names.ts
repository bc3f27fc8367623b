import { posix } from 'node:path';
import { pointerKeys } from '../../../base/json.js';
import type { SourceContext } from '../../../model/model.js';
import { definitionScope, type NameClaim, pascalCase } from '../../../model/names.js';
import { exactRename, renameByRules } from '../../../model/renames.js';
import type { Node } from '../document.js';
import { shortSchemaNames } from '../naming/schemas.js';
import { entriesOf, identityOf, isBareReference } from '../node.js';
import { type SchemaGraph } from './schema-graph.js';

/** Keys of a pointer that say nothing about the schema it leads to. */
const FILLER = /^(components|schemas?|definitions|\$defs|properties|paths|responses|content|\w+\/[\w.+*-]+(;.*)?)$/;

/** The lower rank wins a clash. */
const RANKS = { renamed: 0, asDeclared: 1, changed: 2 };

/** Names definitions. A declared schema's name is settled at the start, so that no selection can change it. */
export class SchemaNames {
  /** The declared schemas, each as the node that holds its keywords. */
  readonly declared: Node[] = [];
  /** Their names, by their keys in the spec. */
  readonly byKey: ReadonlyMap<string, string>;
  private readonly scope = definitionScope();
  private readonly byIdentity = new Map<string, string>();
  private readonly clashes = new Map<string, string>();

  constructor(
    private readonly graph: SchemaGraph,
    private readonly context: SourceContext,
  ) {
    const { config, source } = context;
    const shortNames = config.conventions.shortNames ? shortSchemaNames(graph.document) : undefined;
    const components = entriesOf(graph.document.schemas).filter(
      ([key]) => !key.startsWith('x-') || key in source.rename,
    );
    const claims = components.map(([key]): NameClaim => {
      const usual = shortNames?.get(key) ?? pascalCase(key);
      const isShortened = usual !== pascalCase(key);
      const renamed = exactRename(source, isShortened ? [key, usual] : [key]);
      if (renamed) return { key, wanted: renamed.name, rank: RANKS.renamed };
      const wanted = pascalCase(renameByRules(source, isShortened ? [usual, key] : [key, usual])?.name ?? usual);
      return { key, wanted, rank: wanted === key ? RANKS.asDeclared : RANKS.changed };
    });
    const names = this.scope.claimAll(claims);
    this.byKey = names;
    components.forEach(([key, component], index) => {
      const name = names.get(key) ?? key;
      const node = this.holderOf(component);
      this.declared.push(node);
      this.byIdentity.set(identityOf(node), name);
      if (name !== claims[index]?.wanted) this.clashes.set(identityOf(node), key);
    });
  }

  /** The node that stands for a schema: for a component that only points into another file, its target. */
  canonical(node: Node): Node {
    return this.byIdentity.has(identityOf(node)) ? node : (this.declaredTarget(node) ?? node);
  }

  nameOf(node: Node): string {
    const identity = identityOf(node);
    let name = this.byIdentity.get(identity);
    if (name === undefined) {
      name = this.nameByPlace(node);
      this.byIdentity.set(identity, name);
    }
    const key = this.clashes.get(identity);
    if (key !== undefined) {
      const remedy = `It is called ${name}; choose another name for ${JSON.stringify(key)} under "rename".`;
      this.graph.warn(node, 'name clash', 'Another schema has the same name in TypeScript.', remedy);
    }
    return name;
  }

  /** A free name for something that the spec did not name. */
  claim(wanted: string, fallback?: string): string {
    const claim = { key: '', wanted: this.renamed(wanted) ?? wanted, rank: 0, fallback };
    const name = this.scope.claimAll([claim]).get('') ?? wanted;
    const renamed = name === claim.wanted ? undefined : this.renamed(name);
    return renamed === undefined ? name : this.scope.claim(renamed);
  }

  private renamed(name: string): string | undefined {
    return exactRename(this.context.source, [name])?.name;
  }

  private holderOf(component: Node): Node {
    const target = this.foreignTarget(component);
    return target && !this.byIdentity.has(identityOf(target)) ? target : component;
  }

  private declaredTarget(node: Node): Node | undefined {
    const target = this.foreignTarget(node);
    return target && this.byIdentity.has(identityOf(target)) ? target : undefined;
  }

  private foreignTarget(node: Node): Node | undefined {
    const isAlias = isBareReference(node.value) && !String(node.value.$ref).startsWith('#');
    const target = isAlias ? this.graph.peekTarget(node) : undefined;
    return target?.file === this.graph.document.root.file ? undefined : target;
  }

  private nameByPlace({ file, pointer }: Node): string {
    const keys = pointerKeys(pointer);
    const words = keys.filter((key, index) => !FILLER.test(key) || (index === keys.length - 1 && key !== 'schema'));
    const stem = posix.parse(file).name;
    const wanted = pascalCase(words.length > 0 ? words.join(' ') : stem);
    const isForeign = file !== this.graph.document.root.file && words.length > 0;
    return this.claim(wanted, isForeign ? pascalCase(`${stem} ${wanted}`) : undefined);
  }
}
