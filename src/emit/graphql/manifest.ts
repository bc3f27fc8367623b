import { sortedBy } from '../../base/order.js';
import type { GraphqlSource } from '../../model/model.js';
import type { Files } from '../context.js';
import { contractsFolder } from '../paths.js';

/** The persisted documents by id, as Yoga's plugin and Hive's app deployments read them. */
export function emitManifest({ name, operations }: GraphqlSource): Files {
  const documents = sortedBy(operations, (operation) => operation.name).flatMap(({ sent }) => sent.persisted ?? []);
  if (documents.length === 0) return new Map();
  const manifest = Object.fromEntries(documents.map(({ id, text }) => [id, text]));
  return new Map([[`${contractsFolder(name)}/persisted-documents.gen.json`, `${JSON.stringify(manifest, null, 2)}\n`]]);
}
