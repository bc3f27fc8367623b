import type { MutationObserverOptions } from '@tanstack/react-query';
import {
  createElement as h,
  Fragment,
  type ReactElement,
  type ReactNode,
  StrictMode,
  Suspense,
  useEffect,
  useState,
} from 'react';
import type { DataClient } from '../../runtime/index.js';
import type { ReadOptions } from '../../runtime/query/query-options.js';
import { eventually, installDom, render, unmountAll } from '../react/dom.js';
import type { Hook, MutationResult, ReactExports } from '../react/exports.js';
import type { IndexExports } from '../support/exports.js';
import { Accounts, gate, loadAccounts, type Note, type Notes, pause, SOURCES } from './accounts.js';

const ABORTED = { name: 'AbortError' };
const FRESH = { staleTime: Infinity, gcTime: Infinity };

type SaveMutation = MutationResult<Note, { id: string; body: { text: string } }>;

interface AccountsExports
  extends
    IndexExports<Notes>,
    ReactExports,
    Record<'useMe' | 'useMeSuspense' | 'useNote' | 'useChanges', Hook<{ data?: Note }>> {
  useSaveNote(settings?: object): SaveMutation;
  meQueryOptions(notes: Notes): ReadOptions<Note>;
  noteQueryOptions(notes: Notes, args: object): ReadOptions<Note>;
  saveNoteMutationOptions(notes: Notes, settings?: object): MutationObserverOptions<unknown, Error, unknown>;
}

let tanstack: typeof import('@tanstack/react-query');
let server: Accounts;
let user: string;
let queryClient: InstanceType<typeof tanstack.QueryClient>;

const newQueryClient = () =>
  new tanstack.QueryClient({ defaultOptions: { queries: FRESH, mutations: { gcTime: Infinity } } });

beforeAll(async () => {
  await installDom();
  tanstack = jest.requireActual('@tanstack/react-query');
});
beforeEach(() => {
  server = new Accounts();
  user = 'ann';
  queryClient = newQueryClient();
});
afterEach(() => {
  unmountAll();
  tanstack.onlineManager.setOnline(true);
});

