// A write that is sent again must not undo a newer write of the same client.
import { callError } from '../call.js';
import type { Call, SourceContext } from '../transport.js';

export interface Write {
  readonly call: Call;
  /** What it changes, such as its URL. */
  readonly target: string;
  /** What it makes of the target, where that can be compared. A newer write with the same content undoes nothing. */
  readonly content: string | undefined;
  /** Whether it adds to its target, as a POST to a list does, and so undoes no other write. */
  readonly isAddition: boolean;
}

const writesInProgress = /* @__PURE__ */ new WeakMap<SourceContext, Set<Write>>();

/** Sends a write, and sets `newerWrite` on the unfinished writes that it replaces. */
export async function inWriteOrder<Reply>(write: Write, send: () => Promise<Reply>): Promise<Reply> {
  const writes = writesInProgress.get(write.call.context) ?? new Set<Write>();
  const replaced = [...writes].filter((older) => replaces(write, older));
  writesInProgress.set(write.call.context, writes.add(write));
  try {
    for (const { call } of replaced) call.newerWrite ??= 'begun';
    const reply = await send();
    for (const { call } of replaced) call.newerWrite = 'applied';
    return reply;
  } finally {
    writes.delete(write);
  }
}

function replaces(newer: Write, older: Write): boolean {
  const isRepeat = newer.content !== undefined && newer.content === older.content;
  return newer.target === older.target && !older.isAddition && !isRepeat;
}

/** For a replay after a refresh. Writes that were refused together are all replayed, since none has been applied. */
export function throwIfOverwritten(call: Call): void {
  if (call.newerWrite !== 'applied') return;
  throw callError(call, 'CONFLICT', `${call.operation.name} was not sent again, since it would undo a newer write.`);
}
