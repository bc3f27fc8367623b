import { posix } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import { entryOf, isRecord, pointerKeys, pointerTo, recordOrEmpty } from '../../base/json.js';
import { sortedEntries } from '../../base/order.js';
import { NameScope } from '../../model/names.js';
import { isDataKey } from '../openapi/files/yaml-scalars.js';
import { isBareReference } from '../openapi/node.js';
import { displayedUrl, downloadError, isSuccess, statusError, type Download, type Downloader } from './downloader.js';
import { orderedObject, parseSpec } from './openapi-snapshot.js';

/** Where a value is: in which document, under which keys, and whether that is inside a schema. */
interface Position {
  url: URL;
  key: string;
  parentKey: string;
  inSchema: boolean;
  /** The references that are being inlined around it. */
  inlining: readonly string[];
}

/** A schema in another document, which becomes one of the spec's own. */
interface ForeignSchema {
  target: URL;
  value?: unknown;
  /** Rewritten once the schema has a name. */
  references: { holder: JsonObject; key: string }[];
}

type JsonObject = Record<string, unknown>;

const ASK_OWNER = "Ask the spec's owner to fix it.";
const SCHEMA_KEYS = new Set(['schema', 'itemSchema', 'schemas', 'definitions']);

/** Makes one document of a spec and all it refers to. Schemas join its components by name; all else is inlined. */
export class Bundle {
  private readonly documents = new Map<string, { url: URL; value: unknown }>();
  private readonly schemas = new Map<string, ForeignSchema>();
  private readonly ownAddresses: Set<string>;
  private readonly schemaIds = new Set<string>();

  constructor(
    private readonly root: Download,
    asked: URL,
    private readonly downloader: Downloader,
  ) {
    this.ownAddresses = new Set([root.url.href, asked.href, displayedUrl(root.url), displayedUrl(asked)]);
  }

  async of(spec: JsonObject): Promise<JsonObject> {
    const start = { url: this.root.url, key: '', parentKey: '', inSchema: false, inlining: [] };
    const bundled = recordOrEmpty(await this.copy(spec, start));
    // The map grows during the loop.
    for (const [href, schema] of this.schemas) {
      // A 3.1 schema can be known by an address at which nothing is served.
      if (this.schemaIds.has(addressOf(schema.target))) this.schemas.delete(href);
      else {
        const { url, value } = await this.fetch(schema.target);
        schema.value = await this.copy(value, { ...start, url, inSchema: true });
      }
    }
    return this.schemas.size > 0 ? this.withSchemas(bundled, spec) : bundled;
  }

  private withSchemas(bundled: JsonObject, spec: JsonObject): JsonObject {
    const keys = 'openapi' in spec ? ['components', 'schemas'] : ['definitions'];
    const declared = Object.entries(recordOrEmpty(valueAt(spec, keys)));
    // A declared schema that only points to another document gives that its name.
    const aliases = new Map(
      declared.flatMap(([name, schema]) =>
        isBareReference(schema) ? [[URL.parse(String(schema.$ref), this.root.url.href)?.href, name] as const] : [],
      ),
    );
    const unnamed = [...this.schemas].filter(([href]) => !aliases.has(href));
    const claims = unnamed.map(([key, { target }]) => ({ key, rank: 0, ...namesFor(target) }));
    const names = new NameScope(declared.map(([name]) => name)).claimAll(claims);

    const added = [...this.schemas].map(([href, { value, references }]) => {
      const name = aliases.get(href) ?? names.get(href) ?? href;
      for (const { holder, key } of references) holder[key] = pointerTo('#', ...keys, name);
      return [name, value] as const;
    });
    const schemas = { ...recordOrEmpty(valueAt(bundled, keys)), ...Object.fromEntries(added) };
    return {
      ...bundled,
      ...('openapi' in spec
        ? { components: { ...recordOrEmpty(bundled['components']), schemas } }
        : { definitions: schemas }),
    };
  }

