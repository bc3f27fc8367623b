import { readCase } from '../../../../test/support/library.js';
import { DONE, readSpec, refusalOf } from '../../../../test/support/openapi.js';

type Route = [route: string, operationId: string | undefined, tag?: string];

function specWith(routes: Route[], schemas: object = {}) {
  const paths: Record<string, object> = {};
  for (const [route, operationId, tag] of routes) {
    const [method = '', path = ''] = route.split(' ');
    paths[path] = { ...paths[path], [method]: { responses: DONE, operationId, tags: tag && [tag] } };
  }
  return { paths, components: { schemas } };
}

/** `group.method stem` by route, under version 2. */
async function namesOf(routes: Route[], rename?: object) {
  const { operations, warnings } = await readSpec(specWith(routes), { version: 2, source: { rename } });
  const names = operations.map(({ route, group, methodName, name }) => [route, `${group}.${methodName} ${name}`]);
  return { names: Object.fromEntries(names), warnings: warnings.filter(({ kind }) => /clash|rename/.test(kind)) };
}

async function typesOf(keys: string[], rename?: object, version = 2) {
  const schemas = Object.fromEntries(keys.map((key) => [key, { type: 'string' }]));
  const { definitions } = await readSpec(specWith([], schemas), { version, source: { rename } });
  return [...definitions.keys()].sort();
}

it.each<[...Route, string]>([
  ['get /users', 'UsersController_findAll', 'Users', 'users.findAll usersFindAll'],
  ['get /users', 'UsersController_findAll', undefined, 'users.findAll usersFindAll'],
  ['get /todos/count', 'TodoController.count', 'TodoController', 'todo.count todoCount'],
  ['get /owners', 'list_1', 'owner-controller', 'owner.list ownerList'],
  ['get /pets', 'list', 'pet-rest-controller', 'pet.list petList'],
  ['get /pets', 'listPets', 'pet-controller', 'pet.listPets listPets'],
  ['get /pets', 'findUsingGET_2', 'pet-controller', 'pet.find petFind'],
  ['get /fruits', undefined, 'Fruit Resource', 'fruit.getFruits getFruits'],
  ['get /items/{item_id}', 'read_item_items__item_id__get', 'items', 'items.readItem itemsReadItem'],
  ['get /', 'root__get', 'default', 'default.root defaultRoot'],
  ['get /api/v1/users/', 'api_v1_users_list', 'api', 'users.list usersList'],
  [
    'patch /api/v1/line-items/{id}/',
    'v1_line_items_partial_update',
    'v1',
    'line-items.partialUpdate lineItemsPartialUpdate',
  ],
  [
    'post /users/{id}/set_password/',
    'users_set_password_create',
    'users',
    'users.setPasswordCreate usersSetPasswordCreate',
  ],
  ['get /api/groups/', 'groups_list', 'People', 'people.groupsList peopleGroupsList'],
  ['get /api/books', 'api_books_get_collection', 'Book', 'book.getCollection bookGetCollection'],
  ['post /api/categories', 'api_categories_post', 'Category', 'category.post categoryPost'],
  ['post /books', 'api_books_post', 'Book', 'book.post bookPost'],
  ['put /api/books/{id}/publish', 'api_books_idpublish_put', 'Book', 'book.publishPut bookPublishPut'],
  [
    'get /api/books/{bookId}/reviews',
    'api_books_bookIdreviews_get_collection',
    'Review',
    'review.getCollectionOfBooks reviewGetCollectionOfBooks',
  ],
  // These were written by a person, and stay.
  ['get /orders', 'listOrders', 'Orders', 'orders.listOrders listOrders'],
  ['get /orgs/{org}/repos', 'repos/list-for-org', 'repos', 'repos.reposListForOrg reposListForOrg'],
  [
    'get /domainControllers',
    'DomainController_List',
    'Domain Controller',
    'domain-controller.domainControllerList domainControllerList',
  ],
  ['get /apis/{id}/swagger', 'getSwagger', 'APIs', 'apis.getSwagger getSwagger'],
  ['get /version', 'getVersion', 'api', 'api.getVersion getVersion'],
])('%s with the id %s and the tag %s is %s', async (route, id, tag, expected) => {
  expect(Object.values((await namesOf([[route, id, tag]])).names)).toEqual([expected]);
});

