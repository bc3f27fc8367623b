import { inputsOf, watchSync } from '../../src/sync/index.js';
import { generateLibrary, readCase } from '../support/library.js';
import { BASKET, CONFIG, configText, LIBRARY, Workspace } from './workspace.js';

const OVERLAY = 'api/shop.overlay.yaml';
const adding = (schema: string) => `overlay: 1.1.0
actions:
  - target: $.components.schemas.Basket.properties
    update:
      giftNote: ${schema}
`;
const corrected = (schema = '{ type: string }') => ({
  [CONFIG]: configText({}, { overlays: [`../../${OVERLAY}`] }),
  [OVERLAY]: adding(schema),
});

it('an overlay is an input of the check and of Nx, also before the first sync', async () => {
  expect(inputsOf(new Workspace(corrected()).disk, LIBRARY).files).toContain(OVERLAY);
  const workspace = await Workspace.synced(corrected());
  expect(workspace.read(BASKET)).toContain('giftNote?: string');
  workspace.write({ [OVERLAY]: adding('{ type: boolean }') });
  expect(await workspace.check()).toMatchObject({ exitCode: 1, changedInputs: [OVERLAY] });
});

it('the watch follows an overlay', async () => {
  const workspace = new Workspace(corrected());
  const silent = { write: () => true };
  const runs = watchSync({ files: workspace.disk, library: LIBRARY, streams: { stdout: silent, stderr: silent } });
  await runs.next();
  workspace.write({ [OVERLAY]: adding('{ type: boolean }') });
  await runs.next();
  await runs.return(undefined);
  expect(workspace.read(BASKET)).toContain('giftNote?: boolean');
});

it('reports a fault in what an overlay added, and a stale target, at their lines', async () => {
  const workspace = new Workspace(corrected("{ $ref: '#/components/schemas/Baskett' }"));
  expect(await workspace.run('sync')).toMatchObject({ code: 2, stderr: expect.stringContaining(`${OVERLAY}:5:19 `) });
  workspace.edit(OVERLAY, (text) => text.replace('Basket.', 'Cart.'));
  const { code, stdout } = await workspace.run('sync');
  expect(code).toBe(0);
  expect(stdout).toMatch(/shop.overlay.yaml:3:5 .*Cart.properties matches nothing/);
});

it('refuses a missing overlay, and one for a GraphQL schema', async () => {
  const workspace = new Workspace(corrected());
  workspace.write({ 'api/shop.yaml': 'type Query { name: String }' });
  expect((await workspace.run('sync')).stderr).toMatch(/data-layer.json:.*this source is a GraphQL schema/);
  workspace.write({ 'api/shop.yaml': 'openapi: 3.1.0' });
  workspace.remove(OVERLAY);
  expect((await workspace.run('sync')).stderr).toMatch(/data-layer.json:.*shop.overlay.yaml" does not exist/);
});

it("makes Django's file field a file in the request, and leaves it a string in the result", async () => {
  const library = await generateLibrary({
    files: {
      'api.yaml': readCase('backends/django-upload.yaml'),
      'api.overlay.yaml': `overlay: 1.1.0
actions:
  - target: $.paths['/api/receipts/'].post.requestBody.content['multipart/form-data'].schema
    remove: true
  - target: $.paths['/api/receipts/'].post.requestBody.content['multipart/form-data']
    update:
      schema:
        type: object
        required: [title, scan]
        properties: { title: { type: string }, scan: { type: string, format: binary } }
`,
    },
    config: { sources: { api: { schema: 'api.yaml', overlays: ['api.overlay.yaml'], repositories: 'all' } } },
  });
  const { createDataClient, ReceiptsRepository } = library.load();
  const fetch = async (url: string, init: RequestInit) => {
    const form = await new Request(url, init).formData();
    const scan = `http://localhost/media/${(form.get('scan') as File).name}`;
    return Response.json({ id: 1, title: form.get('title'), scan }, { status: 201 });
  };
  const client = createDataClient({ fetch, validation: 'strict', sources: { api: { baseUrl: 'http://localhost' } } });
  const body = { title: 'Lunch', scan: new File(['%PDF'], 'lunch.pdf') };
  expect(await new ReceiptsRepository(client).receiptsCreate({ body })).toEqual({
    id: 1,
    title: 'Lunch',
    scan: 'http://localhost/media/lunch.pdf',
  });
});
