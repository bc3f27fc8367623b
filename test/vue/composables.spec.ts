import type * as VueQuery from '@tanstack/vue-query';
import type * as Vue from 'vue';
import type { DataClient, DataError } from '../../runtime/index.js';
import type { SubscriptionResult } from '../../runtime/vue/index.js';
import type { ClientPlugin } from '../../runtime/vue/plugin.js';
import { eventually, installDom } from '../react/dom.js';
import { Accounts, loadAccounts, type Note } from '../session/accounts.js';
import type { CommonExports } from '../support/exports.js';

type Composable<Result> = (args?: unknown, settings?: object) => Result;
type NoteQuery = VueQuery.UseQueryReturnType<Note, DataError>;
type NoteCount = VueQuery.UseInfiniteQueryReturnType<number, DataError>;
type SaveMutation = VueQuery.UseMutationReturnType<Note, DataError, object, unknown>;

interface Api extends CommonExports {
  DataLayerPlugin: ClientPlugin;
  useNote: Composable<NoteQuery>;
  useNoteSuspense: Composable<Promise<NoteQuery>>;
  useListNotesInfinite: Composable<NoteCount>;
  useSaveNote: Composable<SaveMutation>;
  useChanges: Composable<SubscriptionResult<Note>>;
}

let vue: typeof Vue;
let tanstack: typeof VueQuery;
let api: Api;
let accounts: Accounts;
let user: string;
let client: DataClient;
const apps: Vue.App[] = [];

beforeAll(async () => {
  await installDom();
  Object.assign(globalThis, { Element: window.Element, SVGElement: window.SVGElement });
  vue = jest.requireActual('vue');
  tanstack = jest.requireActual('@tanstack/vue-query');
  api = await loadAccounts<Api>('vue', ['rest']);
});

beforeEach(() => {
  accounts = new Accounts();
  user = 'ann';
  client = api.createDataClient(accounts.options({ token: () => user }));
});

afterEach(() => {
  for (const app of apps.splice(0)) app.unmount();
  tanstack.onlineManager.setOnline(true);
});

/** Mounts a component whose `setup` gives a function for its text, and keeps every text that it renders. */
function mount(setup: () => unknown, install = (app: Vue.App) => app.use(api.DataLayerPlugin, { client })) {
  const renders: string[] = [];
  const errors: unknown[] = [];
  const recorded = (text: unknown) => () => renders[renders.push(String((text as () => unknown)())) - 1];
  const child = {
    setup() {
      const text = setup();
      return text instanceof Promise ? text.then(recorded) : recorded(text);
    },
  };
  const app = vue.createApp(() => vue.h(vue.Suspense, null, { default: vue.h(child), fallback: 'waiting' }));
  app.config.errorHandler = (error) => errors.push(error);
  app.config.warnHandler = () => undefined;
  const defaults = { gcTime: Infinity };
  const queryClient = new tanstack.QueryClient({ defaultOptions: { queries: defaults, mutations: defaults } });
  install(app.use(tanstack.VueQueryPlugin, { queryClient }));
  const container = document.createElement('div');
  app.mount(container);
  apps.push(app);
  return {
    renders,
    errors,
    queryClient,
    shows: (text: string) => eventually(() => expect(container.textContent).toBe(text)),
  };
}

const label = (note?: { owner: string; id: string }) => (note ? `${note.owner} ${note.id}` : 'none');

it.each([
  ['a getter', (id: Vue.Ref) => () => ({ id: id.value })],
  ['a computed ref', (id: Vue.Ref) => vue.computed(() => ({ id: id.value }))],
  ['a ref among plain arguments', (id: Vue.Ref) => ({ id })],
  ['a reactive object', (id: Vue.Ref) => vue.reactive({ id })],
])('follows %s', async (_, argsOf) => {
  const id = vue.ref('1');
  const page = mount(() => {
    const { data } = api.useNote(argsOf(id));
    return () => label(data.value);
  });
  await page.shows('ann 1');
  id.value = '2';
  await page.shows('ann 2');
  // The first key still stands for the first arguments.
  await page.queryClient.refetchQueries({ type: 'inactive' });
  expect(accounts.requests.map((request) => request.id)).toEqual(['1', '2', '1']);
});