  private async copy(value: unknown, at: Position): Promise<unknown> {
    if (Array.isArray(value)) {
      const items: unknown[] = [];
      for (const item of value) items.push(await this.copy(item, { ...at, key: '', parentKey: at.key }));
      return items;
    }
    if (!isRecord(value)) return value;
    const entries: [string, unknown][] = [];
    for (const [key, child] of sortedEntries(value)) {
      const inner = { ...at, key, parentKey: at.key, inSchema: at.inSchema || SCHEMA_KEYS.has(key) };
      entries.push([key, typeof child !== 'object' || isData(inner, at) ? child : await this.copy(child, inner)]);
    }
    const copies = new Map(entries);
    const copy = orderedObject(Object.keys(value).map((key) => [key, copies.get(key)]));
    if (typeof copy['$id'] === 'string') this.schemaIds.add(URL.parse(copy['$id'], at.url.href)?.href ?? '');
    if (at.key === 'mapping' && at.parentKey === 'discriminator') {
      // A mapping's value may also be a schema's bare name.
      for (const [tag, ref] of entries) if (/[/#]|\.(json|ya?ml)$/.test(String(ref))) this.pointAtSchema(copy, tag, at);
    }
    if (typeof copy['$ref'] !== 'string') return copy;
    if (!at.inSchema) return this.inline(copy, at);
    this.pointAtSchema(copy, '$ref', at);
    return copy;
  }

  private pointAtSchema(holder: JsonObject, key: string, at: Position): void {
    const target = this.foreignTarget(holder, key, at);
    if (!target) return;
    const schema = this.schemas.get(target.href) ?? { target, references: [] };
    this.schemas.set(target.href, schema);
    schema.references.push({ holder, key });
  }

  private async inline(holder: JsonObject, at: Position): Promise<unknown> {
    const target = this.foreignTarget(holder, '$ref', at);
    if (!target) return holder;
    if (at.inlining.includes(target.href)) {
      throw downloadError(at.url, `${JSON.stringify(holder['$ref'])} refers to itself outside a schema.`, ASK_OWNER);
    }
    const { url, value } = await this.fetch(target);
    const inlined = await this.copy(value, { ...at, url, inlining: [...at.inlining, target.href] });
    delete holder['$ref'];
    return isRecord(inlined) ? Object.assign(inlined, holder) : inlined;
  }

  /** A reference into the spec itself is made local, and gives no target. */
  private foreignTarget(holder: JsonObject, key: string, { url }: Position): URL | undefined {
    const ref = String(holder[key]);
    if (url === this.root.url && ref.startsWith('#')) return undefined;
    const target = URL.parse(ref, url.href);
    if (!target) throw downloadError(url, `${JSON.stringify(ref)} is not an address.`, ASK_OWNER);
    if (!this.ownAddresses.has(addressOf(target))) return target;
    holder[key] = target.hash || '#';
    return undefined;
  }

  private async fetch(target: URL): Promise<{ url: URL; value: unknown }> {
    const address = addressOf(target);
    let document = this.documents.get(address);
    if (!document) {
      const download = await this.downloader.download(new URL(address));
      if (!isSuccess(download)) throw statusError(download);
      document = { url: download.url, value: parseSpec(download.text, displayedUrl(download.url)) };
      this.documents.set(address, document);
    }
    const isPointer = /^(#\/|$)/.test(target.hash);
    const value = isPointer ? valueAt(document.value, keysOf(target)) : undefined;
    if (value !== undefined) return { url: document.url, value };
    const cause = `The spec refers to ${JSON.stringify(target.hash)} here, which ${isPointer ? 'does not exist' : 'is not a JSON pointer'}.`;
    throw downloadError(target, cause, ASK_OWNER);
  }
}

/** A `$ref` inside an example or an extension is not one. */
function isData({ key, parentKey, inSchema }: Position, parent: Position): boolean {
  if (key === 'examples' && !inSchema) return false;
  if (key === 'value' && parent.parentKey === 'examples') return true;
  const isName = /^(properties|headers|parameters|schemas|definitions|responses)$/.test(parentKey);
  return isDataKey(key, parentKey) || (key.startsWith('x-') && !isName);
}

function addressOf(target: URL): string {
  return target.href.replace(/#.*/, '');
}

function keysOf(target: URL): string[] {
  return pointerKeys(unescapeUrl(target.hash.slice(1)).replace(/^\/$/, ''));
}

function valueAt(value: unknown, keys: string[]): unknown {
  return keys.reduce(entryOf, value);
}

function namesFor(target: URL): { wanted: string; fallback: string } {
  const legal = (name: string): string => name.replace(/[^\p{L}\p{N}_.-]+/gu, '_') || 'Schema';
  const stem = legal(unescapeUrl(posix.parse(target.pathname).name));
  const key = keysOf(target).at(-1);
  return key === undefined
    ? { wanted: stem, fallback: stem }
    : { wanted: legal(key), fallback: `${stem}_${legal(key)}` };
}
