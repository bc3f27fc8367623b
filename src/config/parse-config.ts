import { isAbsolute, posix, relative } from 'node:path';
import { decodeText } from '../base/decode.js';
import { InputError, type Diagnostic } from '../base/diagnostic.js';
import { COPY_INTO_WORKSPACE, type FileSystem, isWithin, toPosix } from '../base/file-system.js';
import { isUrl } from '../base/http.js';
import { JsonDocument, type JsonPath } from '../base/json-document.js';
import { isRecord } from '../base/json.js';
import { sortedEntries } from '../base/order.js';
import { didYouMean } from '../base/suggest.js';
import { checkAgainstSchema } from './check-against-schema.js';
import type {
  BindingConfig,
  Config,
  MethodConfig,
  PaginationConfig,
  RepositoryConfig,
  ScalarMapping,
  ScalarType,
  SourceConfig,
} from './config.js';
import { CONVENTIONS, LATEST_VERSION } from './conventions.js';
import { isRuleKey, parseRule } from './rename-rules.js';
import type {
  WrittenBinding,
  WrittenConfig,
  WrittenPagination,
  WrittenRepository,
  WrittenScalar,
  WrittenSource,
} from './written-config.js';

export const CONFIG_FILE = 'data-layer.json';
const SMALLEST_CONFIG = `{ "version": ${LATEST_VERSION}, "sources": { "shop": { "schema": "shop.yaml", "repositories": "all" } } }`;

/** The text of a library's `data-layer.json`. */
export function readConfigText(files: FileSystem, library: string): string {
  const file = posix.join(library, CONFIG_FILE);
  const bytes = files.read(file);
  if (bytes) return decodeText(bytes, file);
  const remedy = `Name the folder of a data layer, or create the file: ${SMALLEST_CONFIG}`;
  throw new InputError({ file, cause: 'The file does not exist.', remedy });
}

export function readConfig(files: FileSystem, library: string): Config {
  return parseConfig(readConfigText(files, library), library, files.root);
}

/** @param workspaceRoot What an absolute path in the file is made relative to. */
export function parseConfig(text: string, library: string, workspaceRoot = '/'): Config {
  const file = posix.join(library, CONFIG_FILE);
  if (text.trim() === '') {
    throw new InputError({
      file,
      line: 1,
      column: 1,
      cause: 'The file is empty.',
      remedy: `Start from ${SMALLEST_CONFIG}`,
    });
  }
  const document = new JsonDocument(text, file);
  refuseNewerVersion(document);
  const errors = [...document.repeatedKeys(), ...checkAgainstSchema(document)];
  if (errors.length > 0) throw new InputError(...errors);
  return new ConfigReader(document, posix.normalize(library).replace(/\/$/, ''), workspaceRoot).read();
}

function refuseNewerVersion(document: JsonDocument): void {
  const version = isRecord(document.value) ? document.value['version'] : undefined;
  if (typeof version !== 'number' || version <= LATEST_VERSION) return;
  throw new InputError({
    ...document.placeOf(['version']),
    cause: `Version ${version} is newer than this nx-data-layer, which knows version ${LATEST_VERSION}.`,
    remedy: 'Upgrade nx-data-layer.',
  });
}

/** A record without a prototype, where `constructor` is a key like any other. */
function recordOf<T, U>(written: Record<string, T> = {}, read: (value: T, key: string) => U): Record<string, U> {
  const record: Record<string, U> = {};
  Object.setPrototypeOf(record, null);
  for (const [key, value] of sortedEntries(written)) record[key] = read(value, key);
  return record;
}

function copyOf<T>(written?: Record<string, T>): Record<string, T> {
  return recordOf(written, (value) => value);
}

function listOf(written: string | string[] = []): string[] {
  return [written].flat();
}

function deriveOf(written: WrittenSource['derive'] = true): SourceConfig['derive'] {
  const { omit, limits = true } = typeof written === 'object' ? written : {};
  return written !== false && { omit: listOf(omit), limits };
}

