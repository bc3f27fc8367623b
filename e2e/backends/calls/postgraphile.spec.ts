import { AuthorRepository, items, NodeRepository, PostRepository } from './index';
import { ALL_IDS, client, EVEN_IDS, failureOf } from './session';

const posts = new PostRepository(client);

async function rowIdsOf(args: Parameters<PostRepository['allPosts']>[0]): Promise<number[]> {
  const ids = [];
  for await (const post of items(posts, 'allPosts', args)) ids.push(post?.rowId ?? NaN);
  return ids;
}

it('gives each row once', async () => {
  expect(await rowIdsOf({ first: 10 })).toEqual(ALL_IDS);
  expect(await rowIdsOf({ first: 5, condition: { status: 'published' } })).toEqual(EVEN_IDS);
});

it("reads PostgreSQL's types, and the name of a related row", async () => {
  const post = await posts.postByRowId({ rowId: 1 });
  expect(post).toMatchObject({ views: '9007199254740993', extra: null, authorByAuthorId: { name: 'Ada' } });
  expect(new Date(post?.createdAt ?? '')).toEqual(new Date('2031-05-06T07:08:09Z'));
  expect(await new NodeRepository(client).node({ id: post?.id ?? '' })).toMatchObject({ title: 'Post 1' });
  expect(await posts.postByRowId({ rowId: 99 })).toBeNull();
});

it('creates, updates and deletes', async () => {
  const created = await new AuthorRepository(client).createAuthor({ input: { author: { name: 'Grace' } } });
  const post = { authorId: created?.author?.rowId ?? NaN, title: 'New', extra: { tags: ['a'] } };
  expect(await posts.createPost({ input: { post } })).toMatchObject({ post: { ...post, rowId: 26, status: 'draft' } });
  expect(await posts.updatePostByRowId({ input: { rowId: 26, postPatch: { status: 'published' } } })).toMatchObject({
    post: { status: 'published', authorByAuthorId: { name: 'Grace' } },
  });
  await posts.deletePostByRowId({ input: { rowId: 26 } });
  expect(await posts.postByRowId({ rowId: 26 })).toBeNull();
  expect(await rowIdsOf({ first: 10 })).toEqual(ALL_IDS);
});

it('fails where the database refuses', async () => {
  const failure = await failureOf(posts.createPost({ input: { post: { authorId: 1, title: 'Post 1' } } }));
  expect(failure.body).toMatchObject({ errors: [{ path: ['createPost'] }] });
  expect(await posts.allPosts({ first: 0 })).toMatchObject({ totalCount: 25 });
});
