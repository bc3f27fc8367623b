import { readCase } from '../support/library.js';
import { readSpec as readModel, specOf } from '../support/openapi.js';
import { bytesOf, expectWorkingMocks, PDF, readSpec, useWire, warningsOf } from './wire.js';

const sources = {
  profiles: { spec: readCase('requests/multipart-chosen-over-json.yaml') },
  tasks: { spec: readCase('requests/patch-flavours.yaml') },
  settings: { spec: readCase('requests/falsy-bodies.yaml') },
  albums: { spec: readCase('requests/native-file-upload.yaml') },
  forms: { spec: readSpec('body-forms.yaml') },
};
const first = useWire(sources, { version: 1, testRunner: 'jest' });
const second = useWire(sources, { version: 2, testRunner: 'jest' });

const MERGE_PATCH = 'application/merge-patch+json';
const JSON_PATCH = 'application/json-patch+json';
const steps = [{ op: 'remove', path: '/title' }];
const pdf = () => new File([PDF], 'a.pdf', { type: 'application/pdf' });

async function send({ open }: typeof first, source: string, method: string, body: unknown) {
  const { api, sent, events } = open(source);
  await api[method]({ body });
  const [request] = sent;
  return { request, type: request.headers.get('content-type'), text: await request.clone().text(), events };
}

describe.each([
  [1, first],
  [2, second],
])('version %i', (_, library) => {
  it('sends a body without a file as JSON, with its nulls and empty lists', async () => {
    expect(await send(library, 'profiles', 'editProfile', { nickname: null, topics: [], avatar: null })).toMatchObject({
      type: 'application/json',
      text: '{"nickname":null,"topics":[],"avatar":null}',
    });
  });

  it('sends one with a file as multipart', async () => {
    const { request, events } = await send(library, 'profiles', 'editProfile', { nickname: 'Kit', avatar: pdf() });
    const form = await request.formData();
    const avatar = form.get('avatar') as File;
    expect([form.get('nickname'), avatar.name, await bytesOf(avatar)]).toEqual(['Kit', 'a.pdf', [...PDF]]);
    expect(warningsOf(events)).toEqual([]);
  });

  it("keeps the form's own type where the source has set one, and sends a file of another frame", async () => {
    const { api, sent } = library.open('profiles', { headers: { 'Content-Type': 'application/json' } });
    const avatar = pdf();
    const { Blob: OfThatFrame } = globalThis;
    globalThis.Blob = class extends OfThatFrame {} as never;
    await api.editProfile({ body: { avatar } }).finally(() => (globalThis.Blob = OfThatFrame));
    expect(await bytesOf((await sent[0].formData()).get('avatar') as File)).toEqual([...PDF]);
  });

  it('reports each edit that multipart cannot carry', async () => {
    const { events } = await send(library, 'profiles', 'editProfile', { nickname: null, topics: [], avatar: pdf() });
    expect(warningsOf(events)).toEqual([
      { path: ['body', 'nickname'], message: expect.stringContaining('null') },
      { path: ['body', 'topics'], message: expect.stringContaining('an empty list') },
    ]);
  });

  it('never sends an object as a JSON Patch', async () => {
    expect(await send(library, 'tasks', 'patchBoard', { name: 'Q3' })).toMatchObject({
      type: MERGE_PATCH,
      text: '{"name":"Q3"}',
    });
  });

  it('sends a list of steps as a JSON Patch, and no other list', async () => {
    expect(await send(library, 'tasks', 'patchTask', steps)).toMatchObject({
      type: JSON_PATCH,
      text: JSON.stringify(steps),
    });
    expect((await send(library, 'forms', 'patchSteps', steps)).type).toBe(JSON_PATCH);
    expect((await send(library, 'forms', 'patchOrder', [2, 1])).type).toBe('application/json');
  });

  it.each([false, 0, '', null])('sends %j as a JSON document', async (value) => {
    expect(await send(library, 'settings', 'setValue', value)).toMatchObject({
      type: 'application/json',
      text: JSON.stringify(value),
    });
  });

  it('sends no body where none is given', async () => {
    expect(await send(library, 'settings', 'setValue', undefined)).toMatchObject({ type: null, text: '' });
  });

  it('has generated tests that pass, and a mock for every method', () => expectWorkingMocks(library.loaded.library));

  it('lets a mock read the body in either form', async () => {
    const { createMockClient, ProfilesRepository } = library.loaded.library.load('src/index.ts', 'src/testing.ts');
    const client = createMockClient();
    const calls = [{ body: { nickname: null, topics: [] } }, { body: { topics: [1], avatar: pdf() } }];
    for (const args of calls) await new ProfilesRepository(client).editProfile(args);
    expect(client.mock.callsTo('profiles', 'editProfile')).toEqual([
      calls[0],
      { body: { topics: [1], avatar: expect.any(File) } },
    ]);
  });
});

