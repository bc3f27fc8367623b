import type { Warn } from '../base/diagnostic.js';
import type { Inputs } from '../base/inputs.js';
import type { Config, ScalarType, SourceConfig } from '../config/config.js';
import type { OperationUse } from './media-choice.js';
import type {
  GraphqlDocument,
  GraphqlOperation,
  HttpOperation,
  Method,
  OperationSummary,
  SecurityScheme,
  Server,
} from './operation.js';
import type { Definitions } from './shape.js';

/** Everything the emitters know. Every list is sorted by name. */
export interface Model {
  sources: Source[];
  /** The sources that only `codegen` reads. The library has no client for them. */
  servedSchemas?: Source[];
  repositories: Repository[];
}

export interface Repository {
  /** In kebab case: its folder and file name. */
  name: string;
  /** `OrdersRepository`. */
  className: string;
  methods: Method[];
}

export type Source = HttpSource | GraphqlSource;

interface SourceBase {
  name: string;
  /** Those that the operations reach, or all of them under `"repositories": "all"`. */
  definitions: Definitions;
}

export interface HttpSource extends SourceBase {
  protocol: 'http';
  operations: HttpOperation[];
  server?: Server;
  securitySchemes: Record<string, SecurityScheme>;
}

export interface GraphqlSource extends SourceBase {
  protocol: 'graphql';
  operations: GraphqlOperation[];
  fragments: GraphqlFragment[];
  cache: CachePolicies;
  /** Set where the source has `codegen`. Only generating needs it, so it runs only then. */
  runCodegen?(settings: CodegenSettings): Promise<CodegenFile[]>;
}

export interface CodegenSettings {
  /** The module that generated code is to import a team's own type from. */
  moduleOf(type: ScalarType): string;
}

export interface CodegenFile {
  /** The entry of `codegen` that gave it. */
  key: string;
  path: string;
  text: string;
}

/** What a normalised cache must know of the types that the operations reach, or of all under `"repositories": "all"`. */
export interface CachePolicies {
  /** The root types that are not called after their operation type. */
  roots: Map<string, string>;
  /** The object types of each interface and union. */
  possibleTypes: Map<string, string[]>;
  /** Dotted paths, for the entities that are not identified by `id`. */
  keyFields: Map<string, string[]>;
  /** The types without identity. */
  embedded: string[];
  /** The fields of each type that hold a list of objects and have no pages. */
  wholeLists: Map<string, string[]>;
  /** By `Type.field`. */
  lists: Map<string, ListPolicy>;
}

/** How the pages of one field join. Paths are as in `PaginationConfig`; a plain Relay connection needs none. */
export type ListPolicy =
  | { style: 'relay' }
  | {
      style: 'cursor' | 'item-cursor' | 'offset' | 'page';
      lists: string[];
      argument: string;
      sizeArgument?: string;
      defaultSize?: number;
      hasMore?: string;
      nextCursor?: string;
      itemCursor?: string;
      firstPage?: number;
    };

export interface GraphqlFragment extends GraphqlDocument {
  name: string;
}

export interface SourceContext {
  config: Config;
  source: SourceConfig;
  inputs: Inputs;
  warn: Warn;
}

/** A schema that has been read as far as its list of operations, so that a fault in an unselected one stops nothing. */
export interface OpenedSource {
  name: string;
  protocol: Source['protocol'];
  /** Sorted by name. */
  operations: OperationSummary[];
  /** The type's name for each schema that an OpenAPI spec declares, by its key. */
  schemaNames?(): ReadonlyMap<string, string>;
  /**
   * Reads the operations with these names, and what they reach.
   * @param excluded What only these operations reach is left out, even under `"repositories": "all"`.
   * @param uses The media types that each is called with. Default the usual ones.
   */
  build(selected: ReadonlySet<string>, excluded?: ReadonlySet<string>, uses?: readonly OperationUse[]): Promise<Source>;
}