it('holds a read back for skipToken and for enabled', async () => {
  const isOn = vue.ref(false);
  const page = mount(() => {
    const skipped = api.useNote(() => (isOn.value ? { id: '1' } : tanstack.skipToken));
    const disabled = api.useNote({ id: '2' }, { enabled: isOn });
    return () => [skipped, disabled].map(({ data, fetchStatus }) => data.value?.id ?? fetchStatus.value);
  });
  await page.shows('idle,idle');
  isOn.value = true;
  await page.shows('1,2');
});

it('gives the items of every page', async () => {
  let notes!: NoteCount;
  const page = mount(() => {
    notes = api.useListNotesInfinite({}, { select: ({ items }: { items: Note[] }) => items.length });
    return () => notes.data.value;
  });
  await page.shows('1');
  await notes.fetchNextPage();
  await page.shows('2');
});

it('shows a write at once, takes it back where it fails, and reads again where it does not', async () => {
  let put!: SaveMutation;
  const page = mount(() => {
    const { data } = api.useNote({ id: '1' });
    put = api.useSaveNote({
      optimistic: (_: unknown, cache: { update(method: string, change: () => object): void }) =>
        cache.update('note', () => ({ text: 'hoped' })),
    });
    return () => `[${data.value?.text}]`;
  });
  await page.shows('[]');
  const answer = Promise.withResolvers<number>();
  accounts.before = ({ operation }) => (operation === 'saveNote' ? answer.promise : undefined);
  put.mutate({ id: '1', body: { text: 'a' } });
  await page.shows('[hoped]');
  answer.resolve(409);
  await page.shows('[]');
  expect(put.error.value?.kind).toBe('CONFLICT');

  accounts.before = () => undefined;
  put.mutate({ id: '1', body: { text: 'b' } });
  await page.shows('[b]');
});

it('suspends until the read has come, and fails with its error', async () => {
  const setup = async () => {
    const { data } = await api.useNoteSuspense({ id: '1' });
    return () => label(data.value);
  };
  const page = mount(setup);
  await page.shows('ann 1');
  expect(page.renders).not.toContain('none');

  accounts.before = () => 404;
  const { errors } = mount(setup);
  await eventually(() => expect(errors).toMatchObject([{ kind: 'NOT_FOUND' }]));
});

it('closes a stream when it is switched off', async () => {
  const enabled = vue.ref(true);
  const page = mount(() => {
    const { status } = api.useChanges({}, { enabled });
    return () => status.value;
  });
  await page.shows('active');
  enabled.value = false;
  await page.shows('idle');
  await eventually(() => expect(accounts.openStreams).toBe(0));
});

describe.each(['clear()', 'another client'])('after %s', (way) => {
  it("nothing of the last user's is shown or sent", async () => {
    const current = vue.ref(client);
    let put!: SaveMutation;
    const page = mount(
      () => {
        const read = api.useNote({ id: '1' }, { placeholderData: tanstack.keepPreviousData });
        const stream = api.useChanges();
        put = api.useSaveNote();
        return () => [read.data.value?.owner, stream.data.value?.owner];
      },
      (app) => app.use(api.DataLayerPlugin, { client: current }),
    );
    await page.shows('ann,ann');
    tanstack.onlineManager.setOnline(false);
    put.mutate({ id: '1', body: { text: "Ann's" } });
    await eventually(() => expect(put.isPaused.value).toBe(true));

    page.renders.length = 0;
    if (way === 'clear()') {
      user = 'bob';
      await client.clear();
    } else current.value = api.createDataClient(accounts.options({ token: 'bob' }));
    tanstack.onlineManager.setOnline(true);

    await page.shows('bob,bob');
    expect(page.renders.join()).not.toContain('ann');
    expect(accounts.usersOf('saveNote')).toEqual([]);
    await eventually(() => expect(accounts.openStreams).toBe(1));
  });
});

it('says what is missing where the plugin is not installed', () => {
  const { errors } = mount(
    () => api.useNote({ id: '1' }),
    (app) => app,
  );
  expect(String(errors[0])).toContain('The composables of @accounts/data need app.use(DataLayerPlugin, { client })');
});
