import type { SourceConfig } from '../../../config/config.js';
import type { Conventions } from '../../../config/conventions.js';
import type { RefShape, Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import type { Framework } from './frameworks.js';
import type { Types } from './json-types.js';
import type { SchemaGraph } from './schema-graph.js';

/** One schema can mean different things, depending on where it is used. */
export interface Variant {
  /** A request has no `readOnly` properties, a response no `writeOnly` ones. */
  direction: 'request' | 'response';
  /** Whether a binary string is a file, as in a multipart body, or just a string, as in JSON. */
  files: boolean;
}

/** What is known about a value from the schemas around the one being read. */
export interface Scope {
  variant: Variant;
  types: Types;
  /** Properties that this variant does not have, whichever part of the schema requires them. */
  hidden?: ReadonlySet<string>;
}

/** What the readers of single keywords need from the reader of whole schemas. */
export interface SubschemaReader {
  graph: SchemaGraph;
  source: Pick<SourceConfig, 'dates' | 'int64'>;
  conventions: Conventions;
  framework: Framework | undefined;
  /** Reads a schema that applies to the same value. */
  read(node: Node, scope: Scope): Shape;
  /** Reads a schema that applies to a property or an item. */
  readMember(node: Node, scope: Scope): Shape;
  /** Gives a schema a definition of its own. With `base`, that is a parent without the choice among its children. */
  refer(node: Node, variant: Variant, base?: boolean): RefShape;
}
