import { posix } from 'node:path';
import { decodeText } from '../../base/decode.js';
import { InputError, unlessBad } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { JsonDocument, type JsonPath } from '../../base/json-document.js';
import { isRecord, recordOrEmpty } from '../../base/json.js';
import { sortedBy } from '../../base/order.js';
import type { ApiChange } from '../../model/changes/change.js';
import { identityOf } from '../../model/changes/identity.js';
import type { CommitFiles } from '../git/commit-files.js';
import { earlierFolder } from '../git/earlier-folder.js';
import { apiOf, type Plan } from '../plan.js';
import { methodOf } from '../report/wording.js';
import { ACCEPTED_FILE } from './reviewed-change.js';

export interface Acceptance {
  /** `OrdersRepository.getOrder`. */
  method: string;
  change: string;
  /** The base that it was accepted against. It only distinguishes this acceptance from an earlier one of the same change. */
  since: string;
}

const FILE_VERSION = 1;
const COMMIT_LENGTH = 10;

/** The breaking changes that a library's file records as intended. */
export class Acceptances {
  readonly file: string;
  readonly written: Acceptance[];
  private readonly valid: Map<string, Acceptance>;

  constructor(
    files: FileSystem,
    private readonly plan: Plan,
    private readonly base: CommitFiles,
  ) {
    this.file = posix.join(plan.library, ACCEPTED_FILE);
    this.written = readAcceptances(files, this.file);
    // An entry that the base has too was for a change that is merged. It must not excuse the same change made again.
    const folder = earlierFolder(base, files, plan.library) ?? plan.library;
    const merged = unlessBad(() => readAcceptances(base, posix.join(folder, ACCEPTED_FILE))) ?? [];
    const mergedSince = new Map(merged.map((entry) => [keyOf(entry), entry.since]));
    const own = this.written.filter((entry) => mergedSince.get(keyOf(entry)) !== entry.since);
    this.valid = new Map(own.map((entry) => [keyOf(entry), entry]));
  }

  covers(change: ApiChange): boolean {
    return change.breaking && this.valid.size > 0 && this.valid.has(keyOf(this.newEntry(change)));
  }

  /** One entry for each breaking change of the plan. Those that are there already stay as they are. */
  renewed(): Acceptance[] {
    const entries = this.plan.apiChanges.filter(({ breaking }) => breaking).map((change) => this.newEntry(change));
    return entries.map((entry) => this.valid.get(keyOf(entry)) ?? entry);
  }

  private newEntry(change: ApiChange): Acceptance {
    const since = this.base.commit.slice(0, COMMIT_LENGTH);
    return { method: methodOf(change), change: identityOf(change, apiOf(this.plan)), since };
  }
}

/** One line for each change, in order, which keeps the diff of a pull request easy to review. */
export function printAcceptances(entries: readonly Acceptance[]): string {
  const methods = [...Map.groupBy(sortedBy(entries, keyOf), ({ method }) => method)].map(([method, own]) => [
    method,
    Object.fromEntries(own.map(({ change, since }) => [change, since])),
  ]);
  return `${JSON.stringify({ version: FILE_VERSION, accepted: Object.fromEntries(methods) }, null, 2)}\n`;
}

function keyOf({ method, change }: Acceptance): string {
  return `${method}\n${change}`;
}

function readAcceptances(files: FileSystem, file: string): Acceptance[] {
  const bytes = files.read(file);
  if (!bytes) return [];
  const document = new JsonDocument(decodeText(bytes, file), file);
  const fault = (
    path: JsonPath,
    cause: string,
    remedy = 'Delete the file, and accept the changes again.',
  ): InputError => new InputError({ ...document.placeOf(path), cause, remedy });
  const { version, accepted } = recordOrEmpty(document.value);
  if (typeof version === 'number' && version > FILE_VERSION)
    throw fault(['version'], `Version ${version} is newer than this nx-data-layer knows.`, 'Upgrade nx-data-layer.');
  if (version !== FILE_VERSION || !isRecord(accepted)) throw fault([], 'This is not a list of accepted changes.');

  return Object.entries(accepted).flatMap(([method, changes]) => {
    if (!isRecord(changes)) throw fault(['accepted', method], "A method's changes must be an object.");
    return Object.entries(changes).map(([change, since]) => {
      if (typeof since !== 'string') throw fault(['accepted', method, change], 'The value must be a commit.');
      return { method, change, since };
    });
  });
}