describe.each(SOURCES)('on %s', (source) => {
  let api: AccountsExports;
  let client: DataClient;
  /** For each render of `Me`: its client, and the owner of its data. */
  let renders: [unknown, string | undefined][];

  beforeAll(async () => void (api = await loadAccounts<AccountsExports>('react', [source])));
  beforeEach(() => {
    client = clientFor(() => user);
    renders = [];
  });

  const clientFor = (token: unknown, options?: object) => api.createDataClient(server.options({ token }, options));
  const repositoryOf = (given: DataClient) => new (api.RestRepository ?? api.GraphqlRepository)(given);
  const provided = (child: ReactNode, props?: object) =>
    h(StrictMode, null, h(api.DataLayerProvider, { client, queryClient, ...props }, child));
  const ownersUnder = (given: unknown) => new Set(renders.flatMap(([each, owner]) => (each === given && owner) || []));

  function signInAs(next: string) {
    user = next;
    return client.clear();
  }

  function Me({ hook = 'useMe' }: { hook?: 'useMe' | 'useMeSuspense' }) {
    const { data } = api[hook]({}, FRESH);
    renders.push([api.useDataClient(), data?.owner]);
    return data?.owner ?? 'nobody';
  }

  async function dehydratedFor(token: string) {
    const onServer = newQueryClient();
    await onServer.prefetchQuery(api.meQueryOptions(repositoryOf(clientFor(token))));
    return JSON.parse(JSON.stringify(tanstack.dehydrate(onServer)));
  }

  describe('a new client', () => {
    const setUps: Record<string, () => object> = {
      "the provider's QueryClient": () => ({ queryClient: undefined }),
      "the app's QueryClient": () => ({}),
      'a QueryClient for each user': () => ({ queryClient: newQueryClient() }),
      'a provider for each user': () => ({ key: Math.random() }),
    };

    it.each(Object.keys(setUps))("is never rendered with the last one's data, with %s", async (name) => {
      const page = h(Suspense, { fallback: 'waiting' }, h(Me), ' ', h(Me, { hook: 'useMeSuspense' }));
      const ann = client;
      const view = render(provided(page, setUps[name]()));
      await view.shows('ann ann');
      const bob = clientFor('bob');
      view.rerender(provided(page, { client: bob, ...setUps[name]() }));
      await view.shows('bob bob');
      expect(ownersUnder(bob)).toEqual(new Set(['bob']));
      view.rerender(provided(page, setUps[name]()));
      await view.shows('ann ann');
      expect(ownersUnder(ann)).toEqual(new Set(['ann']));
    });

    it("keeps the components' state, and gets no hydrated data", async () => {
      let mounts = 0;
      const Counter = () => `${useState(() => ++mounts)[0]} `;
      const state = await dehydratedFor('ann');
      const page = h(tanstack.HydrationBoundary, { state }, h(Counter), h(Me));
      const view = render(h(api.DataLayerProvider, { client }, page));
      await view.shows('1 ann');
      const bob = clientFor('bob');
      view.rerender(h(api.DataLayerProvider, { client: bob }, page));
      await view.shows('1 bob');
      expect(ownersUnder(bob)).toEqual(new Set(['bob']));
    });

    it('keeps the last one from fetching into its cache', async () => {
      const view = render(provided(h(Me)));
      await view.shows('ann');
      view.rerender(provided(h(Me), { client: clientFor('bob') }));
      await view.shows('bob');
      const read = queryClient.fetchQuery(api.noteQueryOptions(repositoryOf(client), { id: '1' }));
      await expect(read).rejects.toMatchObject(ABORTED);
    });
  });

  describe('clear()', () => {
    it('drops hydrated data, also from a boundary that mounts again', async () => {
      const state = await dehydratedFor('ann');
      const page = (key: number) => provided(h(tanstack.HydrationBoundary, { state, key }, h(Me)));
      const view = render(page(1));
      await view.shows('ann');
      await pause();
      const reply = gate();
      server.before = () => reply.opened;
      await signInAs('bob');
      await view.shows('nobody');
      renders = [];
      view.rerender(provided('elsewhere'));
      await view.shows('elsewhere');
      queryClient.clear();
      view.rerender(page(2));
      await view.shows('nobody');
      reply.open();
      await view.shows('bob');
      expect(ownersUnder(client)).toEqual(new Set(['bob']));
    });

    it("drops data while no provider is mounted, and leaves the app's own", async () => {
      queryClient.setQueryData(['theme'], 'dark');
      await render(provided(h(Me))).shows('ann');
      await pause();
      unmountAll();
      await signInAs('bob');
      expect(tanstack.dehydrate(queryClient).queries.map(({ queryKey }) => queryKey)).toEqual([['theme']]);
    });

    it('drops what keepPreviousData shows', async () => {
      const Note = ({ id }: { id: string }) => {
        const { data } = api.useNote({ id }, { placeholderData: tanstack.keepPreviousData });
        return `${id} ${data?.owner}`;
      };
      const view = render(provided(h(Note, { id: '1' })));
      await view.shows('1 ann');
      const reply = gate();
      server.before = () => reply.opened;
      view.rerender(provided(h(Note, { id: '2' })));
      await view.shows('2 ann');
      await signInAs('bob');
      await view.shows('2 undefined');
      reply.open();
      await view.shows('2 bob');
    });
  });

  describe('a mutation', () => {
    const args = { id: '1', body: { text: 'secret' } };
    let save: SaveMutation;

    function Save(settings: object) {
      save = api.useSaveNote(settings);
      return `${save.isPaused ? 'paused' : save.status} ${save.variables?.body.text}`;
    }

    /** TanStack's observer listens only once the effects have run. */
    async function mounted(page: ReactElement) {
      let hasRunEffects = false;
      const Effects = () => void useEffect(() => void (hasRunEffects = true), []);
      const view = render(h(Fragment, null, page, h(Effects)));
      await eventually(() => expect(hasRunEffects).toBe(true));
      return { ...view, rerender: (next: ReactElement) => view.rerender(h(Fragment, null, next)) };
    }

    it.each(['clear()', 'a new client'])('that is paused offline is dropped at %s', async (how) => {
      const page = h(Save, { mutationKey: ['mine'] });
      const view = await mounted(provided(page));
      tanstack.onlineManager.setOnline(false);
      const outcome = save.mutateAsync(args).catch((error: unknown) => error);
      await view.shows('paused secret');
      if (how === 'clear()') await signInAs('bob');
      else view.rerender(provided(page, { client: clientFor('bob') }));
      await view.shows('idle undefined');
      expect(tanstack.dehydrate(queryClient).mutations).toEqual([]);
      tanstack.onlineManager.setOnline(true);
      expect(await outcome).toMatchObject(ABORTED);
      expect(server.requests).toEqual([]);
      expect((await save.mutateAsync(args)).owner).toBe('bob');
    });

    it('that is paused is not sent for the next user without a provider either', async () => {
      const observer = new tanstack.MutationObserver<unknown, Error, unknown>(
        queryClient,
        api.saveNoteMutationOptions(repositoryOf(client)),
      );
      tanstack.onlineManager.setOnline(false);
      const outcome = observer.mutate(args).catch((error) => error);
      await pause();
      await signInAs('bob');
      tanstack.onlineManager.setOnline(true);
      await queryClient.resumePausedMutations();
      expect(await outcome).toMatchObject(ABORTED);
      expect(server.requests).toEqual([]);
    });

    it("in flight is neither retried by TanStack nor rolled back into the next user's cache", async () => {
      const settings = { retry: 2, retryDelay: 1, onError: jest.fn(), onSettled: jest.fn() };
      const view = await mounted(provided(h(Save, settings)));
      server.before = () => gate().opened;
      const outcome = save.mutateAsync(args).catch((error: unknown) => error);
      await eventually(() => expect(server.requests).toHaveLength(1));
      await signInAs('bob');
      expect(await outcome).toMatchObject(ABORTED);
      await view.shows('idle undefined');
      expect(server.usersOf('saveNote')).toEqual(['ann']);
      expect([settings.onError.mock.calls.length, settings.onSettled.mock.calls.length]).toEqual([0, 1]);
    });

    it('whose onSuccess signs in still reports its success, until the next sign-out', async () => {
      const view = await mounted(provided(h(Save, { onSuccess: () => signInAs('bob') })));
      const onSuccess = jest.fn();
      save.mutate(args, { onSuccess });
      await view.shows('success secret');
      expect(onSuccess).toHaveBeenCalledTimes(1);
      await signInAs('cy');
      await view.shows('idle undefined');
    });

    it("calls the app's onMutate, or else its default one", async () => {
      queryClient.setMutationDefaults([], { onMutate: () => 'default' });
      for (const [settings, context] of [
        [{ onMutate: () => 'own' }, 'own'],
        [{}, 'default'],
      ] as const) {
        const options = api.saveNoteMutationOptions(repositoryOf(client), settings);
        const observer = new tanstack.MutationObserver<unknown, Error, unknown>(queryClient, options);
        await observer.mutate(args);
        expect(observer.getCurrentResult().context).toBe(context);
      }
    });

    it('lets a query finish, where each refetch is overtaken by another write', async () => {
      const texts = new Set<string>();
      function Note() {
        const text = api.useNote({ id: '1' }).data?.text;
        if (text) texts.add(text);
        save = api.useSaveNote();
        return `read ${text}`;
      }
      const view = render(provided(h(Note)));
      await view.shows('read ');
      let writes = 0;
      const write = () => save.mutateAsync({ id: '1', body: { text: `${++writes}` } });
      server.after = async ({ operation }) => {
        if (operation === 'note' && writes < 12) await write().then(() => pause(5));
      };
      await write();
      await view.shows('read 12');
      expect(texts.size).toBeGreaterThan(3);
    });
  });

  describe('a query key', () => {
    it('tells apart the headers of calls, and holds none of them', async () => {
      const Tenants = () =>
        ['north', 'south'].map((name) => api.useMe({}, { call: { headers: { 'X-Tenant': name } } }).data?.owner).join();
      await render(provided(h(Tenants))).shows('ann north,ann south');
      expect(JSON.stringify(tanstack.dehydrate(queryClient).queries.map(({ queryKey }) => queryKey))).not.toMatch(
        /th"/,
      );
    });

    it("follows the client's locale", async () => {
      let locale = 'en';
      const localised = clientFor('ann', { locale: () => locale });
      const view = render(provided(h(Me), { client: localised }));
      await view.shows('ann en');
      await pause();
      locale = 'de';
      localised.invalidate();
      await view.shows('ann de');
      const cached = queryClient.getQueryCache().getAll();
      expect(cached.map(({ queryKey, state }) => [queryKey.at(-1), state.data])).toMatchObject([
        [{ locale: 'en' }, { owner: 'ann en' }],
        [{ locale: 'de' }, { owner: 'ann de' }],
      ]);
    });
  });

  if (source === 'rest') {
    it('subscribes anew for the next user', async () => {
      const Live = () => api.useChanges().data?.owner ?? 'nobody';
      const view = render(provided(h(Live)));
      await view.shows('ann');
      const reply = gate();
      server.before = () => reply.opened;
      await signInAs('bob');
      await view.shows('nobody');
      expect(server.openStreams).toBe(0);
      reply.open();
      await view.shows('bob');
    });
  }
});
