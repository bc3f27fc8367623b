import { DONE, readSpec, specOf } from '../../../../test/support/openapi.js';

const string = { type: 'string' };
const file = { type: 'string', format: 'binary' };
const object = { type: 'object', properties: { title: string } };
const contentOf = (schemas: Record<string, object | undefined>) => ({
  content: Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema }])),
});
const json = (schema: object) => contentOf({ 'application/json': schema });
const kindsOf = (warnings: { kind: string }[]) => warnings.map(({ kind }) => kind);

describe('parameters', () => {
  it('share one flat object, in which the loser of a clash takes its location', async () => {
    const parameters = [
      ...['cookie', 'header', 'query', 'path'].map((location) => ({ name: 'id', in: location, schema: string })),
      { name: 'body', in: 'query', schema: string },
    ];
    const { operation, args } = await readSpec(specOf({ parameters, requestBody: json(object) }, {}, 'post /a/{id}'));
    expect(operation.parameters.map((each) => `${each.in} ${each.argument}`).sort()).toEqual([
      'cookie idCookie',
      'header idHeader',
      'path id',
      'query bodyQuery',
      'query idQuery',
    ]);
    expect(Object.values(args).filter(({ required }) => required)).toMatchObject([{ name: 'id' }]);
  });

  it('carry their docs on the argument', async () => {
    const parameters = [{ name: 'q', in: 'query', description: 'Words.', deprecated: true, schema: string }];
    expect((await readSpec(specOf({ parameters }))).args['q']?.shape).toMatchObject({
      description: 'Words.',
      deprecated: true,
    });
  });

  it.each([
    ['/a/{id}', [], '/a/{id}', ['id'], 1],
    ['/a/{userId}', ['user_id'], '/a/{userId}', ['userId'], 1],
    ['/a', ['id'], '/a', [], 1],
    ['/a/:id', ['id'], '/a/{id}', ['id'], 0],
    ['/a/{key+}', ['key'], '/a/{key}', ['key'], 0],
    ['a/{id}/{id}#copy', ['id'], '/a/{id}/{id}', ['id'], 0],
  ])('of the path %s, declared as %j, are made to fit it', async (path, declared, template, names, warned) => {
    const parameters = declared.map((name) => ({ name, in: 'path', schema: string }));
    const { operation, args, warnings } = await readSpec(specOf({ parameters }, {}, `get ${path}`));
    expect(operation.path).toBe(template);
    expect(Object.values(args)).toMatchObject(
      names.map((name) => ({ name, required: true, shape: { kind: 'string' } })),
    );
    expect(warnings).toHaveLength(warned);
  });

  it('are not sent twice where the path spells out a query', async () => {
    const parameters = [{ name: 'q', in: 'query', schema: string }];
    expect((await readSpec(specOf({ parameters }, {}, 'get /a?type=x&q={q}'))).operation.path).toBe('/a?type=x');
  });

  it.each([
    [{ name: 'Accept', in: 'header' }, 'own-header'],
    [{ name: 'Authorization', in: 'header' }, 'own-header'],
    [{ name: 'no header', in: 'header' }, 'parameter'],
    [{ name: 'a', in: 'nowhere' }, 'parameter'],
    [{ in: 'query' }, 'parameter'],
    [null, 'parameter'],
  ])('like %j are left out with a warning', async (parameter, kind) => {
    const { operation, warnings } = await readSpec(specOf({ parameters: [parameter] }));
    expect(operation.args).toBeUndefined();
    expect(warnings).toMatchObject([{ kind, pointer: '/paths/~1things/post/parameters/0' }]);
  });
});

