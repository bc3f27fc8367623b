// Frameworks that e2e does not run: each has a spec in the shape that it emits, and a `fetch` that answers as it does.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { collect, typed } from '../http/wire.js';
import type { IndexExports, Method, Repository } from '../support/exports.js';
import { failureOf } from '../support/failure.js';
import { generateLibrary, type Library, readCase } from '../support/library.js';

const recorded = (name: string) => readFileSync(join(__dirname, 'api', name));

const SPECS: Record<string, Buffer> = {
  spring: readCase('backends/spring-page.yaml'),
  aspnet: readCase('backends/aspnet-controllers.yaml'),
  dotnet: readCase('backends/dotnet10-numbers.yaml'),
  swag: readCase('backends/go-swag.yaml'),
  laravel: readCase('backends/laravel-paginator.yaml'),
  platform: recorded('api-platform.yaml'),
  quarkus: recorded('quarkus.yaml'),
  rails: recorded('rails.yaml'),
  loopback: recorded('loopback.yaml'),
};

let library: Library;
let api: IndexExports<Repository<{ getFruits: Method<unknown[]> }>>;

beforeAll(async () => {
  const each = <Value>(make: (name: string) => [string, Value]) => Object.fromEntries(Object.keys(SPECS).map(make));
  const pull = { url: 'http://dev.example.com:8080/docs/openapi.json' };
  library = await generateLibrary({
    files: each((name) => [`${name}.yaml`, SPECS[name]]),
    config: { version: 2, sources: each((name) => [name, { schema: `${name}.yaml`, repositories: 'all', pull }]) },
  });
  api = library.load();
});

const ROWS = Array.from({ length: 25 }, (_, index) => ({ id: index + 1 }));
const IDS = ROWS.map(({ id }) => id);
const rowsOfPage = (index: number, more?: object) =>
  ROWS.slice(index * 10, index * 10 + 10).map((row) => ({ ...row, ...more }));

/** A repository with the defaults and the token `abc`. `answer` gives a response, or the JSON of a 200. */
function connect(className: `${string}Repository`, answer: (query: URLSearchParams) => unknown) {
  const sent: Request[] = [];
  const fetch = (url: string, init: RequestInit) => {
    sent.push(new Request(url, init));
    const reply = answer(new URL(url).searchParams);
    return reply instanceof Response ? reply : Response.json(reply);
  };
  const sources = Object.fromEntries(Object.keys(SPECS).map((name) => [name, { auth: { token: 'abc' } }]));
  const repository = new api[className](api.createDataClient({ fetch, sources }));
  return {
    repository,
    sent,
    ids: async (method: string, args?: object) =>
      (await collect(api.items<{ id: number }>(repository, method, args))).map(({ id }) => id),
    /** Each origin and credential that was used. */
    access: () => [
      ...new Set(sent.map(({ url, headers }) => `${new URL(url).origin} ${headers.get('authorization')}`)),
    ],
  };
}

async function formErrors(call: Promise<unknown>) {
  const { kind, fieldErrors = [] } = await failureOf(call);
  expect(kind).toBe('VALIDATION');
  return Object.fromEntries(fieldErrors.map(({ field, message }) => [field, message]));
}

it('all compile, without a warning', () => {
  expect(library.warnings).toEqual([]);
  expect(library.typeErrors()).toEqual([]);
});

describe('Spring', () => {
  const page = (query: URLSearchParams, more?: object) => {
    const number = Number(query.get('page') ?? 0);
    return { content: rowsOfPage(number, more), number, totalPages: 3, totalElements: 25, last: number >= 2 };
  };

  it('counts pages from 0, also inside pageable', async () => {
    const pets = connect('PetRepository', (query) => page(query, { name: 'Rex' }));
    expect(await pets.ids('list', { pageable: { size: 10 } })).toEqual(IDS);
    expect(pets.access()).toEqual(['https://example.com Bearer abc']);
    expect(await connect('OwnerRepository', page).ids('list')).toEqual(IDS);
  });

  it('writes null for what is not set', async () => {
    const { repository } = connect('PetRepository', () => ({
      id: 1,
      name: 'Rex',
      born: null,
      tags: [{ label: null }],
    }));
    expect(await repository.create({ body: { name: 'Rex' } })).toStrictEqual({ id: 1, name: 'Rex', tags: [{}] });
  });
});

