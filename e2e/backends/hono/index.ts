import { serve } from '@hono/node-server';
import { createRoute, OpenAPIHono, z } from '@hono/zod-openapi';
import { bearerAuth } from 'hono/bearer-auth';
import { HTTPException } from 'hono/http-exception';

const TOKEN = 'token-of-ada';

const Status = z.enum(['open', 'done']);
const NewTask = z
  .object({
    title: z.string().min(2),
    dueAt: z.iso.datetime().nullable().optional(),
    steps: z.array(z.object({ label: z.string().min(1) })).default([]),
  })
  .openapi('NewTask');
const Task = z
  .object({
    id: z.number().int(),
    title: z.string(),
    status: Status,
    dueAt: z.iso.datetime().nullable(),
    steps: z.array(z.object({ label: z.string() })),
  })
  .openapi('Task');

const tasks = Array.from({ length: 25 }, (_, index): z.infer<typeof Task> => {
  return { id: index + 1, title: `Task ${index + 1}`, status: index % 2 ? 'done' : 'open', dueAt: null, steps: [] };
});
const attachments = new Map<number, File>();

function findTask(id: number) {
  const task = tasks.find((each) => each.id === id);
  if (!task) throw new HTTPException(404, { message: `Task ${id} not found` });
  return task;
}

const json = <Schema extends z.ZodType>(schema: Schema, description = '') => ({
  description,
  content: { 'application/json': { schema } },
});
const params = z.object({ id: z.coerce.number().int() });
const guarded = { tags: ['Tasks'], security: [{ Bearer: [] }] };

const app = new OpenAPIHono();
app.openAPIRegistry.registerComponent('securitySchemes', 'Bearer', { type: 'http', scheme: 'bearer' });
app.use('/tasks/*', bearerAuth({ token: TOKEN }));

app.openapi(
  createRoute({
    method: 'post',
    path: '/login',
    tags: ['Auth'],
    request: { body: json(z.object({ username: z.string(), password: z.string() })) },
    responses: { 200: json(z.object({ token: z.string() }), 'Signed in') },
  }),
  (c) => {
    const { username, password } = c.req.valid('json');
    if (username !== 'ada' || password !== 'secret') {
      throw new HTTPException(401, { message: 'Wrong username or password' });
    }
    return c.json({ token: TOKEN }, 200);
  },
);

app.openapi(
  createRoute({
    ...guarded,
    method: 'get',
    path: '/tasks',
    request: {
      query: z.object({
        cursor: z.string().optional(),
        limit: z.coerce.number().int().max(50).default(10),
        status: Status.optional(),
      }),
    },
    responses: { 200: json(z.object({ items: z.array(Task), nextCursor: z.string().nullable() }), 'A page of tasks') },
  }),
  (c) => {
    const { cursor = '0', limit, status } = c.req.valid('query');
    const rest = tasks.filter((task) => task.id > Number(cursor) && (!status || task.status === status));
    const items = rest.slice(0, limit);
    return c.json({ items, nextCursor: rest.length > limit ? String(items.at(-1)?.id) : null }, 200);
  },
);

app.openapi(
  createRoute({
    ...guarded,
    method: 'post',
    path: '/tasks',
    request: { body: json(NewTask) },
    responses: { 201: json(Task, 'The new task') },
  }),
  (c) => {
    const { title, dueAt = null, steps } = c.req.valid('json');
    const task = { id: tasks.length + 1, title, status: 'open' as const, dueAt, steps };
    tasks.push(task);
    return c.json(task, 201);
  },
);

app.openapi(
  createRoute({
    ...guarded,
    method: 'get',
    path: '/tasks/{id}',
    request: { params },
    responses: { 200: json(Task, 'The task') },
  }),
  (c) => c.json(findTask(c.req.valid('param').id), 200),
);

app.openapi(
  createRoute({
    ...guarded,
    method: 'put',
    path: '/tasks/{id}/attachment',
    request: {
      params,
      body: {
        content: {
          'multipart/form-data': {
            schema: z.object({ file: z.instanceof(File).openapi({ type: 'string', format: 'binary' }) }),
          },
        },
      },
    },
    responses: { 200: json(z.object({ name: z.string(), size: z.number() }), 'Stored') },
  }),
  (c) => {
    const { file } = c.req.valid('form');
    attachments.set(findTask(c.req.valid('param').id).id, file);
    return c.json({ name: file.name, size: file.size }, 200);
  },
);

app.openapi(
  createRoute({
    ...guarded,
    method: 'get',
    path: '/tasks/{id}/attachment',
    request: { params },
    responses: {
      200: {
        description: 'The file',
        content: { 'application/octet-stream': { schema: z.string().openapi({ format: 'binary' }) } },
      },
    },
  }),
  async (c) => {
    const file = attachments.get(c.req.valid('param').id);
    if (!file) throw new HTTPException(404, { message: 'The task has no attachment' });
    const headers = { 'content-type': file.type, 'content-disposition': `attachment; filename="${file.name}"` };
    return c.body(await file.arrayBuffer(), 200, headers);
  },
);

app.doc('/doc', { openapi: '3.0.0', info: { title: 'Tasks', version: '1.0.0' } });

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) });
