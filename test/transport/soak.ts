// Many calls, and some sign-outs, against a server that fails one request in five.
// It needs a process of its own, to see that process's
// timers, rejections and heap: node --expose-gc --import tsx test/transport/soak.ts [calls] [seed]
import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Behaviour, FaultyServer, type Received, status } from './faulty-server.js';
import { graphql, rest } from './protocols.js';
import { type Connection, loadLibrary, promiseSubject, type Subject } from './subject.js';

type Fault = Behaviour | 'expire';

const [CALLS = 10_000, SEED = 1] = process.argv.slice(2).map(Number);
const FAULT_RATE = 0.2;
const CALLERS = 32;
/** Each ends the calls that are then in progress. */
const CALLS_PER_SESSION = 400;
const USERS = ['ann', 'bob', 'cy'];
/** One retained request is over a kilobyte, so a leak of each call's would pass this several times over. */
const MOST_GROWTH_BYTES = 2_000_000;

const STALLS: Fault[] = ['stall', 'stall-body'];
const FAULTS: Fault[] = [
  'drop',
  'lose-reply',
  'truncate',
  status(429, { 'retry-after': '0' }),
  status(503),
  { reply: { status: 502, headers: { 'content-type': 'text/html' }, body: '<h1>Bad gateway</h1>' } },
  'expire',
];

/** From 0 to 1, and the same for the same seed and keys, in whatever order the calls happen to run. */
function chance(...keys: unknown[]) {
  return (
    createHash('sha256')
      .update([SEED, ...keys].join())
      .digest()
      .readUInt32BE() /
    2 ** 32
  );
}

const pick = <T>(items: T[], ...keys: unknown[]) => items[Math.floor(chance(...keys) * items.length)];

/** Only a first try stalls, so that only such calls need a short timeout and a busy machine fails no others. */
function faultOf(call: number, tries: number): Fault | undefined {
  if (chance('fault', call, tries) >= FAULT_RATE) return undefined;
  return pick(tries === 0 ? [...FAULTS, ...STALLS] : FAULTS, 'which', call, tries);
}

async function heapUsed() {
  if (!globalThis.gc) throw new Error('Run with --expose-gc.');
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await nextTurn();
  }
  return process.memoryUsage().heapUsed;
}

class Soak {
  readonly problems: string[] = [];
  readonly counts = { requests: 0, faults: 0, succeeded: 0, failed: 0, aborted: 0, signOuts: 0, cleared: 0 };
  private readonly applied = new Uint8Array(CALLS);
  private readonly tries = new Uint8Array(CALLS);
  private readonly server: FaultyServer;
  /** For each call, the number of sign-outs before it. */
  private readonly sessions = new Uint16Array(CALLS);
  private app!: Connection;
  private started = 0;
  private validToken = 0;
  private heldToken = 0;

  constructor(private readonly subject: Subject) {
    this.server = new FaultyServer(subject.protocol);
    this.server.records = false;
    this.server.otherwise = (request) => this.behave(request);
    // As a server that knows idempotency keys does, it applies a key once.
    this.server.onApply = ({ id, headers }) => {
      if (!(headers['idempotency-key'] && this.applied[Number(id)])) this.applied[Number(id)]++;
    };
  }

  async run() {
    const library = await loadLibrary(this.subject);
    await this.server.start();
    this.app = this.subject.connect(library, {
      retry: { baseDelayMs: 1, maxDelayMs: 8 },
      correlation: { header: 'x-call', id: () => `${this.started - 1}` },
      sources: {
        notes: {
          baseUrl: this.server.baseUrl,
          auth: {
            token: () => `${this.heldToken}.${this.counts.signOuts}`,
            refresh: () => (this.heldToken = this.validToken),
          },
        },
      },
    });
    await this.callUpTo(CALLS / 4);
    const warm = await heapUsed();
    await this.callUpTo(CALLS);
    const growth = (await heapUsed()) - warm;
    await this.server.stop();

    const timers = process.getActiveResourcesInfo().filter((resource) => resource === 'Timeout').length;
    const twice = this.applied.filter((count) => count > 1).length;
    if (timers > 0) this.problems.push(`${timers} timers are left`);
    if (twice > 0) this.problems.push(`${twice} writes were applied twice`);
    if (growth > MOST_GROWTH_BYTES) this.problems.push(`the heap grew by ${growth} bytes`);
    if (this.counts.signOuts > 0 && this.counts.cleared === 0) this.problems.push('no sign-out ended a call');
    if (this.counts.succeeded < (CALLS - this.counts.cleared) * 0.75)
      this.problems.push(`only ${this.counts.succeeded} calls succeeded`);
    await this.app.client.dispose();
    return { subject: this.subject.name, calls: CALLS, ...this.counts, heapGrowthKb: Math.round(growth / 1000) };
  }

