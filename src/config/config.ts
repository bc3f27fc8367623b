import type { Place } from '../base/diagnostic.js';
import type { Json } from '../base/json.js';
import type { ConfigVersion, Conventions } from './conventions.js';
import type { RenameRule } from './rename-rules.js';

export type Framework = 'none' | 'angular' | 'react' | 'vue';
export type RuntimeMode = 'package' | 'copy';
export type TestRunner = 'jest' | 'vitest' | 'none';

/** `data-layer.json`, checked, with defaults filled in and every path relative to the workspace root. */
export interface Config {
  /** The library's folder; `.` at the workspace root. */
  root: string;
  /** Absolute: where the workspace's packages are looked for. No output may depend on it. */
  workspaceRoot: string;
  version: ConfigVersion;
  /** Those of `version`. */
  conventions: Conventions;
  framework: Framework;
  testRunner: TestRunner;
  /** Whether generated code imports the runtime from the plugin's package, or from a copy in the library. */
  runtime: RuntimeMode;
  /** `fast` formats the files that the tool owns with oxfmt; `true` leaves them to the workspace's formatter too. */
  format: boolean | 'fast';
  /** How other projects import the library, for the generated pages. */
  importPath?: string;
  /** Whether relative imports end in `.js`, as `nodenext` demands. */
  importExtension: 'js' | 'none';
  /** A folder whose EJS templates replace the plugin's. */
  templates?: string;
  /** Sorted by name. */
  sources: SourceConfig[];
  /** Sorted by name. */
  repositories: RepositoryConfig[];
  /** Where a value is in the file: `placeOf('sources', 'shop', 'schema')`. */
  placeOf(...keys: (string | number)[]): Place;
}

export interface SourceConfig {
  name: string;
  /** Files or globs. */
  schema: string[];
  /** The Nx target that writes the schema: `api:openapi`. */
  builtBy?: string;
  /** `"repositories": "all"`: one repository per group, and every schema's contract. */
  all: boolean;
  /** Patterns for the operations that nothing is generated for. */
  exclude: string[];
  /** Patterns for the operations that only read, whatever their HTTP method. */
  reads: string[];
  /** Generated names by what they stand for: a schema's name, an operation's id or a group. */
  rename: Record<string, string>;
  /** The entries of `rename` that are rules, in the order of the file. */
  renameRules: RenameRule[];
  /** Corrections by operation; `false` says that it has no pages. */
  pagination: Record<string, PaginationConfig | false>;
  /** Where `pull-schema` fetches the snapshot from. */
  pull?: PullConfig;

  /** OpenAPI: Overlay documents, in the order they are applied. */
  overlays: string[];
  /** OpenAPI: the parameters that are set once on the client, by their names on the wire. */
  sharedParameters: string[];
  /** OpenAPI: `date-time` strings as `Date`. */
  dates: boolean;
  /** OpenAPI: what an `int64` integer becomes. */
  int64: 'number' | 'bigint';
  /** OpenAPI: the library's own interceptors by name, the outermost first. */
  interceptors: string[];

  /** GraphQL: the library's own links by name, the outermost first. */
  links: string[];
  /** GraphQL: the fields and the `type:` members of a mutation's result that mean failure. */
  payloadErrors: string[];
  /** GraphQL: whether calls send the ids of a generated manifest in place of documents. */
  persisted: boolean;
  /** GraphQL: globs of the user's own operations and fragments. */
  documents: string[];
  /** GraphQL: how many levels a derived selection goes down. */
  depth?: number;
  /** GraphQL: `false` derives no operations. */
  derive: false | DeriveConfig;
  /** GraphQL: custom scalars by name. For one with a type of the team's own, what it is on the wire. */
  scalars: Record<string, ScalarMapping>;
  /** GraphQL: the team's own types, by the name of their scalar. */
  scalarTypes: Record<string, ScalarType>;
  /** GraphQL: graphql-codegen's `generates`, by paths below the source's contracts folder. */
  codegen: Record<string, CodegenOutput>;
}

export interface DeriveConfig {
  /** The fields to leave out, as `Type.field` or `*.field`. */
  omit: string[];
  /** Whether operations keep to the limits that servers commonly set. */
  limits: boolean;
}

export interface ScalarType {
  /** The name that the module exports it under. */
  name: string;
  /** A package or an alias; or a file, from the workspace root. */
  from: { package: string } | { file: string };
  /** The value that mocks give. */
  example?: Json;
}

export interface CodegenOutput {
  preset?: string;
  presetConfig?: Record<string, Json>;
  plugins?: (string | Record<string, Json>)[];
  config?: Record<string, Json>;
}

export type ScalarMapping = 'string' | 'number' | 'boolean' | 'unknown' | 'Date' | 'bigint' | 'File';

/**
 * How to get from one page to the next. Paths have dots between their keys: `argument` and `sizeArgument` lead into the
 * arguments, the others into the result, where the empty path is the result itself.
 */
export type PaginationConfig = { items: string; sizeArgument?: string; hasMore?: string } & (
  | { style: 'cursor'; argument: string; nextCursor: string }
  /** The cursor is a field of the page's last item. */
  | { style: 'item-cursor'; argument: string; itemCursor: string }
  | { style: 'offset'; argument: string; aliasArgument?: string; total?: string; nextUrl?: string }
  | {
      style: 'page';
      argument: string;
      firstPage?: number | 'probe';
      total?: string;
      totalPages?: string;
      currentPage?: string;
      nextUrl?: string;
    }
  /** The next page's URL is in the `Link` header, or at `nextUrl` in the result. */
  | { style: 'link'; nextUrl?: string }
  /** `connection` leads to the object with `pageInfo`; `items` to its `nodes` or `edges`. */
  | { style: 'relay'; argument: string; connection: string }
);

export interface PullConfig {
  url: string;
  /** Values may name environment variables: `Bearer ${API_TOKEN}`. */
  headers: Record<string, string>;
  timeoutMs?: number;
  maxBytes?: number;
}

export interface RepositoryConfig {
  name: string;
  /** The source that `select` picks from. */
  from?: string;
  select: string[];
  methods: Record<string, MethodConfig>;
}

/** One binding, or several by name for the client to choose from at run time. */
export type MethodConfig = BindingConfig | { variants: Record<string, BindingConfig>; default: string };

export interface BindingConfig {
  /** `source:operation`. */
  operation: string;
  /** The operation's arguments as a template over the method's: `{ "input": { "id": "$id", "...": "$body" } }`. */
  args?: Json;
  /** The path to the part of the result that the method returns. */
  result?: string;
  /** The error kind that a null result becomes. */
  nullAs?: string;
  /** `source:operation`: the REST operation whose arguments and result a GraphQL operation is converted to. */
  convertTo?: string;
  /** The media type to ask for, where the response is offered in several. */
  accept?: string;
  /** The media type to send, where the body is offered in several. */
  contentType?: string;
}
