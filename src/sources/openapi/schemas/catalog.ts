import { InputError } from '../../../base/diagnostic.js';
import type { SourceContext } from '../../../model/model.js';
import type { Definition, Definitions, RefShape, Shape } from '../../../model/shape.js';
import { referencesOf, refTo } from '../../../model/shapes.js';
import type { Node, SpecDocument } from '../document.js';
import { identityOf } from '../node.js';
import { ShapeCombiner } from './combine-shapes.js';
import { Inheritance } from './inheritance.js';
import { frameworkOf } from './frameworks.js';
import { ANY, TypeInference, type Types } from './json-types.js';
import { SchemaGraph } from './schema-graph.js';
import { SchemaNames } from './schema-names.js';
import { SchemaReader } from './schema-reader.js';
import { CircularDefinitions } from './circular-definitions.js';
import type { Variant } from './subschema-reader.js';
import { BINARY_STRINGS, ONE_WAY_PROPERTIES, SchemaContents } from './schema-contents.js';

interface Entry {
  name: string;
  node: Node;
  variant: Variant;
  base: boolean;
  types: Types;
}

/** The variant that goes by a schema's own name. */
const PLAIN: Variant = { direction: 'response', files: true };

/** A spec's definitions. A schema is read when something first refers to it, once for each variant that differs. */
export class SchemaCatalog {
  private readonly definitions = new Map<string, Definition>();
  private readonly byKey = new Map<string, Entry>();
  private readonly byName = new Map<string, Entry>();
  private readonly unread: Entry[] = [];
  private readonly graph: SchemaGraph;
  private readonly names: SchemaNames;
  private readonly inference: TypeInference;
  private readonly contents: SchemaContents;
  private readonly reader: SchemaReader;
  private readonly circular = new CircularDefinitions(this.definitions, (name) => this.warnOfCycle(name));

  constructor(
    document: SpecDocument,
    private readonly context: SourceContext,
  ) {
    this.graph = new SchemaGraph(document, context.warn);
    const { conventions } = context.config;
    const inheritance = new Inheritance(this.graph);
    this.names = new SchemaNames(this.graph, context);
    this.inference = new TypeInference(this.graph, conventions.dotnetNumbers);
    this.contents = new SchemaContents(this.graph, inheritance);
    this.reader = new SchemaReader({
      graph: this.graph,
      source: context.source,
      conventions,
      framework: frameworkOf(document),
      inheritance,
      inference: this.inference,
      combiner: new ShapeCombiner((name) => this.byName.get(name)?.types ?? ANY, conventions.declaredPropertyOrder),
      refer: (node, variant, base = false) => this.refer(node, variant, base),
      hidesProperties: (node) => this.contents.has(node, ONE_WAY_PROPERTIES),
    });
  }

  /** All definitions so far. */
  get known(): Definitions {
    return this.definitions;
  }

  /** @param files Whether binary strings are files, as in a multipart body. */
  shapeOf(node: Node, direction: Variant['direction'], files = false): Shape {
    const shape = this.reader.readMember(node, { variant: { direction, files } });
    this.readReferred();
    return shape;
  }

  /** Gives a shape a name, unless it is only a reference to one that has a name. */
  define(wantedName: string, shape: Shape, group: string | undefined): RefShape {
    if (shape.kind === 'ref' && !shape.rules) return refTo(shape.name);
    const name = this.names.claim(wantedName);
    this.definitions.set(name, group === undefined ? { name, shape } : { name, shape, group });
    return refTo(name);
  }

  /** @param leftOut The identities of the schemas that excluded operations use, and that so do not count as unused. */
  finish(leftOut?: ReadonlySet<string>): Definitions {
    if (this.context.source.all) this.readUnused(this.names.declared.filter((node) => !leftOut?.has(identityOf(node))));
    return this.definitions;
  }

  private refer(target: Node, wanted: Variant, base: boolean): RefShape {
    const node = this.names.canonical(target);
    const variant: Variant = {
      direction: this.contents.has(node, ONE_WAY_PROPERTIES) ? wanted.direction : PLAIN.direction,
      files: this.contents.has(node, BINARY_STRINGS) ? wanted.files : PLAIN.files,
    };
    const suffix =
      (base ? 'Base' : '') + (variant.files ? '' : 'Json') + (variant.direction === 'request' ? 'Input' : '');
    const key = `${suffix} ${identityOf(node)}`;
    let entry = this.byKey.get(key);
    if (!entry) {
      const own = this.names.nameOf(node);
      const name = suffix ? this.names.claim(own + suffix, own + suffix.replace('Input', 'Request')) : own;
      entry = { name, node, variant, base, types: base ? ANY : this.inference.within(node, ANY) };
      this.byKey.set(key, entry);
      this.byName.set(name, entry);
      this.unread.push(entry);
    }
    return refTo(entry.name);
  }

  /** A queue rather than recursion, since chains of references can be thousands long. */
  private readReferred(onError?: (entry: Entry, error: InputError) => void): void {
    for (const entry of this.unread) {
      const { name, node, variant, base } = entry;
      try {
        this.definitions.set(name, { name, shape: this.reader.readDefinition(node, variant, base) });
      } catch (error) {
        if (!onError || !(error instanceof InputError)) throw error;
        onError(entry, error);
      }
    }
    for (const { name } of this.unread.splice(0)) this.circular.removeCycles(name);
  }

  /** A fault in a schema that no operation uses stops nothing: it is left out, with those that depend on it. */
  private readUnused(schemas: Node[]): void {
    for (const node of schemas) this.refer(node, PLAIN, false);
    const broken = new Set<string>();
    this.readReferred(({ name }, { diagnostics }) => {
      broken.add(name);
      for (const { cause, remedy, ...place } of diagnostics) {
        const outcome = `${name}, which no operation uses, is left out with the schemas that refer to it.`;
        this.context.warn({ ...place, kind: 'unused schema', cause, remedy: `${remedy} ${outcome}` });
      }
    });
    if (broken.size === 0) return;
    const references = [...this.definitions.values()].map(({ name, shape }) => ({ name, to: referencesOf(shape) }));
    for (const missing of broken) {
      this.definitions.delete(missing);
      for (const { name, to } of references) if (to.has(missing)) broken.add(name);
    }
  }

  private warnOfCycle(name: string): void {
    const node = this.byName.get(name)?.node;
    const cause = 'The schema is defined as itself, with no property or item in between.';
    if (node) this.graph.warn(node, 'self-definition', cause, 'The reference that closes the cycle is ignored.');
  }
}
