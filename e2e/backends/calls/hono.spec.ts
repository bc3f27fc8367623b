import { AuthRepository, items, TasksRepository } from './index';
import { OPERATION_COUNT } from './operation-count';
import {
  ALL_IDS,
  BYTES,
  bytesOf,
  called,
  client,
  EVEN_IDS,
  failureOf,
  FILE,
  formErrorsOf,
  idsOf,
  LOGIN,
  session,
} from './session';

const tasks = new TasksRepository(client);

it('logs in', async () => {
  expect((await failureOf(tasks.getTasks())).kind).toBe('UNAUTHENTICATED');
  session.token = (await new AuthRepository(client).postLogin({ body: LOGIN })).token;
});

it('gives each row once', async () => {
  expect(await idsOf(items(tasks, 'getTasks'))).toEqual(ALL_IDS);
  expect(await idsOf(items(tasks, 'getTasks', { status: 'done', limit: 5 }))).toEqual(EVEN_IDS);
});

it('reads empty fields', async () => {
  expect(await tasks.getTasksById({ id: 1 })).toMatchObject({ dueAt: null, steps: [] });
  expect(await failureOf(tasks.getTasksById({ id: 99 }))).toMatchObject({
    kind: 'NOT_FOUND',
    message: 'Task 99 not found',
  });
});

it('creates', async () => {
  expect(await tasks.postTasks({ body: { title: 'New' } })).toMatchObject({ id: 26, status: 'open' });
});

it('has errors that a form can show', async () => {
  expect(await formErrorsOf(tasks.postTasks({ body: { title: '', steps: [{ label: '' }] } }))).toEqual({
    title: 'Too small: expected string to have >=2 characters',
    'steps.0.label': 'Too small: expected string to have >=1 characters',
  });
  expect(await formErrorsOf(tasks.getTasks({ limit: 99 }))).toEqual({ limit: 'Too big: expected number to be <=50' });
});

it('uploads and downloads', async () => {
  expect(await tasks.putTasksByIdAttachment({ id: 1, body: { file: FILE } })).toEqual({ name: 'photo.png', size: 4 });
  expect(await bytesOf(await tasks.getTasksByIdAttachment({ id: 1 }))).toEqual(BYTES);
});

it('has called every operation', () => {
  expect([...called]).toHaveLength(OPERATION_COUNT);
});
