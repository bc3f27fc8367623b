import { guessPayloadErrors } from '../../src/sources/graphql/index.js';
import type { IndexExports, Method, Repository, TestingExports } from '../support/exports.js';
import { failureOf } from '../support/failure.js';
import { runGeneratedSpecs } from '../support/generated-specs.js';
import { generateLibrary, readCase, writeFiles, type Library } from '../support/library.js';
import { HeldServer } from './held-server.js';
import { readSchema } from './source.js';
import { observe } from './yoga.js';

const caseText = (path: string) => String(readCase(`graphql-servers/${path}.graphql`));
const SCHEMA = caseText('payload-errors');
const PAYLOAD_ERRORS = ['errors', 'userErrors', 'type:ErrorResult'];
const DOCUMENTS = `
  mutation QuickCreate { made: customerCreate(input: { email: "a" }) { ...Made } }
  fragment Made on CustomerCreatePayload { customer { id } }
  mutation QuickChange { changeEmail(id: 1, email: "a") { ... on Customer { id } } }
  mutation Both { customerUpdate(id: 1, input: { email: "a" }) { customer { id } } changeEmail(id: 1, email: "a") { __typename } }`;

let library: Library;
let app: IndexExports<Repository<{ account: Method<{ name: string }>; customer: Method<{ email: string }> }>> &
  TestingExports;

beforeAll(async () => {
  const names = ['shop', 'plain', 'codes'];
  library = await generateLibrary({
    files: { 'shop.graphql': SCHEMA, 'own.graphql': DOCUMENTS, 'codes.graphql': caseText('error-codes') },
    config: {
      version: 2,
      testRunner: 'jest',
      sources: {
        shop: { schema: 'shop.graphql', documents: 'own.graphql', payloadErrors: PAYLOAD_ERRORS },
        plain: { schema: 'shop.graphql' },
        codes: { schema: 'codes.graphql' },
      },
      repositories: Object.fromEntries(names.map((name) => [name, { from: name, select: ['operation:*'] }])),
    },
  });
  app = library.load('src/index.ts', 'src/testing.ts');
});

describe('error-codes', () => {
  test.each([
    [{ extensions: { code: 'invalid-jwt' } }, 'UNAUTHENTICATED', 'invalid-jwt'],
    [{ extensions: { code: 'validation-failed' } }, 'VALIDATION', 'validation-failed'],
    [{ extensions: { code: 'permission-error' } }, 'FORBIDDEN', 'permission-error'],
    [{ extensions: { code: 'constraint-violation' } }, 'CONFLICT', 'constraint-violation'],
    [{ extensions: { exception: { code: 'ExpiredSignatureError' } } }, 'UNAUTHENTICATED', 'ExpiredSignatureError'],
    [{ extensions: { exception: { code: 'PermissionDenied' } } }, 'FORBIDDEN', 'PermissionDenied'],
    [{ type: 'NOT_FOUND' }, 'NOT_FOUND', 'NOT_FOUND'],
    [{ extensions: { code: 'THROTTLED' } }, 'RATE_LIMITED', 'THROTTLED'],
  ])('%j is %s', async (error, kind, code) => {
    const fetch = async (_: string, { headers }: { headers: Record<string, string> }) =>
      Response.json(
        headers.authorization === 'Bearer new'
          ? { data: { account: { __typename: 'Account', id: '1', name: 'Ann' } } }
          : { errors: [{ message: 'No.', ...error }] },
      );
    const account = (auth?: object) =>
      new app.CodesRepository(app.createDataClient({ fetch, retry: false, auth })).account();
    expect(await failureOf(account())).toMatchObject({ kind, code });

    let token = 'old';
    const refresh = jest.fn(async () => (token = 'new'));
    const outcome = await account({ token: () => token, refresh }).catch((failure: Error) => failure);
    expect([outcome.name, refresh.mock.calls.length]).toEqual(
      kind === 'UNAUTHENTICATED' ? ['Ann', 1] : ['DataError', 0],
    );
  });
});