  private behave({ id, headers }: Received): Behaviour {
    this.counts.requests++;
    const call = Number(headers['x-call']);
    const [token, session] = `${headers.authorization?.split(' ')[1]}`.split('.').map(Number);
    if (session !== this.sessions[call]) this.problems.push(`call ${call} was sent in a later session`);
    const fault = faultOf(call, this.tries[call]++);
    if (fault) this.counts.faults++;
    if (fault && fault !== 'expire') return fault;
    if (fault === 'expire') this.validToken = Math.max(this.validToken, token + 1);
    // A token outlives a few newer ones, as it does on real servers.
    if (fault || token < this.validToken - 2) return { refuse: { status: 401, code: 'UNAUTHENTICATED' } };
    // The same tag for every user: only the client can keep their entries apart.
    const etag = `"${id}"`;
    const reader = `${headers['x-user']} ${session}`;
    return headers['if-none-match'] === etag ? status(304) : { headers: { etag }, note: { reader } };
  }

  private async callUpTo(count: number) {
    const caller = async () => {
      while (this.started < count) await this.call(this.started++);
    };
    await Promise.all(Array.from({ length: CALLERS }, caller));
  }

  private async call(index: number) {
    if (index % CALLS_PER_SESSION === CALLS_PER_SESSION - 1) {
      this.counts.signOuts++;
      void this.app.client.clear();
    }
    const session = (this.sessions[index] = this.counts.signOuts);
    const isWrite = chance('write', index) < 0.25;
    const id = isWrite ? `${index}` : pick(['a', 'b', 'c', 'd', 'e'], 'id', index);
    const idempotencyKey = isWrite && chance('key', index) < 0.5 ? id : undefined;
    const user = pick(USERS, 'user', index);
    const timeoutMs = STALLS.some((stall) => stall === faultOf(index, 0)) ? 100 : undefined;
    const controller = new AbortController();
    if (chance('abort', index) < 0.03) setImmediate(() => controller.abort('left'));
    try {
      const options = { signal: controller.signal, idempotencyKey, timeoutMs, headers: { 'x-user': user } };
      const note = await this.app[isWrite ? 'write' : 'read'](id, options);
      this.counts.succeeded++;
      if (note.id !== id || note.reader !== `${user} ${this.counts.signOuts}` || note.state !== 'OPEN') {
        this.problems.push(`call ${index} for ${id} as ${user} got ${JSON.stringify(note)}`);
      }
      if (isWrite && this.applied[index] !== 1) this.problems.push(`write ${index} succeeded without being applied`);
      Reflect.set(note, 'state', 'DONE');
    } catch (error) {
      const { kind = '', name } = error as { kind?: string; name?: string };
      if (name === 'AbortError' && session < this.counts.signOuts) return void this.counts.cleared++;
      const isExpected = ['NETWORK', 'TIMEOUT', 'RATE_LIMITED', 'SERVER', 'UNAUTHENTICATED'].includes(kind);
      this.counts[error === 'left' ? 'aborted' : 'failed']++;
      if (error !== 'left' && !isExpected) this.problems.push(`call ${index} failed with ${kind} ${error}`);
    }
  }
}

async function main() {
  const problems: string[] = [];
  process.on('unhandledRejection', (reason) => problems.push(`unhandled rejection: ${reason}`));
  for (const protocol of [rest, graphql]) {
    const soak = new Soak(promiseSubject(protocol));
    console.log(JSON.stringify(await soak.run()));
    problems.push(...soak.problems.map((problem) => `${protocol.name}: ${problem}`));
  }
  for (const problem of problems.slice(0, 20)) console.error(problem);
  process.exitCode = problems.length > 0 ? 1 : 0;
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
