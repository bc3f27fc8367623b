import type { Place } from '../base/diagnostic.js';
import type { PaginationConfig } from '../config/config.js';
import type { Conversion } from './conversion/conversion.js';
import type { MediaChoice } from './media-choice.js';
import type { Documented, RefShape, Shape } from './shape.js';

/** What is known of an operation before its shapes are read: enough to name, group and select it. */
export interface OperationSummary {
  /** Unique in its source, and the same whatever is selected. Its types are named after it: `usersFindAll`. */
  name: string;
  /** Unique in its group: `findAll`. */
  methodName: string;
  /** The source's own name for it: the operationId, else `GET /orders`; the root field; the operation's name. */
  id: string;
  /** `GET /orders/{id}`, for a REST operation. */
  route?: string;
  /** In kebab case, usable as a file name. */
  group: string;
  /** What patterns such as `tag:orders` are matched against. */
  facets: { tag?: string[]; path?: string[]; type?: string[]; is?: string[]; extension?: string[] };
}

export type Operation = HttpOperation | GraphqlOperation;

interface OperationBase extends OperationSummary, Documented {
  source: string;
  place: () => Place;
  /** A stream gives many results: server-sent events, JSON Lines or a subscription. */
  kind: 'read' | 'write' | 'stream';
  /** The one flat argument object. Absent where there are no arguments. */
  args?: RefShape;
  /** What a call can give, or one item of a stream. `undefined` stands for no content. */
  results: (RefShape | undefined)[];
  pagination?: PaginationConfig;
}

export interface HttpOperation extends OperationBase {
  protocol: 'http';
  /** In upper case. */
  method: string;
  /** The template, as in `/orders/{id}`. */
  path: string;
  /** Set where the operation or its path overrides the source's server. */
  server?: Server;
  /** In the order they are sent. */
  parameters: Parameter[];
  body?: RequestBody;
  /** Set where a binding picks the media types. A source has the operation once for each choice. */
  chosen?: MediaChoice;
  /** Sorted by status. */
  responses: Response[];
  /** Alternatives, each naming the schemes that go together. Absent where the spec declares no security at all. */
  security?: string[][];
  /** Those of its successful responses, where they have any. */
  links?: Link[];
}

/** An OpenAPI link: how a result leads to another operation. */
export interface Link {
  name: string;
  /** Its operationId, or its route. */
  target: string;
  /** By the target's parameter, a runtime expression such as `$response.body#/customerId`, or a constant. */
  parameters: Record<string, unknown>;
}

export interface Server {
  /** With `{variable}` placeholders. */
  url: string;
  /** Default values. */
  variables: Record<string, string>;
  /** Set where a page calls its own origin instead. */
  onlyOutsideBrowser?: true;
}

export interface Parameter {
  /** On the wire. */
  name: string;
  /** In the argument object. */
  argument: string;
  in: 'path' | 'query' | 'querystring' | 'header' | 'cookie';
  style: ParameterStyle;
  explode: boolean;
  allowReserved: boolean;
  /** Set where the value is sent as a document of this type, whatever the style. */
  mediaType?: string;
  /** Set for a path parameter whose slashes stay. */
  spansSegments?: true;
  /** Set where the client's `parameters` can give the value, under `key`. Its argument is then optional. */
  shared?: { key: string; required: boolean };
}

export type ParameterStyle =
  | 'simple'
  | 'label'
  | 'matrix'
  | 'form'
  | 'cookie'
  | 'spaceDelimited'
  | 'pipeDelimited'
  | 'tabDelimited'
  | 'deepObject';

/** The argument `body`. */
export interface RequestBody {
  mediaType: string;
  as: 'json' | 'form' | 'multipart' | 'text' | 'binary';
  /** By field of a form or multipart body, where the spec departs from the defaults. */
  encoding?: Record<string, { contentType?: string; style?: ParameterStyle; explode?: boolean }>;
  /** The fields of a multipart body that take files; `true` where any field may. */
  files?: string[] | true;
  /** The form that is sent instead, for a value that holds no file or is a JSON Patch. */
  alternative?: RequestBody & { when: 'no-file' | 'json-patch' };
}