describe('payload-errors', () => {
  const customer = { __typename: 'Customer', id: '1', email: 'old' };
  const taken = { message: 'Taken', code: 'TAKEN' };

  function serve(isRefused: boolean, options?: object) {
    const server = new HeldServer(SCHEMA, {
      customer,
      customerCreate: isRefused
        ? { userErrors: [{ ...taken, field: ['input', 'email'] }] }
        : { customer, userErrors: [] },
      customerUpdate: isRefused ? { errors: [{ ...taken, field: 'email' }] } : { customer, errors: [] },
      changeEmail: isRefused ? { __typename: 'EmailTakenError', errorCode: 'TAKEN', message: 'Taken' } : customer,
    });
    const client = app.createDataClient({ fetch: server.fetch, validation: 'strict', ...options });
    return { server, shop: new app.ShopRepository(client), plain: new app.PlainRepository(client) };
  }
  const args = { id: '1', email: 'new', input: { email: 'new' } };

  test.each([
    ['customerCreate', 'VALIDATION', 'input.email'],
    ['quickCreate', 'VALIDATION', 'input.email'],
    ['customerUpdate', 'VALIDATION', 'email'],
    ['both', 'VALIDATION', 'email'],
    ['changeEmail', 'BUSINESS_RULE', undefined],
    ['quickChange', 'BUSINESS_RULE', undefined],
  ])('%s throws %s, and succeeds without errors and under a mock', async (method, kind, field) => {
    const error = await failureOf(serve(true).shop[method](args));
    expect(error).toMatchObject({ kind, ...taken, status: 200 });
    expect(error.fieldErrors).toEqual(field && [{ field, ...taken }]);
    expect(JSON.stringify(await serve(false).shop[method](args))).toContain('"id":"1"');
    expect(await new app.ShopRepository(app.createMockClient())[method](args)).toBeTruthy();
  });

  test('without the setting a refusal is a result', async () => {
    expect(await serve(true).plain.customerCreate(args)).toMatchObject({ userErrors: [taken] });
  });

  test('the optimistic result is taken back, `update` is not run for the refusal, and `errorKinds` counts', async () => {
    const { shop, server } = serve(true, { errorKinds: { TAKEN: 'CONFLICT' } });
    const seen = await observe(app.watch(shop, 'customer', { id: '1' }));
    const update = jest.fn();
    const call = shop.changeEmail(args, { optimistic: { ...customer, email: 'new' }, update });
    expect(await failureOf(call)).toMatchObject({ kind: 'CONFLICT' });
    await server.idle();
    expect([seen.values.map(({ email }) => email), update.mock.calls.length]).toEqual([['old', 'new', 'old'], 1]);
  });

  test('a result’s type has no error member, while the document’s has', () => {
    writeFiles(library.folder, {
      'src/uses.ts': `
        import type * as shop from './lib/contracts/shop/index.js';
        export const email = (result: shop.ChangeEmailResult): string => result.email;
        export const id = (result: shop.QuickChangeResult): string => result.id;
        export const name = (result: shop.BothResult): 'Customer' => result.changeEmail.__typename;
        export const whole: shop.ChangeEmailMutation['changeEmail']['__typename'] = 'EmailTakenError';`,
    });
    expect(library.typeErrors()).toEqual([]);
  });
});

test('what is added to a selection is valid where members give one field different types', async () => {
  const sdl = `type Ok { id: ID!, code: Int } type AError { code: String!, message: String } type BError { message: String! }
    union Result = Ok | AError | BError type Query { ok: Ok } type Mutation { run: Result }`;
  const files = { 'own.graphql': 'mutation Go { run { ... on Ok { code } } }' };
  const source = await readSchema(sdl, {
    files,
    source: { documents: 'own.graphql', payloadErrors: ['type:*Error', 'usrErrors'] },
  });
  expect(source.faults()).toEqual([]);
  expect(source.selectionOf('go')).toContain('... on AError { aErrorMessage: message aErrorCode: code }');
  expect(source.warnings).toMatchObject([{ cause: expect.stringContaining('"usrErrors"') }]);
});

test.each([
  [SCHEMA, PAYLOAD_ERRORS],
  [caseText('result-unions'), ['type:ErrorResult']],
  [caseText('watched-pages'), []],
  [
    `type Job { id: ID!, errors: [String!]! } type StopPayload { job: Job, errors: [String!]! } type NotFound { message: String }
    union Found = Job | NotFound type Query { job: Job } type Mutation { start: Found, stop: StopPayload }`,
    ['StopPayload.errors', 'type:NotFound'],
  ],
])('the guess for schema %# names its errors, and none of an entity’s own', async (sdl, expected) => {
  const { inputs } = await readSchema(sdl, { select: [] });
  expect(guessPayloadErrors(['schema.graphql'], inputs, { file: 'schema.graphql' })).toEqual(expected);
});

test('the generated tests pass', async () => {
  const { failures, passed } = await runGeneratedSpecs(library);
  expect([failures, passed > 0]).toEqual([[], true]);
});
