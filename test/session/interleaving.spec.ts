import fc from 'fast-check';
import type { DataClient } from '../../runtime/index.js';
import type { IndexExports } from '../support/exports.js';
import {
  Accounts,
  classOf,
  loadAccounts,
  type Note,
  type Notes,
  pause,
  type Received,
  type Source,
  SOURCES,
} from './accounts.js';

const source = fc.constantFrom(...SOURCES);
const id = fc.constantFrom('1', '2');
const step = fc.oneof(
  { weight: 3, arbitrary: fc.record({ do: fc.constantFrom('read', 'readCached', 'write', 'watch'), source, id }) },
  { weight: 1, arbitrary: fc.record({ do: fc.constantFrom('stream', 'list', 'expire', 'invalidate') }) },
  { weight: 1, arbitrary: fc.record({ do: fc.constant('clear') }) },
  { weight: 5, arbitrary: fc.record({ do: fc.constant('proceed'), which: fc.nat(7), ticks: fc.nat(40) }) },
);
const faults = fc.array(fc.constantFrom('none', 'none', 'none', 503, 429, 'drop'), { minLength: 1, maxLength: 9 });

async function ticks(count: number) {
  for (let tick = 0; tick < count; tick++) await undefined;
}

interface Step {
  do: string;
  source?: Source;
  id?: string;
  which?: number;
  ticks?: number;
}

let api: IndexExports<Notes>;

beforeAll(async () => void (api = await loadAccounts('none')));

/** An app whose every wait, for a token, a refresh or the network, ends only when a step lets it proceed. */
class Run {
  readonly problems: string[] = [];
  readonly counts = { results: 0, aborted: 0, refreshes: 0, writes: 0 };
  private readonly server = new Accounts();
  private readonly client: DataClient;
  private readonly waiting: (() => void)[] = [];
  private readonly calls = new Set<Promise<unknown>>();
  private readonly stops: (() => void)[] = [];
  private signIns = 0;
  private settledSignIns = 0;
  private heldVersion = 0;
  private validVersion = 0;
  private isFinishing = false;

  /** @param usesCookie Whether requests look the same for all users, who are told apart only behind `fetch`. */
  constructor(
    private readonly faults: unknown[],
    usesCookie: boolean,
  ) {
    const token = () => this.wait().then(() => (usesCookie ? undefined : this.token));
    const withCookie = (url: string, init: RequestInit) => {
      const headers = new Headers(init.headers);
      headers.set('authorization', `Bearer ${this.token}`);
      return this.server.fetch(url, { ...init, headers });
    };
    const refresh = async () => {
      this.counts.refreshes++;
      await this.wait();
      this.heldVersion = this.validVersion;
    };
    this.client = api.createDataClient(
      this.server.options({ token, refresh }, usesCookie ? { fetch: withCookie } : {}),
    );
    this.server.before = (request) => this.receive(request);
    this.server.after = () => this.wait();
  }

  private get user() {
    return `user${this.signIns}`;
  }

  private get token() {
    return `${this.user}.${this.heldVersion}`;
  }

  async take({ which = 0, ticks: count = 0, ...step }: Step) {
    const { user, client } = this;
    const notes = new (classOf(api, step.source ?? 'rest'))(client);
    const args = { id: step.id };
    const options = { headers: { 'x-begun-by': user } };
    const show = (note: Note) => this.show(note, user);
    const showEach = async (items: AsyncIterable<Note>) => {
      for await (const note of items) {
        show(note);
        if (note.id === '3' || this.isFinishing) break;
        await this.wait();
      }
    };
    const actions: Record<string, () => unknown> = {
      read: () => this.track(notes.note(args).then(show)),
      readCached: () => this.track(notes.note(args, { fetchPolicy: 'cache-first' }).then(show)),
      write: () =>
        this.track(notes.saveNote({ ...args, body: { text: user } }, { ...options, idempotencyKey: 'k' }).then(show)),
      stream: () => this.track(showEach(notes.changes({}, options))),
      list: () => this.track(showEach(api.items(notes, 'listNotes', {}, options))),
      watch: () => this.stops.push(api.watch(notes, 'note', args).subscribe((note) => this.show(note)).unsubscribe),
      expire: () => this.validVersion++,
      invalidate: () => client.invalidate(),
      clear: () => {
        const signIns = ++this.signIns;
        void client.clear();
        // A promise that was fulfilled just before still has to reach its caller.
        void ticks(6).then(() => (this.settledSignIns = signIns));
      },
      proceed: async () => {
        this.waiting.splice(which % this.waiting.length, 1)[0]?.();
        // The next step falls between two promise callbacks of this one, or after a timer.
        await (count > 30 ? pause() : ticks(count));
      },
    };
    await actions[step.do]();
  }

  /** Lets the last user's work run, and signs out, after which nothing may be left. */
  async finish() {
    this.isFinishing = true;
    for (const proceed of this.waiting.splice(0)) proceed();
    await pause(3);
    for (const stop of this.stops) stop();
    await this.take({ do: 'clear' });
    await Promise.all(this.calls);
    const { length } = this.server.requests;
    await pause(3);
    if (this.server.requests.length > length) this.problems.push('a request was sent after the last sign-out');
    if (this.server.openStreams > 0) this.problems.push('a stream is still open');
    await this.client.dispose();
  }

  private wait() {
    return new Promise<void>((resolve) => (this.isFinishing ? resolve() : this.waiting.push(resolve)));
  }

  private async receive({ source, operation, user, token, text, headers }: Received) {
    const begunBy = headers.get('x-begun-by') ?? user;
    if (user !== this.user)
      this.problems.push(`${source} ${operation} had the token of ${user} in the session of ${this.user}`);
    if (begunBy !== user) this.problems.push(`${operation} of ${begunBy} was sent as ${user}`);
    if (text) this.counts.writes++;
    const fault = this.faults[this.server.requests.length % this.faults.length];
    await this.wait();
    if (fault === 'drop') throw new TypeError('fetch failed');
    return Number(token.split('.')[1]) < this.validVersion ? 401 : fault;
  }

  private show({ owner, text }: Note, begunBy = this.user) {
    this.counts.results++;
    if (owner !== begunBy || ![begunBy, ''].includes(text)) this.problems.push(`${begunBy} got ${owner}'s "${text}"`);
    if (Number(begunBy.slice('user'.length)) < this.settledSignIns)
      this.problems.push(`a result for ${begunBy} came in the session of ${this.user}`);
  }

  private track(call: Promise<unknown>) {
    this.calls.add(
      call.catch((error) => {
        if (error.name === 'AbortError') this.counts.aborted++;
        else if (!api.isDataError(error)) this.problems.push(`a call failed with ${error}`);
      }),
    );
  }
}

it('lets no reply, token or write cross from one user to the next', async () => {
  const totals: Record<string, number> = {};
  const steps = fc.array(step, { minLength: 20, maxLength: 80, size: 'max' });
  const property = fc.asyncProperty(steps, faults, fc.boolean(), async (steps, faults, usesCookie) => {
    const run = new Run(faults, usesCookie);
    for (const step of steps) await run.take(step);
    await run.finish();
    expect(run.problems).toEqual([]);
    for (const [name, count] of Object.entries(run.counts)) totals[name] = (totals[name] ?? 0) + count;
  });
  await fc.assert(property, { seed: 14, numRuns: Number(process.env['PROPERTY_RUNS'] ?? 60) });
  // The runs must have reached what they are about.
  for (const count of Object.values(totals)) expect(count).toBeGreaterThan(20);
});
