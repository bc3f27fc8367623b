// What the change report compares beside a method's arguments and result.
import type { ApiChange } from '../../src/model/changes/change.js';
import { CONFIG, configText, Workspace } from '../sync/workspace.js';
import { shopSpec } from './callers.js';

const describeChange = ({ method, breaking, message }: ApiChange) =>
  `${breaking ? 'breaking' : 'safe'} ${method}: ${message}`;

describe('security', () => {
  const secured = (security: object[], header = 'X-Key') => {
    const { paths, openapi } = shopSpec();
    const securitySchemes = {
      token: { type: 'http', scheme: 'bearer' },
      key: { type: 'apiKey', in: 'header', name: header },
    };
    const spec = { openapi, security, paths: { '/note': paths['/note'] }, components: { securitySchemes } };
    return { 'api/shop.yaml': JSON.stringify(spec) };
  };
  let workspace: Workspace;
  beforeAll(async () => {
    workspace = await Workspace.synced(secured([{ key: [] }]));
  });

  it.each([
    ['another scheme', secured([{ token: [] }]), [true]],
    ['a second scheme with the first', secured([{ key: [], token: [] }]), [true]],
    ['a key in another header', secured([{ key: [] }], 'X-Api-Key'), [true]],
    ['a second scheme to choose', secured([{ key: [] }, { token: [] }]), [false]],
    ['no scheme', secured([{}]), [false]],
    ['the header in other letters', secured([{ key: [] }], 'x-key'), []],
  ])('judges a change to %s', async (_case, files, verdicts) => {
    workspace.write(files);
    expect((await workspace.check()).changes).toMatchObject(
      verdicts.map((breaking) => ({ kind: 'security-changed', breaking })),
    );
  });
});

it('compares a variant that is not the default', async () => {
  const graphql = (fields: string) => ({
    'api/bff.graphql': `type Query { order(id: String!): Order! } type Order { ${fields} }`,
  });
  const config = (getOrder: unknown) => ({
    [CONFIG]: configText({
      sources: { shop: { schema: '../../api/shop.yaml' }, bff: { schema: '../../api/bff.graphql' } },
      repositories: { orders: { methods: { getOrder } } },
    }),
  });
  const workspace = await Workspace.synced({
    'api/shop.yaml': JSON.stringify(shopSpec()),
    ...graphql('id: String!, total: String!, status: String!'),
    ...config({ variants: { rest: 'shop:getOrder', graphql: 'bff:order' }, default: 'rest' }),
  });
  workspace.write(graphql('id: String!, status: String!'));
  expect((await workspace.check()).changes.map(describeChange)).toEqual([
    'breaking getOrder: variant graphql: result.total was removed',
  ]);
  workspace.write(config('shop:getOrder'));
  expect((await workspace.check()).changes.map(describeChange)).toContain('breaking getOrder: variant graphql removed');
});