const NEST: Route[] = [
  ['get /users', 'UsersController_findAll', 'Users'],
  ['get /posts', 'PostsController_findAll', 'Posts'],
];

it('renames nothing when another group gets a method of the same name', async () => {
  const { names, warnings } = await namesOf(NEST);
  expect(names).toMatchObject((await namesOf(NEST.slice(0, 1))).names);
  expect(names['GET /posts']).toBe('posts.findAll postsFindAll');
  expect(warnings).toEqual([]);
});

it('leaves its whole id to a method that loses its short name in its group', async () => {
  const { names, warnings } = await namesOf([...NEST, ['get /users/old', 'OldController_findAll', 'Users']]);
  expect(names['GET /users']).toBe('users.findAll usersFindAll');
  expect(names['GET /users/old']).toBe('users.oldControllerFindAll oldControllerFindAll');
  expect(warnings).toMatchObject([{ kind: 'operation-name-clash' }]);
});

describe('rename', () => {
  it.each([
    [{ UsersController_findAll: 'everyone' }, 'users.everyone everyone'],
    [{ 'GET /users': 'everyone' }, 'users.everyone everyone'],
    [{ usersControllerFindAll: 'everyone' }, 'users.everyone everyone'],
    [{ findAll: 'list' }, 'users.list usersList'],
    [{ 'GET /users': 'list', 'GET /posts': 'list' }, 'users.list usersList'],
    [{ '/^find(.*)$/': 'get$1' }, 'users.getAll usersGetAll'],
    [{ '/All$/': '', '/find/': 'search' }, 'users.search usersSearch'],
    [{ '/^find(.*)$/': 'get$1', 'GET /users': 'everyone' }, 'users.everyone everyone'],
    [{ '/^users$/i': 'people' }, 'people.findAll peopleFindAll'],
  ])('%j gives %s', async (rename, expected) => {
    const { names, warnings } = await namesOf(NEST, rename);
    expect(names['GET /users']).toBe(expected);
    expect(warnings).toEqual([]);
  });

  it('applies a rule to types, under version 1 too, and leaves a name to each', async () => {
    const rename = { '/^legacy_(.*)$/': '$1', '/Dto$/': '', KeptDto: 'KeptDto' };
    const keys = ['legacy_order_line', 'legacy_UserDto', 'Dto', 'KeptDto'];
    expect(await typesOf(keys, rename, 1)).toEqual(['Dto', 'KeptDto', 'OrderLine', 'User']);
  });

  it('reports a rule that matches nothing, and refuses one that is no regular expression', async () => {
    expect((await namesOf(NEST, { '/^legacy_/': '' })).warnings).toMatchObject([{ kind: 'stray-rename' }]);
    expect(await refusalOf(specWith(NEST), { source: { rename: { '/(/': 'a' } } })).toMatchObject({
      pointer: '/sources/api/rename/~1(~1',
      cause: expect.stringContaining('Invalid regular expression'),
    });
  });
});

describe('types', () => {
  it('lose their packages, but for as much as tells them apart', async () => {
    const { definitions } = await readSpec(readCase('backends/go-swag.yaml').toString(), { version: 2 });
    expect([...definitions.keys()]).toEqual(expect.arrayContaining(['Account', 'Branch', 'MainStatus', 'ModelStatus']));
    expect(await typesOf(['Acme.Shop.Models.Order', 'app__models__Item', 'Pet', 'model.Pet'])).toEqual([
      'Item',
      'ModelPet',
      'Order',
      'Pet',
    ]);
  });

  it('keep a dotted name that a person wrote', async () => {
    expect(await typesOf(['checkout.session', 'Order.Status', 'Book.jsonld-book.read'])).toEqual([
      'BookJsonldBookRead',
      'CheckoutSession',
      'OrderStatus',
    ]);
  });

  it("take Fastify's title and FastAPI's function", async () => {
    const schemas = { 'def-0': { title: 'user', type: 'string' }, Body_upload_files__post: { type: 'string' } };
    const { definitions } = await readSpec(specWith([['post /files/', 'upload_files__post']], schemas), { version: 2 });
    expect([...definitions.keys()]).toEqual(expect.arrayContaining(['User', 'UploadBody']));
  });
});