function paginationOf(written: WrittenPagination | false): PaginationConfig | false {
  if (!written) return false;
  if (written.style === 'page') return { items: '', firstPage: 1, ...written };
  if (written.style === 'relay') return { items: '', connection: '', ...written };
  return { items: '', ...written };
}

function isTypeImport(text: string): text is `${string}#${string}` {
  return text.includes('#');
}

/** Fills in defaults, resolves paths, and checks what a JSON Schema cannot: the names that entries give each other. */
class ConfigReader {
  private readonly written: WrittenConfig;
  private readonly errors: Diagnostic[] = [];

  constructor(
    private readonly document: JsonDocument,
    private readonly library: string,
    private readonly workspaceRoot: string,
  ) {
    // `parseConfig` has checked it against data-layer.schema.json.
    this.written = document.value as WrittenConfig;
  }

  read(): Config {
    const { written, document } = this;
    const config: Config = {
      root: this.library,
      workspaceRoot: this.workspaceRoot,
      version: written.version,
      conventions: CONVENTIONS[written.version],
      framework: written.framework ?? 'none',
      testRunner: written.testRunner ?? 'jest',
      runtime: written.runtime ?? 'copy',
      format: written.format ?? true,
      importPath: written.importPath,
      importExtension: written.importExtension ?? 'js',
      templates: written.templates === undefined ? undefined : this.path(written.templates, ['templates']),
      sources: sortedEntries(written.sources).map(([name, source]) => this.source(name, source)),
      repositories: sortedEntries(written.repositories ?? {}).map(([name, each]) => this.repository(name, each)),
      placeOf: (...keys) => document.placeOf(keys),
    };
    if (this.errors.length > 0) throw new InputError(...this.errors);
    return config;
  }

  private source(name: string, written: WrittenSource): SourceConfig {
    const at = ['sources', name];
    if (!/\p{L}/u.test(name) || name.includes(':')) {
      this.report(at, `${JSON.stringify(name)} cannot name a source.`, 'Use a name with a letter and without a colon.');
    }
    const schema = listOf(written.schema).map((path) => this.path(path, [...at, 'schema']));
    if (schema.length === 0) this.report([...at, 'schema'], 'The list is empty.', 'Name at least one file.');
    return {
      name,
      schema,
      builtBy: written.builtBy,
      all: written.repositories === 'all',
      exclude: listOf(written.exclude),
      reads: listOf(written.reads),
      ...this.renames(written.rename ?? {}, [...at, 'rename']),
      pagination: recordOf(written.pagination, paginationOf),
      pull: written.pull && { ...written.pull, headers: copyOf(written.pull.headers) },
      overlays: listOf(written.overlays).map((path, index) => this.path(path, [...at, 'overlays', index])),
      sharedParameters: listOf(written.sharedParameters),
      dates: written.dates ?? false,
      int64: written.int64 ?? 'number',
      documents: listOf(written.documents).map((path) => this.path(path, [...at, 'documents'])),
      interceptors: listOf(written.interceptors),
      links: listOf(written.links),
      payloadErrors: listOf(written.payloadErrors),
      persisted: written.persisted ?? false,
      depth: written.depth,
      derive: deriveOf(written.derive),
      ...this.scalars(written.scalars ?? {}, [...at, 'scalars']),
      codegen: copyOf(written.codegen),
    };
  }

  private scalars(written: Record<string, WrittenScalar>, at: JsonPath): Pick<SourceConfig, 'scalars' | 'scalarTypes'> {
    const scalarTypes = copyOf<ScalarType>();
    const scalars = recordOf(written, (scalar, key): ScalarMapping => {
      if (typeof scalar === 'string' && !isTypeImport(scalar)) return scalar;
      const { type, wire = 'unknown', example } = typeof scalar === 'string' ? { type: scalar } : scalar;
      const hash = type.lastIndexOf('#');
      const module = type.slice(0, hash);
      const name = type.slice(hash + 1);
      const from = module.startsWith('.') ? { file: this.path(module, [...at, key]) } : { package: module };
      if (example === null || (example !== undefined && wire !== 'unknown' && typeof example !== wire)) {
        const cause = `The example is not a ${wire === 'unknown' ? 'value' : wire}, so mocks cannot return it.`;
        this.report([...at, key, 'example'], cause, 'Write a value as the server sends it.');
      }
      scalarTypes[key] = { name, from, example };
      return wire;
    });
    return { scalars, scalarTypes };
  }