describe('request bodies', () => {
  const upload = { type: 'object', properties: { file } };
  it.each([
    [
      { 'application/xml': object, 'text/json': object, 'application/json': object },
      'application/json',
      'json',
      'object',
    ],
    [
      { 'multipart/form-data': object, 'application/x-www-form-urlencoded': object },
      'application/x-www-form-urlencoded',
      'form',
      'object',
    ],
    [{ 'application/json': upload, 'multipart/form-data': upload }, 'multipart/form-data', 'multipart', 'object'],
    [{ 'application/x-www-form-urlencoded': string }, 'application/x-www-form-urlencoded', 'text', 'string'],
    [{ 'application/x-www-form-urlencoded': undefined }, 'application/x-www-form-urlencoded', 'form', 'object'],
    [{ 'application/octet-stream': undefined }, 'application/octet-stream', 'binary', 'binary'],
    [{ 'text/csv': file }, 'text/csv', 'binary', 'binary'],
    [{ '*/*': object }, '*/*', 'json', 'object'],
    [{ '*/*': string }, '*/*', 'text', 'string'],
    [{ json: object }, 'application/json', 'json', 'object'],
  ])('offered as %j go as %s', async (schemas, mediaType, as, kind) => {
    const { operation, args, resolve, warnings } = await readSpec(specOf({ requestBody: contentOf(schemas) }));
    expect(operation.body).toMatchObject({ mediaType, as });
    expect(resolve(args['body']?.shape)?.kind).toBe(kind);
    expect(warnings).toEqual([]);
  });

  it('in XML are text, and reported', async () => {
    const { operation, warnings } = await readSpec(specOf({ requestBody: contentOf({ 'application/xml': object }) }));
    expect(operation.body?.as).toBe('text');
    expect(kindsOf(warnings)).toEqual(['unsupported-media-type']);
  });

  it('have files in OpenAPI 3.1 too', async () => {
    const schema = { type: 'object', properties: { photo: { type: 'string', contentMediaType: 'image/png' } } };
    const requestBody = contentOf({ 'multipart/form-data': schema });
    const { args, resolve } = await readSpec(specOf({ requestBody }, { openapi: '3.1.0' }));
    expect(resolve(args['body']?.shape)).toMatchObject({ properties: [{ shape: { kind: 'binary' } }] });
  });

  it('of a GET are left out, with a warning unless they are empty', async () => {
    const read = (schema: object) => readSpec(specOf({ requestBody: json(schema) }, {}, 'get /a'));
    expect(await read(object)).toMatchObject({ operation: { body: undefined }, warnings: [{ kind: 'request-body' }] });
    expect(await read({ type: 'object' })).toMatchObject({ operation: { body: undefined }, warnings: [] });
  });
});

describe('responses', () => {
  it('are named after their operation, or once after their component', async () => {
    const missing = { $ref: '#/components/responses/not_found' };
    const paths = {
      '/a': { put: { requestBody: json(object), responses: { 200: json(object), 202: json(string), 404: missing } } },
      '/b': { get: { responses: { ...DONE, 404: missing, default: json(object) } } },
    };
    const { definitions } = await readSpec({ paths, components: { responses: { not_found: json(object) } } });
    expect(Object.fromEntries([...definitions.values()].map(({ name, group }) => [name, group]))).toStrictEqual({
      GetBDefaultResponse: 'b',
      NotFoundResponse: undefined,
      PutA202Response: 'a',
      PutAArgs: 'a',
      PutABody: 'a',
      PutAResponse: 'a',
    });
  });

  it.each([
    [{ default: json(object) }, ['default'], ['object']],
    [{ '2xx': json(object), default: json(string) }, ['2XX'], ['object']],
    [{ 200: json(object), 204: json(object) }, ['200', '204'], ['object', undefined]],
    [{ 302: {}, default: json(object) }, ['2XX'], ['binary']],
    [{ 404: json(object) }, ['2XX'], [undefined]],
  ])('%j succeed with %j', async (responses, statuses, kinds) => {
    const { operation, resolve } = await readSpec(specOf({ responses }));
    expect(operation.responses.filter(({ success }) => success).map(({ status }) => status)).toEqual(statuses);
    expect(operation.results.map((shape) => resolve(shape)?.kind)).toEqual(kinds);
  });

  const event = (data: object, more = {}) => ({ type: 'object', properties: { data, ...more } });
  it.each([
    ['application/x-ndjson', { schema: { type: 'array', items: object } }, 'lines', undefined, 'title'],
    ['application/jsonl', { itemSchema: object }, 'lines', undefined, 'title'],
    ['text/event-stream', { schema: object }, 'events', 'json', 'title'],
    ['text/event-stream', { itemSchema: event(string, { event: string }) }, 'events', 'event', 'data'],
    ['text/event-stream', { itemSchema: event({ ...string, contentSchema: object }) }, 'events', 'json', 'title'],
    ['text/event-stream', { itemSchema: event(object) }, 'events', 'json', 'title'],
    ['text/event-stream', {}, 'events', 'text', undefined],
  ])('of type %s with %j are streams', async (type, media, as, item, firstProperty) => {
    const responses = { 200: { content: { [type]: media } } };
    const { operation, resolve } = await readSpec(specOf({ responses }, { openapi: '3.2.0' }));
    const content = operation.responses[0]?.content;
    expect([operation.kind, content?.as, content?.item]).toEqual(['stream', as, item]);
    const shape = resolve(operation.results[0]);
    expect(shape?.kind === 'object' ? shape.properties[0]?.name : undefined).toBe(firstProperty);
  });
});

