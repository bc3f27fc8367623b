// The names that back-end frameworks give to schemas, and the part of each that a person chose.
import { pascalCase, wordsOf } from '../../../model/names.js';
import type { Node, SpecDocument } from '../document.js';
import { childOf, entriesOf, textOf } from '../node.js';
import { fastApiRouteOf } from './id-formats.js';

/** Gives the names to try, the best first, or undefined for a key in another format. */
type KeyFormat = (key: string, schema: Node, document: SpecDocument) => string[] | undefined;

const KEY_FORMATS: readonly KeyFormat[] = [fastifyDefinition, fastApiBody, packaged];

/** Each declared schema's shortest name that no other schema could also have, by key. */
export function shortSchemaNames(document: SpecDocument): Map<string, string> {
  const schemas = entriesOf(document.schemas).map(([key, schema]) => {
    const shorter = KEY_FORMATS.map((format) => format(key, schema, document)).find(Boolean) ?? [];
    return { key, names: [...new Set([...shorter, key].map(pascalCase))] };
  });
  const holders = Map.groupBy(
    schemas.flatMap(({ names }) => names),
    (name) => name,
  );
  const isUnique = (name: string): boolean => holders.get(name)?.length === 1;
  return new Map(schemas.map(({ key, names }) => [key, names.find(isUnique) ?? pascalCase(key)]));
}

/** `def-0`, whose title is the `$id` that it was registered under. */
function fastifyDefinition(key: string, schema: Node): string[] | undefined {
  const title = /^def-\d+$/.test(key) ? textOf(childOf(schema, 'title')) : undefined;
  const name = title?.replace(/(\.schema)?(\.json)?[/#]*$/, '').replace(/.*[/:]/, '');
  return name && wordsOf(name).length > 0 ? [name] : undefined;
}

/** `Body_upload_file_files__post`: the form of the operation that has that id. */
function fastApiBody(key: string, _schema: Node, { root }: SpecDocument): string[] | undefined {
  const id = /^Body_(.+)_(?:post|put|patch|delete|get)$/.exec(key)?.[1];
  if (id === undefined) return undefined;
  const routes = entriesOf(childOf(root, 'paths')).map(([path]) => fastApiRouteOf(path));
  const route = routes.filter((each) => id.endsWith(each) && id !== each).sort((a, b) => b.length - a.length)[0];
  return route === undefined ? undefined : [`${id.slice(0, -route.length)} Body`, `${id} Body`];
}

/**
 * A class behind its package or namespace: `github_com_acme_model.Account`, `Acme.Shop.Order`, `app__models__Item`.
 * Stripe's `checkout.session` and a nested `Order.Status` are whole names.
 */
function packaged(key: string): string[] | undefined {
  const [, prefix, name] = /^([\w./-]+)(?:\.|__)([A-Z][^.]*)$/.exec(key) ?? [];
  if (prefix === undefined || name === undefined || /^[A-Z][^.]*$/.test(prefix) || /[<[«]/.test(prefix))
    return undefined;
  const packages = prefix.split(/[._/]+/);
  return [name, ...packages.map((_, index) => [...packages.slice(-1 - index), name].join(' '))];
}