  private renames(written: Record<string, string>, at: JsonPath): Pick<SourceConfig, 'rename' | 'renameRules'> {
    const rename = copyOf<string>();
    const renameRules: SourceConfig['renameRules'] = [];
    for (const [key, name] of Object.entries(written)) {
      if (!isRuleKey(key)) {
        if (name === '') this.report([...at, key], 'The name is empty.', 'Give a name, or remove the entry.');
        rename[key] = name;
        continue;
      }
      try {
        renameRules.push(parseRule(key, name));
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        this.report([...at, key], `${error.message}.`, 'A key between slashes is a regular expression; correct it.');
      }
    }
    return { rename, renameRules };
  }

  private repository(name: string, written: WrittenRepository): RepositoryConfig {
    const at = ['repositories', name];
    const select = listOf(written.select);
    const sources = Object.keys(this.written.sources);
    const from = written.from ?? (select.length > 0 && sources.length === 1 ? sources[0] : undefined);
    if (from !== undefined) this.expectAmong(from, sources, 'source', [...at, 'from']);
    else if (select.length > 0) {
      this.report(at, '"select" needs a source to pick from.', `Add "from" with one of ${sources.join(', ')}.`);
    }
    const methods = recordOf(written.methods, (method, key): MethodConfig => {
      const methodAt = [...at, 'methods', key];
      if (typeof method === 'string' || !('variants' in method)) return this.binding(method, methodAt);
      this.expectAmong(method.default, Object.keys(method.variants), 'variant', [...methodAt, 'default']);
      const variants = recordOf(method.variants, (each, variant) =>
        this.binding(each, [...methodAt, 'variants', variant]),
      );
      return { variants, default: method.default };
    });
    return { name, from, select, methods };
  }

  private binding(written: WrittenBinding, at: JsonPath): BindingConfig {
    const binding: BindingConfig = typeof written === 'string' ? { operation: written } : { ...written };
    this.expectOperation(binding.operation, typeof written === 'string' ? at : [...at, 'operation']);
    if (binding.convertTo !== undefined) this.expectOperation(binding.convertTo, [...at, 'convertTo']);
    return binding;
  }

  private expectOperation(operation: string, operationAt: JsonPath): void {
    const source = /^([^:]+):./.exec(operation)?.[1];
    const sources = Object.keys(this.written.sources);
    if (source !== undefined) this.expectAmong(source, sources, 'source', operationAt);
    else {
      const cause = `${JSON.stringify(operation)} does not name a source and an operation.`;
      this.report(operationAt, cause, `Write it as "${sources[0]}:<operation>".`);
    }
  }

  private path(written: string, at: JsonPath): string {
    if (written.startsWith('!')) return `!${this.path(written.slice(1), at)}`;
    if (isUrl(written)) {
      const remedy = 'Name a file here, give the URL as "pull": { "url": ... }, and run nx-data-layer pull.';
      this.report(at, 'A URL is not allowed here, because syncing works offline.', remedy);
    }
    const path = written.trim().replaceAll('\\', '/');
    const resolved = isAbsolute(path) ? toPosix(relative(this.workspaceRoot, path)) : posix.join(this.library, path);
    if (!isWithin('.', resolved)) {
      this.report(at, `${JSON.stringify(written)} lies outside the workspace.`, COPY_INTO_WORKSPACE);
    }
    return resolved.replace(/\/$/, '');
  }

  private expectAmong(name: string, known: string[], what: string, at: JsonPath): void {
    if (known.includes(name)) return;
    const remedy = didYouMean(name, known) ?? `Use one of ${known.join(', ')}.`;
    this.report(at, `There is no ${what} named ${JSON.stringify(name)}.`, remedy);
  }

  private report(at: JsonPath, cause: string, remedy: string): void {
    this.errors.push({ ...this.document.placeOf(at), cause, remedy });
  }
}
