import type { DataEvent } from '../../runtime/index.js';
import { eventually } from '../react/dom.js';
import type { IndexExports } from '../support/exports.js';
import {
  Accounts,
  classOf,
  gate,
  loadAccounts,
  type Note,
  type Notes,
  pause,
  type Source,
  SOURCES,
} from './accounts.js';

const ABORTED = { name: 'AbortError' };

let api: IndexExports<Notes>;
let server: Accounts;
let user: string;

beforeAll(async () => void (api = await loadAccounts('none')));
beforeEach(() => {
  server = new Accounts();
  user = 'ann';
});

function connect(source: Source, auth: object = {}, options: object = {}) {
  const client = api.createDataClient(server.options({ token: () => user, ...auth }, options));
  const signInAs = (next: string) => {
    user = next;
    return client.clear();
  };
  return { client, notes: new (classOf(api, source))(client), signInAs };
}

const save = (notes: Notes, id: string, text: string) =>
  notes.saveNote({ id, body: { text } }, { idempotencyKey: text });

describe.each(SOURCES)('on %s', (source) => {
  describe('clear()', () => {
    it('ends the session and starts the next', async () => {
      const { client } = connect(source);
      const { session } = client;
      await client.clear();
      expect([session.signal.aborted, client.session.signal.aborted]).toEqual([true, false]);
    });

    it('rejects a read whose reply is on its way, and stores nothing of it', async () => {
      const { notes, signInAs } = connect(source);
      const reply = gate();
      server.after = ({ user }) => user === 'ann' && reply.opened;
      const read = notes.me().catch((error: unknown) => error);
      await eventually(() => expect(server.requests).toHaveLength(1));
      await signInAs('bob');
      reply.open();
      expect(await read).toMatchObject(ABORTED);
      await pause();
      expect((await notes.me({}, { fetchPolicy: 'cache-first' })).owner).toBe('bob');
    });

    it('does not send a write that waits for its token', async () => {
      const token = gate();
      const { notes, signInAs } = connect(source, { token: () => token.opened.then(() => user) });
      const write = save(notes, '1', 'secret').catch((error: unknown) => error);
      await signInAs('bob');
      token.open();
      expect(await write).toMatchObject(ABORTED);
      await notes.me();
      expect(server.usersOf('saveNote')).toEqual([]);
    });

    it('ends the wait for a retry', async () => {
      const onEvent = ({ type }: DataEvent) => type === 'retry' && app.signInAs('bob');
      const app = connect(source, {}, { onEvent });
      server.before = () => 503;
      await expect(save(app.notes, '1', 'secret')).rejects.toMatchObject(ABORTED);
      await pause(20);
      expect(server.usersOf('saveNote')).toEqual(['ann']);
    });

    it('rejects a call whose mapper is still at work', async () => {
      const { notes, signInAs } = connect(source);
      Object.assign(notes, { mappers: { me: (note: Note) => pause().then(() => signInAs('bob').then(() => note)) } });
      await expect(notes.me()).rejects.toMatchObject(ABORTED);
    });

    it('resets a watcher, which reads again', async () => {
      const { notes, signInAs } = connect(source);
      const seen: string[] = [];
      const watching = api
        .watch(notes, 'me')
        .subscribe({ next: ({ owner }) => seen.push(owner), reset: () => seen.push('reset') });
      await eventually(() => expect(seen).toEqual(['ann']));
      await signInAs('bob');
      await eventually(() => expect(seen).toEqual(['ann', 'reset', 'bob']));
      watching.unsubscribe();
    });
  });

  describe('a write that waits for its retry', () => {
    async function overtake(id: string, text: string) {
      const { notes } = connect(source);
      const refusal = gate<number>();
      server.before = () => server.requests.length === 1 && refusal.opened;
      const older = save(notes, '1', 'old').catch((error: unknown) => error);
      await eventually(() => expect(server.requests).toHaveLength(1));
      await save(notes, id, text);
      refusal.open(503);
      return older;
    }

    it('fails, and does not undo a newer write', async () => {
      expect(await overtake('1', 'new')).toMatchObject({ kind: 'SERVER', status: 503 });
      expect([...server.texts]).toEqual([['ann/1', 'new']]);
    });

    it.each([
      ['elsewhere', '2', 'new'],
      ['with the same content', '1', 'old'],
    ])('is retried after a write %s', async (_, id, text) => {
      expect(await overtake(id, text)).toMatchObject({ text: 'old' });
    });

    it('gives way to a write that begins during the wait', async () => {
      let newer: Promise<unknown> | undefined;
      const onEvent = ({ type }: DataEvent) => type === 'retry' && (newer ??= save(notes, '1', 'new'));
      const { notes } = connect(source, {}, { onEvent });
      server.before = () => server.requests.length === 1 && 503;
      await expect(save(notes, '1', 'old')).rejects.toMatchObject({ status: 503 });
      await newer;
      expect(server.requests.map(({ text }) => text)).toEqual(['old', 'new']);
    });
  });

  it('does not replay a write after a refresh, where a newer one has been applied', async () => {
    const refreshed = gate();
    const { notes } = connect(source, { refresh: () => refreshed.opened });
    server.before = () => server.requests.length === 1 && 401;
    const older = save(notes, '1', 'old').catch((error: unknown) => error);
    await eventually(() => expect(server.requests).toHaveLength(1));
    await save(notes, '1', 'new');
    refreshed.open();
    expect(await older).toMatchObject({ kind: 'CONFLICT' });
    expect(server.texts.get('ann/1')).toBe('new');
  });
});