describe('ASP.NET Core', () => {
  it('answers with a body that it has not declared, and with null for a reference', async () => {
    const { repository, access } = connect('OrdersRepository', () => ({ id: 7, note: null, customer: null }));
    expect(await repository.postApiOrders({ body: {} })).toMatchObject({ id: 7 });
    expect(await repository.getApiOrdersById({ id: 7 })).toStrictEqual({ id: 7, note: null });
    expect(access()).toEqual(['http://dev.example.com:8080 Bearer abc']);
  });

  it('has pages whose numbers may also be texts', async () => {
    const { ids } = connect('ProductsRepository', (query) => ({
      items: rowsOfPage(Number(query.get('page') ?? 1) - 1, { price: 1.5, stock: null }),
      totalCount: 25,
    }));
    expect(await ids('listProducts')).toEqual(IDS);
  });
});

describe('swag', () => {
  it('writes null for an empty slice', async () => {
    const list = connect('AccountsRepository', () => null);
    expect(await list.repository.getAccounts()).toEqual([]);
    expect(list.access()).toEqual(['http://dev.example.com:8080 Bearer abc']);
    const { repository } = connect('AccountsRepository', () => ({ id: 1, roles: null, closed_at: null }));
    expect(await repository.getAccountsById({ id: 1 })).toStrictEqual({ id: 1, roles: [] });
  });
});

describe('Laravel', () => {
  it("has links that lose the caller's arguments, and say http behind a proxy", async () => {
    const { ids, sent, access } = connect('CommentRepository', (query) => {
      const page = Number(query.get('page') ?? 1);
      const next = page < 3 ? `http://example.com/api/comments?page=${page + 1}` : null;
      return { current_page: page, data: rowsOfPage(page - 1), last_page: 3, next_page_url: next, total: 25 };
    });
    expect(await ids('commentsIndex', { status: 'new' })).toEqual(IDS);
    expect(sent.map(({ url }) => new URL(url).searchParams.get('status'))).toEqual(['new', 'new', 'new']);
    expect(access()).toEqual(['https://example.com Bearer abc']);
  });
});

describe('API Platform', () => {
  it.each([
    ['BookRepository', 'hydra:', '/api/books'],
    ['ReviewRepository', '', '/api/reviews'],
  ] as const)('pages %s by its view', async (className, prefix, path) => {
    const { ids, access } = connect(className, (query) => {
      const page = Number(query.get('page') ?? 1);
      return {
        [`${prefix}member`]: rowsOfPage(page - 1, { title: 'Emma' }),
        [`${prefix}totalItems`]: 25,
        [`${prefix}view`]: {
          '@id': `${path}?page=${page}`,
          ...(page < 3 && { [`${prefix}next`]: `${path}?page=${page + 1}` }),
        },
      };
    });
    expect(await ids('getCollection')).toEqual(IDS);
    expect(access()).toEqual(['http://dev.example.com:8080 Bearer abc']);
  });

  it('speaks JSON-LD and merge patches', async () => {
    const book = { '@context': '/api/contexts/Book', '@id': '/api/books/1', id: 1, title: 'Emma' };
    const { repository, sent } = connect('BookRepository', () => typed('application/ld+json', JSON.stringify(book)));
    expect(await repository.patch({ id: '1', body: { isbn: null } })).toEqual(book);
    expect(Object.fromEntries(sent[0].headers)).toMatchObject({
      accept: 'application/ld+json',
      'content-type': 'application/merge-patch+json',
    });
  });

  it('has violations', async () => {
    const violations = [{ propertyPath: 'title', message: 'This value should not be blank.', code: 'c1051bb4' }];
    const { repository } = connect('BookRepository', () => Response.json({ violations }, { status: 422 }));
    expect(await formErrors(repository.post({ body: { title: '' } }))).toEqual({ title: violations[0].message });
  });
});