describe('security', () => {
  const securitySchemes = {
    key: { type: 'apiKey', in: 'query', name: 'key' },
    oauth: { type: 'oauth2' },
    digest: { type: 'http', scheme: 'DPoP' },
    tls: { type: 'mutualTLS' },
  };
  const read = (operation: object, rest = {}) =>
    readSpec(specOf(operation, { components: { securitySchemes }, ...rest }));

  it("is the operation's, else the document's, and absent only where the spec has none", async () => {
    const security = [{ oauth: [] }];
    expect((await read({}, { security })).operation.security).toEqual([['oauth']]);
    expect((await read({ security: [] }, { security })).operation.security).toEqual([]);
    expect((await read({})).operation.security).toEqual([['digest'], ['key'], ['oauth']]);
    expect((await readSpec(specOf({}))).operation.security).toBeUndefined();
  });

  it('reports what it cannot supply, and what is not declared', async () => {
    const { operation, securitySchemes, warnings } = await read({ security: [{ tls: [], digest: [] }, { oath: [] }] });
    expect(operation.security).toEqual([['digest'], ['oath']]);
    expect(securitySchemes).toEqual({
      digest: { type: 'http', scheme: 'DPoP' },
      key: { type: 'apiKey', in: 'query', name: 'key' },
      oath: { type: 'bearer' },
      oauth: { type: 'bearer' },
    });
    expect(warnings).toMatchObject([
      { cause: expect.stringContaining('mutualTLS') },
      { remedy: expect.stringContaining('"oauth"?') },
    ]);
  });

  it('makes optional a parameter that a scheme fills', async () => {
    const parameters = [{ name: 'key', in: 'query', required: true, schema: string }];
    expect((await read({ parameters, security: [{ key: [] }] })).args['key']?.required).toBe(false);
  });
});

describe('servers', () => {
  it('have their defaults, and an operation has one only where it differs', async () => {
    const servers = [
      { url: 'https://{region}.example.com/v{n}', variables: { region: { enum: ['eu'] }, n: { default: 2 } } },
    ];
    const paths = {
      '/a': { servers: [{ url: '/files' }], get: { responses: DONE } },
      '/b': { get: { servers, responses: DONE } },
    };
    const { server, operations } = await readSpec({ servers, paths });
    expect(server).toEqual({ url: servers[0]?.url, variables: { n: '2', region: 'eu' } });
    expect(operations.map((each) => each.server?.url)).toEqual(['/files', undefined]);
  });

  it.each([
    ['api.example.com/v1', {}, 'https://api.example.com/v1'],
    ['/v1', { pull: { url: 'https://example.com/docs/api.json' } }, 'https://example.com/v1'],
  ])('written as %s are completed', async (url, source, complete) => {
    expect((await readSpec(specOf({}, { servers: [{ url }] }), { source })).server?.url).toBe(complete);
  });
});

it('reports whatever gets no code', async () => {
  const paths = {
    '/a': { post: { callbacks: { done: {} }, responses: { ...DONE, ok: {} } }, gett: { responses: DONE }, put: null },
  };
  const { warnings } = await readSpec({ openapi: '3.1.0', paths, webhooks: { ping: {} } });
  expect(kindsOf(warnings).sort()).toEqual([
    'callbacks',
    'response-status',
    'unknown-method',
    'unreadable-operation',
    'webhooks',
  ]);
});

describe('Swagger 2', () => {
  it.each([
    [undefined, 'form', false],
    ['multi', 'form', true],
    ['ssv', 'spaceDelimited', false],
    ['tsv', 'tabDelimited', false],
    ['pipes', 'pipeDelimited', false],
  ])('sends the collectionFormat %s as %s', async (collectionFormat, style, explode) => {
    const list = { name: 'a', type: 'array', items: string, collectionFormat };
    const parameters = ['query', 'formData'].map((location) => ({ ...list, in: location }));
    const { operation } = await readSpec(specOf({ parameters }, { swagger: '2.0' }));
    expect(operation.parameters).toMatchObject([{ style, explode }]);
    expect(operation.body).toMatchObject({ as: 'form', encoding: { a: { style, explode } } });
  });

  it('downloads a file and still reads its errors as JSON', async () => {
    const responses = { 200: { schema: { type: 'file' } }, 404: { schema: object } };
    const { operation } = await readSpec(specOf({ produces: ['application/pdf'], responses }, { swagger: '2.0' }));
    expect(operation.responses.map(({ content }) => content)).toMatchObject([
      { mediaType: 'application/pdf', as: 'binary' },
      { mediaType: 'application/json', as: 'json' },
    ]);
  });

  it("reads other files as Swagger too, and warns at the user's own line", async () => {
    const files = {
      'parts.yaml': `upload: {name: photo, in: formData, type: file, required: true}
size:
  name: size
  in: query
  type: integer
  default: ten`,
    };
    const parameters = [{ $ref: 'parts.yaml#/upload' }, { $ref: 'parts.yaml#/size' }];
    const rest = { swagger: '2.0', host: 'example.com', basePath: 'v1', schemes: ['http', 'https'] };
    const { operation, args, server, warnings } = await readSpec(specOf({ parameters }, rest), { files });
    expect(operation.body?.as).toBe('multipart');
    expect(args).toMatchObject({ body: { required: true }, size: { shape: { kind: 'integer' } } });
    expect(server?.url).toBe('https://example.com/v1');
    expect(warnings).toMatchObject([{ file: 'parts.yaml', line: 6, pointer: '/size/default' }]);
  });
});
