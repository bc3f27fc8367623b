import { readSchema, type Reading } from '../../../../test/graphql/source.js';
import { readCase } from '../../../../test/support/library.js';

const caseOf = (name: string) => String(readCase(`graphql-servers/${name}.graphql`));

async function groupsOf(sdl: string, reading: Reading = {}) {
  const { operations } = await readSchema(sdl, { version: 2, ...reading });
  const groups = [...Map.groupBy(operations, ({ group }) => group)];
  return Object.fromEntries(groups.map(([group, own]) => [group, own.map(({ id }) => id).join(' ')]));
}

test('payloads that are named after their mutation go to their entity', async () => {
  expect(await groupsOf(caseOf('payload-groups'))).toEqual({
    product: 'product productBulkDelete productCreate productDelete productUpdate',
    'product-variant': 'productVariant productVariantCreate',
  });
  expect(Object.keys(await groupsOf(caseOf('payload-groups'), { version: 1 }))).toHaveLength(7);
});

test('a payload may have an id or another word order, and a type that queries give too is no payload', async () => {
  const sdl = `
    type Post { id: ID! } type Like { id: ID! post: Post } type Settings { theme: String post: Post }
    type DeletePost { id: ID! } type CreatePostMutation { post: Post }
    type Query { post: Post settings: Settings }
    type Mutation { postDelete: DeletePost createPost: CreatePostMutation like: Like saveSettings: Settings }`;
  expect(await groupsOf(sdl)).toEqual({
    post: 'createPost post postDelete',
    like: 'like',
    settings: 'saveSettings settings',
  });
});

test('a plural in the name of a mutation finds its entity', async () => {
  const sdl = `type ApiKey { id: ID! } type Query { apiKey(id: ID): ApiKey } type Mutation { deleteApiKeys: Boolean }`;
  expect(await groupsOf(sdl)).toEqual({ 'api-key': 'apiKey deleteApiKeys' });
});

test('an aggregate goes to its table', async () => {
  expect(await groupsOf(caseOf('table-aggregates'))).toEqual({
    users: 'delete_users insert_users update_users_by_pk users users_aggregate users_by_pk',
  });
  const withoutNodes = `type Tag { text: String } type AggregateTag { count: Int } type Query { tags: [Tag] aggregateTag: AggregateTag }`;
  expect(await groupsOf(withoutNodes)).toEqual({ tag: 'aggregateTag tags' });
});

test('a result union goes to its success', async () => {
  expect(await groupsOf(caseOf('result-unions'))).toEqual({
    order: 'activeOrder addItemToOrder applyCouponCode',
    mutation: 'updatePassword',
  });
});

test('an error is known by its interface too, and a union of things keeps its group', async () => {
  const sdl = `
    interface UserError { message: String } type NameTaken implements UserError { message: String }
    type Cat { id: ID! } type Dog { id: ID! } union Pet = Cat | Dog union Renamed = Cat | NameTaken
    type Query { pets: [Pet] } type Mutation { rename: Renamed }`;
  expect(await groupsOf(sdl)).toEqual({ pet: 'pets', cat: 'rename' });
});

test("a key or a pattern for an operation's group under version 1 still finds it", async () => {
  const source = { rename: { 'product-create': 'creation' } };
  expect(await groupsOf(caseOf('payload-groups'), { source })).toMatchObject({ creation: 'productCreate' });
  const { operations } = await readSchema(caseOf('payload-groups'), { version: 2 });
  expect(operations.find(({ id }) => id === 'productCreate')?.facets.type).toEqual(['Product', 'ProductCreate']);
});

test('the collections of a namespace stay in its group, under version 2 alone', async () => {
  expect(await groupsOf(caseOf('viewer-namespace'))).toEqual({ viewer: 'viewer viewer.addresses viewer.orders' });
  expect(await groupsOf(caseOf('viewer-namespace'), { version: 1 })).toEqual({ viewer: 'viewer' });
});