describe('forms with different schemas', () => {
  it('are all taken in version 2', async () => {
    expect(await send(second, 'tasks', 'patchTask', { title: null })).toMatchObject({
      type: MERGE_PATCH,
      text: '{"title":null}',
    });
    expect((await send(second, 'forms', 'addLogo', { url: 'a' })).type).toBe('application/json');
    expect((await send(second, 'forms', 'addLogo', { file: pdf() })).type).toMatch(/^multipart/);
    expect((await send(second, 'forms', 'editNote', { text: null })).text).toBe('{"text":null}');
  });

  it('keep their type in version 1, which warns', async () => {
    await expect(send(first, 'tasks', 'patchTask', { title: null })).rejects.toMatchObject({ kind: 'INVALID_REQUEST' });
    expect((await send(first, 'forms', 'editNote', { text: 'a' })).type).toMatch(/^multipart/);
    expect(first.loaded.library.warnings).toMatchObject([
      { kind: 'unused-body-form', file: 'forms.yaml', remedy: expect.stringContaining('"contentType"') },
      { kind: 'unused-body-form', file: 'tasks.yaml', cause: expect.stringContaining(MERGE_PATCH) },
    ]);
    expect(second.loaded.library.warnings).toEqual([]);
  });

  it('stay multipart where JSON would not know the fields', async () => {
    const objectOf = (properties: object) => ({ schema: { type: 'object', properties } });
    const content = {
      'application/json': objectOf({ url: { type: 'string' } }),
      'multipart/form-data': objectOf({ caption: { type: 'string' }, file: { type: 'string', format: 'binary' } }),
    };
    const { operation, warnings } = await readModel(specOf({ requestBody: { content } }), { version: 2 });
    expect(operation.body).toEqual({ mediaType: 'multipart/form-data', as: 'multipart', files: ['file'] });
    expect(warnings).toMatchObject([{ kind: 'unused-body-form' }]);
  });
});

describe("React Native's files", () => {
  const photo = { uri: 'file:///pier.jpg', name: 'pier.jpg', type: 'image/jpeg' };
  const place = { uri: 'geo:54,10', name: 'Kiel' };

  function inReactNative() {
    const original = Object.getOwnPropertyDescriptor(globalThis, 'navigator');
    Object.defineProperty(globalThis, 'navigator', { value: { product: 'ReactNative' }, configurable: true });
    restore = () =>
      original
        ? Object.defineProperty(globalThis, 'navigator', original)
        : Reflect.deleteProperty(globalThis, 'navigator');
    return jest.spyOn(FormData.prototype, 'append');
  }
  let restore: (() => unknown) | undefined;
  afterEach(() => {
    restore?.();
    jest.restoreAllMocks();
  });

  it('are appended as they are, and an object with a uri is not taken for one', async () => {
    const append = inReactNative();
    await send(second, 'albums', 'addPhoto', {
      caption: 'Pier',
      photo: second.loaded.exports.nativeFile(photo),
      place,
    });
    expect(append.mock.calls).toEqual([
      ['caption', 'Pier'],
      ['photo', photo],
      ['place', JSON.stringify(place)],
    ]);
    expect(append.mock.calls[1][1]).toBe(photo);
  });

  it('make a body multipart', async () => {
    const append = inReactNative();
    await send(first, 'profiles', 'editProfile', { avatar: photo });
    expect(append.mock.calls).toEqual([['avatar', photo]]);
  });

  it('are refused as a whole body, and anywhere else than in React Native', async () => {
    const refused = { kind: 'INVALID_REQUEST' };
    await expect(send(second, 'albums', 'addPhoto', { photo })).rejects.toMatchObject(refused);
    inReactNative();
    await expect(send(second, 'forms', 'putImage', photo)).rejects.toMatchObject(refused);
  });
});
