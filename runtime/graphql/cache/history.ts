import type { ApolloCache } from '@apollo/client';

/** Something that was done to the cache. Applying it again gives the same values. */
export interface Change {
  apply(cache: ApolloCache): void;
  /** The entities and root fields that it writes. Absent for a change from `update`, which may concern any. */
  readonly keys?: ReadonlySet<string>;
  /** Set where it edits stored fields, so that it did nothing to those that were still on their way. */
  readonly isEdit?: boolean;
}

/** A request whose answer has not arrived. */
export interface PendingRequest {
  readonly sentAt: number;
  /** The same for reads that share one request. */
  readonly sharingKey?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

interface RecordedChange extends Change {
  /** A read counts from when it was sent, and anything else from when it arrived. */
  readonly time: number;
  readonly sentAt: number;
  readonly isRead: boolean;
}

/**
 * The changes made while requests are pending, oldest first. A late answer is written, and the newer changes are then
 * applied again, so that it overwrites none of them.
 */
export class History {
  private clock = 0;
  private changes: RecordedChange[] = [];
  private readonly pending = new Set<PendingRequest>();

  /** A read that joins a request in flight is as old as that request. */
  begin(sharingKey?: string, signal?: AbortSignal): PendingRequest {
    const shared = sharingKey
      ? [...this.pending].find((other) => other.sharingKey === sharingKey && !other.signal?.aborted)
      : undefined;
    const request = { sentAt: shared?.sentAt ?? ++this.clock, sharingKey, signal };
    this.pending.add(request);
    return request;
  }

  end(request: PendingRequest): void {
    this.pending.delete(request);
    const oldest = [...this.pending].reduce((time, { sentAt }) => Math.min(time, sentAt), Infinity);
    this.changes = this.changes.filter(({ time }) => time > oldest);
  }

  /** Records the answer to a read, and gives the changes to apply after it. */
  addRead({ sentAt }: PendingRequest, answer: Change): Change[] {
    const newer = this.changes.filter(({ time }) => time > sentAt);
    this.changes.splice(this.changes.length - newer.length, 0, { ...answer, time: sentAt, sentAt, isRead: true });
    return overlapping(answer, newer);
  }

  /** Records the answer to a mutation, and gives the changes to apply after it: a later mutation's, and those since. */
  addMutation(request: PendingRequest, answer: Change): Change[] {
    const sentLater = this.changes.filter(({ sentAt }) => sentAt > request.sentAt);
    const first = sentLater.findIndex(({ isRead }) => !isRead);
    const newer = overlapping(answer, first < 0 ? [] : sentLater.slice(first));
    this.add(answer, request);
    for (const change of newer) this.changes.push({ ...change, time: ++this.clock });
    return newer;
  }

  /** Records a change that has just been made, for a mutation or else by itself. */
  add(change: Change, mutation?: PendingRequest): void {
    const time = ++this.clock;
    if (this.pending.size > 0) this.changes.push({ ...change, time, sentAt: mutation?.sentAt ?? time, isRead: false });
  }

  /** The keys written by the reads that were sent after a mutation. */
  keysReadDuring(mutation: PendingRequest): Set<string> {
    const reads = this.changes.filter(({ sentAt, isRead }) => isRead && sentAt > mutation.sentAt);
    return new Set(reads.flatMap(({ keys = [] }) => [...keys]));
  }

  /** Forgets the changes, as when the cache is emptied. */
  clear(): void {
    this.changes = [];
  }
}

/** The later changes that the answer would undo, and in turn those that they would. */
function overlapping(answer: Change, later: readonly RecordedChange[]): RecordedChange[] {
  const written = new Set(answer.keys);
  let isAllWritten = false;
  return later.filter(({ keys }) => {
    isAllWritten ||= !keys;
    if (!isAllWritten && ![...(keys ?? [])].some((key) => written.has(key))) return false;
    keys?.forEach((key) => written.add(key));
    return true;
  });
}