it('closes a stream at clear()', async () => {
  const { notes, signInAs } = connect('rest');
  const owners = [];
  for await (const { owner } of notes.changes()) {
    owners.push(owner);
    setTimeout(() => signInAs('bob'));
  }
  expect([owners, server.openStreams]).toEqual([['ann'], 0]);
});

it.each(['items', 'pages'] as const)('does not go on with %s() for the next user', async (iterate) => {
  const { notes, signInAs } = connect('rest');
  const list = api[iterate](notes, 'listNotes');
  await list.next();
  await signInAs('bob');
  await expect(list.next()).rejects.toMatchObject(ABORTED);
  expect(server.usersOf('listNotes')).toEqual(['ann']);
});

it('runs one refresh for two sources, and replays the calls of both', async () => {
  const refresh = jest.fn(async () => {
    await pause(5);
    user = 'ann.2';
  });
  const { client, notes } = connect('rest', { refresh });
  server.before = ({ token }) => token === 'ann' && 401;
  const results = await Promise.all([notes.me(), new api.GraphqlRepository(client).me()]);
  expect(results.map(({ owner }) => owner)).toEqual(['ann', 'ann']);
  expect(refresh).toHaveBeenCalledTimes(1);
});

describe('a watcher, while every read is overtaken by a write', () => {
  let writes: number;
  let isWriting: boolean;

  function keepWriting(notes: Notes) {
    [writes, isWriting] = [0, true];
    server.after = async ({ operation }) => {
      if (operation === 'saveNote') return;
      if (isWriting) await save(notes, '1', `${++writes}`);
      await pause();
    };
  }

  it('keeps giving results, and the last shows the last write', async () => {
    const { notes } = connect('rest');
    keepWriting(notes);
    const texts: string[] = [];
    const watching = api.watch(notes, 'note', { id: '1' }).subscribe(({ text }) => texts.push(text));
    await eventually(() => expect(texts.length).toBeGreaterThan(3));
    isWriting = false;
    await eventually(() => expect(texts.at(-1)).toBe(`${writes}`));
    watching.unsubscribe();
  });

  it('loads more pages, and keeps giving all of them', async () => {
    const { notes } = connect('rest');
    keepWriting(notes);
    const lists: Note[][] = [];
    const watcher = api.watch(notes, 'listNotes');
    const watching = watcher.subscribe((list) => lists.push(list));
    for (let page = 2; page <= 4; page++) await watcher.fetchMore();
    lists.length = 0;
    await eventually(() => expect(lists.length).toBeGreaterThan(2));
    isWriting = false;
    await eventually(() => expect(lists.at(-1)![0].text).toBe(`${writes}`));
    expect(new Set(lists.map((list) => list.map(({ id }) => id).join()))).toEqual(new Set(['1,2,3,4']));
    watching.unsubscribe();
  });
});
