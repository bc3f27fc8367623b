import multipart from '@fastify/multipart';
import swagger from '@fastify/swagger';
import Fastify from 'fastify';

const TOKEN = 'token-of-ada';
const books = Array.from({ length: 25 }, (_, index) => ({
  id: index + 1,
  title: `Book ${index + 1}`,
  genre: index % 2 ? 'poetry' : 'novel',
  subtitle: null,
  authors: [],
}));
const covers = new Map();

const app = Fastify();
await app.register(multipart, { attachFieldsToBody: 'keyValues' });
await app.register(swagger, {
  openapi: {
    info: { title: 'Library', version: '1.0.0' },
    components: { securitySchemes: { bearerAuth: { type: 'http', scheme: 'bearer' } } },
  },
});

const genre = { type: 'string', enum: ['novel', 'poetry'] };
const params = { type: 'object', properties: { id: { type: 'integer' } } };
const newBook = {
  type: 'object',
  required: ['title', 'genre'],
  properties: {
    title: { type: 'string', minLength: 2 },
    genre,
    subtitle: { type: 'string', nullable: true },
    authors: {
      type: 'array',
      items: { type: 'object', required: ['name'], properties: { name: { type: 'string', minLength: 1 } } },
    },
  },
};
app.addSchema({
  $id: 'Book',
  type: 'object',
  required: ['id', ...newBook.required],
  properties: { id: { type: 'integer' }, ...newBook.properties },
});

const failure = (statusCode, message) => Object.assign(new Error(message), { statusCode });

function findBook(id) {
  const book = books.find((each) => each.id === id);
  if (!book) throw failure(404, `Book ${id} not found`);
  return book;
}

app.get('/documentation/json', { schema: { hide: true } }, () => app.swagger());

app.post(
  '/login',
  {
    schema: {
      tags: ['auth'],
      body: {
        type: 'object',
        required: ['username', 'password'],
        properties: { username: { type: 'string' }, password: { type: 'string' } },
      },
      response: { 200: { type: 'object', required: ['token'], properties: { token: { type: 'string' } } } },
    },
  },
  async ({ body }) => {
    if (body.username !== 'ada' || body.password !== 'secret') throw failure(401, 'Wrong username or password');
    return { token: TOKEN };
  },
);

await app.register(async (routes) => {
  const common = { tags: ['books'], security: [{ bearerAuth: [] }] };
  routes.addHook('onRequest', async ({ headers }) => {
    if (headers.authorization !== `Bearer ${TOKEN}`) throw failure(401, 'Missing or invalid token');
  });

  routes.get(
    '/books',
    {
      schema: {
        ...common,
        querystring: {
          type: 'object',
          properties: {
            offset: { type: 'integer', default: 0 },
            limit: { type: 'integer', default: 10, maximum: 50 },
            genre,
          },
        },
        response: {
          200: {
            type: 'object',
            properties: { items: { type: 'array', items: { $ref: 'Book#' } }, total: { type: 'integer' } },
          },
        },
      },
    },
    async ({ query }) => {
      const found = books.filter((book) => !query.genre || book.genre === query.genre);
      return { items: found.slice(query.offset, query.offset + query.limit), total: found.length };
    },
  );

  routes.post(
    '/books',
    { schema: { ...common, body: newBook, response: { 201: { $ref: 'Book#' } } } },
    async ({ body }, reply) => {
      const book = { id: books.length + 1, subtitle: null, authors: [], ...body };
      books.push(book);
      return reply.code(201).send(book);
    },
  );

  routes.get('/books/:id', { schema: { ...common, params, response: { 200: { $ref: 'Book#' } } } }, async (request) =>
    findBook(request.params.id),
  );

  routes.put(
    '/books/:id/cover',
    {
      schema: {
        ...common,
        params,
        consumes: ['multipart/form-data'],
        // A file arrives as a Buffer, which Ajv would refuse as a string.
        body: { type: 'object', required: ['file'], properties: { file: { format: 'binary' } } },
      },
    },
    async (request) => {
      covers.set(findBook(request.params.id), request.body.file);
      return { size: request.body.file.length };
    },
  );

  routes.get('/books/:id/cover', { schema: { ...common, params } }, async (request, reply) => {
    const cover = covers.get(findBook(request.params.id));
    if (!cover) throw failure(404, 'The book has no cover');
    return reply.type('image/png').header('content-disposition', 'attachment; filename="cover.png"').send(cover);
  });
});

await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT ?? 3000) });