describe('Quarkus', () => {
  it('counts pages from 0, and writes null for what is not set', async () => {
    const fruit = { name: 'Pear', pickedOn: null, colors: null };
    const { ids, repository, access } = connect('FruitRepository', (query) =>
      rowsOfPage(Number(query.get('page') ?? 0), fruit),
    );
    expect(await ids('getFruits')).toEqual(IDS);
    expect((await repository.getFruits())[0]).toStrictEqual({ id: 1, name: 'Pear' });
    expect(access()).toEqual(['http://dev.example.com:8080 Bearer abc']);
  });

  it('answers 201 with a body where it has declared an empty 200', async () => {
    const { repository } = connect('FruitRepository', () => Response.json({ id: 26 }, { status: 201 }));
    expect(await repository.postFruits({ body: { name: 'Fig' } })).toEqual({ id: 26 });
  });

  it('names the method and its parameter in a violation', async () => {
    const body = {
      title: 'Constraint Violation',
      violations: [{ field: 'create.fruit.name', message: 'must not be blank' }],
    };
    const { repository } = connect('FruitRepository', () => Response.json(body, { status: 400 }));
    expect(await formErrors(repository.postFruits({ body: { name: ' ' } }))).toEqual({ name: 'must not be blank' });
  });
});

describe('Rails', () => {
  it('has a Link header that the spec does not mention, and null for an empty column', async () => {
    const { ids, access } = connect('ArticlesRepository', (query) => {
      const page = Number(query.get('page') ?? 1);
      // Pagy raises an error for a page past the last.
      if (page > 3) return Response.json({ status: 500, error: 'Internal Server Error' }, { status: 500 });
      const link = (number: number, rel: string) =>
        `<https://www.example.com/api/v1/articles?page=${number}>; rel="${rel}"`;
      const links = [link(1, 'first'), ...(page < 3 ? [link(page + 1, 'next')] : []), link(3, 'last')];
      return Response.json(rowsOfPage(page - 1, { title: 'News', published_at: null }), {
        headers: { link: links.join(', ') },
      });
    });
    expect(await ids('getApiV1Articles')).toEqual(IDS);
    expect(access()).toEqual(['https://www.example.com Token abc']);
  });

  it('reports errors without the key that wraps the record', async () => {
    const errors = { title: ["can't be blank"], author: ['must exist'] };
    const { repository } = connect('ArticlesRepository', () => Response.json(errors, { status: 422 }));
    expect(await formErrors(repository.postApiV1Articles({ body: { article: { title: '' } } }))).toEqual({
      'article.title': "can't be blank",
      'article.author_id': 'must exist',
    });
  });
});

describe('LoopBack', () => {
  it('pages inside its JSON filter, and has null for an empty column', async () => {
    const filters: { where?: object }[] = [];
    const { ids, access } = connect('TodoRepository', (query) => {
      const filter = JSON.parse(query.get('filter') ?? '{}');
      filters.push(filter);
      return rowsOfPage((filter.skip ?? filter.offset ?? 0) / 10, { title: 'Shop', desc: null });
    });
    expect(await ids('find', { filter: { limit: 10, where: { isComplete: false } } })).toEqual(IDS);
    expect(filters.at(-1)?.where).toEqual({ isComplete: false });
    expect(access()).toEqual(['http://localhost:3000 Bearer abc']);
  });

  it('declares content for a 204', async () => {
    const { repository } = connect('TodoRepository', () => new Response(null, { status: 204 }));
    expect(await repository.deleteById({ id: 1 })).toBeUndefined();
  });

  it('names a missing property beside an empty path', async () => {
    const message = "must have required property 'title'";
    const details = [{ path: '', code: 'required', message, info: { missingProperty: 'title' } }];
    const error = { statusCode: 422, name: 'UnprocessableEntityError', code: 'VALIDATION_FAILED', details };
    const { repository } = connect('TodoRepository', () => Response.json({ error }, { status: 422 }));
    expect(await formErrors(repository.create({ body: {} }, { validation: 'off' }))).toEqual({ title: message });
  });
});