export interface Response {
  /** `200`, `2XX` or `default`. */
  status: string;
  /** A `default` response is a success only where no other is. */
  success: boolean;
  /** Set on a success without content, where a body that comes anyway is read as that of another success. */
  borrowsContent?: true;
  content?: {
    mediaType: string;
    /** For `events` (server-sent) and `lines` (JSON Lines) the shape is that of one item. */
    as: 'json' | 'text' | 'binary' | 'events' | 'lines';
    /** Set where the shape is unknown, so the reply's own type decides: the spec has an empty schema, or no content. */
    unspecified?: 'schema' | 'content';
    shape: RefShape;
    /** For `events`: an item is the event's data, parsed or as text, or the whole event `{ event, data, id, retry }`. */
    item?: 'json' | 'text' | 'event';
  };
}

export type SecurityScheme =
  | { type: 'bearer' | 'basic' }
  /** Another HTTP scheme, whose name goes before the token. */
  | { type: 'http'; scheme: string }
  /** `prefix` is the word that goes before a token, where the scheme's name or description asks for one. */
  | { type: 'apiKey'; in: 'header' | 'query' | 'cookie'; name: string; prefix?: string };

/** What an operation and a fragment have in common. */
export interface GraphqlDocument {
  /** The exported `TypedDocumentNode`. */
  documentName: string;
  /** As readable GraphQL, without the fragments it spreads. */
  text: string;
  /** Every fragment it needs, directly or not, sorted. */
  fragments: string[];
  /** Those that it spreads itself, sorted. */
  spreads: string[];
  /** All that it selects: for an operation, the whole `data` object. */
  data: RefShape;
}

export interface GraphqlOperation extends OperationBase, GraphqlDocument {
  protocol: 'graphql';
  operationType: 'query' | 'mutation' | 'subscription';
  /** The name inside the document. */
  operationName: string;
  /** The key of the single root field, whose value is the result. */
  rootKey?: string;
  /** Set for a collection in a namespace: the keys that lead from the result to what a method gives by default. */
  collectionPath?: string[];
  /** Whether the user wrote it, so that `derive.omit` has no effect on it. */
  isWritten?: boolean;
  /** Set for a mutation that reports a refusal within `data`. Its results are then its successes alone. */
  payloadErrors?: PayloadErrors;
  sent: SentDocument;
}

/** By the key of a root field: the fields of its payload that hold errors, and the types that are errors. */
export type PayloadErrors = Record<string, { fields: string[]; types: string[] }>;

/** What a server gets of a GraphQL operation. */
export interface SentDocument {
  /** With its fragments. Absent where that is the operation as written, and empty where every field is local. */
  text?: string;
  hasLocalFields: boolean;
  isDeferred: boolean;
  /** Set under `persisted`: its entry in the manifest. */
  persisted?: { id: string; text: string };
}

/** One way to carry out a repository method. */
export interface Binding {
  operation: Operation;
  /** How the method's arguments become the operation's. Absent where they are the same. */
  args?: ArgumentTemplate;
  /** The keys that lead to the part of the result that is returned. */
  result?: string[];
  nullAs?: string;
  /** Set where the method has the arguments and the result of a REST operation. */
  conversion?: Conversion;
  paging?: Paging;
}

/** Builds an operation's arguments step by step, starting from an empty object. */
export type ArgumentTemplate = (ArgumentMove | { to: string[]; value: unknown })[];

/** Puts one of the method's arguments, where it is given, among the operation's. */
export interface ArgumentMove {
  from: string[];
  to: string[];
  shape: Shape;
  required: boolean;
}

/** An operation's pagination as a method sees it: `argument` leads into the method's arguments. */
export interface Paging {
  style: PaginationConfig['style'];
  items: string[];
  argument?: string[];
  /** In place of `argument`, where the method has none for it. It leads into the operation's arguments. */
  variable?: string[];
  aliasArgument?: string[];
  offsetArgument?: string[];
  nextCursor?: string[];
  itemCursor?: string[];
  nextUrl?: string[];
  hasMore?: string[];
  total?: string[];
  totalPages?: string[];
  currentPage?: string[];
  firstPage?: number | 'probe';
  /** Set where an offset or a page number is not a JavaScript number. */
  countsAs?: 'string' | 'bigint';
}

export interface Method {
  name: string;
  /** Set where the name means little without its repository's, which then goes before it in the names of hooks. */
  isShortened?: boolean;
  /** The default binding. The shapes below refer to the definitions of its source. */
  binding: Binding;
  /** All bindings by name, the default among them, where the client chooses at run time. */
  variants?: Map<string, Binding>;
  args?: Shape;
  results: (Shape | undefined)[];
}
