import { mkdirSync, renameSync, statSync } from 'node:fs';
import { inputsOf, planSync } from '../../src/sync/index.js';
import { readCase } from '../support/library.js';
import { AFTER, BASKET, BEFORE, CONFIG, configText, COUPONS, LIBRARY, LOCK, Workspace } from './workspace.js';

let synced: Workspace;
beforeAll(async () => {
  synced = await Workspace.synced();
});

const answersFromLock = async (workspace: Workspace, library = LIBRARY) =>
  (await planSync(workspace.disk, library)).model === undefined;

describe('the case spec-change', () => {
  it('is reported, fixed and then at rest', async () => {
    const workspace = synced.copy();
    const mine = `${LIBRARY}/src/lib/repositories/mine.ts`;
    workspace.write({ 'api/shop.yaml': AFTER, [mine]: 'export {};' });
    const before = workspace.contents();

    const { code, stdout } = await workspace.run('check');
    expect(code).toBe(1);
    expect(stdout).toContain('Changed since the last sync: api/shop.yaml');
    expect(stdout).toContain(`${BASKET}: schema changed`);
    expect(stdout).toContain(`${COUPONS}/coupons.repository.gen.ts: stale`);
    expect(stdout).toContain('breaking  CouponsRepository.getCoupon: method removed');
    expect(stdout).toContain('its operation is now CartsRepository.getBasket');
    expect(stdout).toContain('breaking  CartsRepository.getBasket: result.id changed from integer to string');
    expect(stdout).toMatch(/is out of date: \d+ files\..* Run: npx nx-data-layer sync libs\/data/);
    expect(workspace.contents()).toEqual(before);

    expect((await workspace.run('sync')).code).toBe(0);
    const fresh = await Workspace.synced({ 'api/shop.yaml': AFTER, [mine]: 'export {};' });
    const generated = workspace.contents(`${LIBRARY}/src`);
    expect(generated).toEqual(fresh.contents(`${LIBRARY}/src`));
    expect(JSON.stringify(generated)).not.toMatch(/[cC]oupon|[bB]askets/);

    const writtenAt = statSync(workspace.path(LOCK)).mtimeMs;
    expect((await workspace.run('check')).code).toBe(0);
    expect((await workspace.run('sync')).stdout).toMatch(/^libs\/data is in sync: \d+ files/);
    expect(statSync(workspace.path(LOCK)).mtimeMs).toBe(writtenAt);
    expect(workspace.has('tmp')).toBe(false);
  });
});

describe('the case line-ends', () => {
  it('gives the same files and lock for CRLF, UTF-16 and LF', async () => {
    const lf = readCase('openapi/line-ends/lf.yaml');
    const expected = (await Workspace.synced({ 'api/shop.yaml': lf })).contents(LIBRARY);
    for (const schema of [readCase('openapi/line-ends/crlf.yaml'), Buffer.from(`\uFEFF${lf}`, 'utf16le')]) {
      expect((await Workspace.synced({ 'api/shop.yaml': schema })).contents(LIBRARY)).toEqual(expected);
    }
  });

  it('takes a CRLF checkout for in sync, from the lock alone', async () => {
    const workspace = synced.copy();
    for (const [path, text] of Object.entries(workspace.contents())) {
      if (text !== null) workspace.write({ [path]: `\uFEFF${text.replaceAll('\n', '\r\n')}` });
    }
    expect(await workspace.drift()).toEqual({});
    expect(await answersFromLock(workspace)).toBe(true);
  });
});

describe('the case multi-file-refs', () => {
  const parts = ['openapi.yaml', 'paths/orders.yaml', 'schemas/catalog.yaml', 'schemas/sales.yaml'];
  const files = {
    ...Object.fromEntries(parts.map((part) => [`api/${part}`, readCase(`openapi/multi-file-refs/${part}`)])),
    [CONFIG]: configText({}, { schema: '../../api/openapi.yaml' }),
  };

  it('is out of date when only a referenced file changes', async () => {
    const workspace = await Workspace.synced(files);
    workspace.edit('api/schemas/catalog.yaml', (text) => text.replaceAll('sku', 'code'));
    expect(await workspace.check()).toMatchObject({ exitCode: 1, changedInputs: ['api/schemas/catalog.yaml'] });
  });

  it('lists every referenced file as an input, before a lock does', () => {
    const inputs = inputsOf(new Workspace(files).disk, LIBRARY);
    expect(inputs.files).toEqual([...parts.map((part) => `api/${part}`), CONFIG, LOCK]);
  });
});

describe('the check', () => {
  it('tells a hand edit, a missing file and a stale file apart', async () => {
    const workspace = synced.copy();
    const [stale, missing] = [`${LIBRARY}/src/old.gen.ts`, `${COUPONS}/coupons.repository.gen.ts`];
    workspace.write({ [stale]: workspace.read(BASKET), [`${LIBRARY}/src/routes.gen.ts`]: '// by another tool' });
    workspace.append(BASKET);
    workspace.remove(missing);
    expect(await workspace.drift()).toEqual({ [BASKET]: 'hand-edited', [missing]: 'missing', [stale]: 'stale' });
    expect((await workspace.run('check')).stdout).toMatch(/^ {4}-\/\/ mine$[^]*sync libs\/data --force/m);
  });

  it('names the config as the cause', async () => {
    const workspace = synced.copy();
    workspace.write({ [CONFIG]: configText({}, { rename: { getBasket: 'basket' } }) });
    expect(new Set(Object.values(await workspace.drift()))).toEqual(new Set(['config-changed']));
  });

  it('passes a change that alters no output, and says that the lock is behind', async () => {
    const workspace = synced.copy();
    workspace.append('api/shop.yaml', '# a comment\n');
    expect(await workspace.run('check')).toMatchObject({ code: 0, stdout: expect.stringContaining('is behind') });
    await workspace.run('sync');
    expect(await answersFromLock(workspace)).toBe(true);
  });

  it('answers from the lock after comments in the config and edits to scaffolds', async () => {
    const workspace = synced.copy();
    workspace.append(CONFIG);
    workspace.append(`${COUPONS}/coupons.repository.ts`);
    workspace.remove(`${LIBRARY}/README.md`);
    expect(await answersFromLock(workspace)).toBe(true);
    expect((await planSync(workspace.disk, LIBRARY, { thorough: true })).changes).toEqual([]);
  });

  it('misses a scaffold that generated code imports', async () => {
    const workspace = synced.copy();
    workspace.remove(`${COUPONS}/coupons.repository.ts`);
    expect(await workspace.drift()).toEqual({ [`${COUPONS}/coupons.repository.ts`]: 'missing' });
  });

  it('notices a new file that a glob matches', async () => {
    const workspace = await Workspace.synced({
      'api/a.graphql': 'type Query { a: Int }',
      [CONFIG]: configText({}, { schema: '../../api/*.graphql' }),
    });
    expect(await answersFromLock(workspace)).toBe(true);
    workspace.write({ 'api/b.graphql': 'extend type Query { b: Int }' });
    expect((await workspace.check()).changes).toMatchObject([{ method: 'b', kind: 'method-added' }]);
  });

  it('minds a script only once it holds GraphQL', async () => {
    const workspace = await Workspace.synced({
      'api/a.graphql': 'type Query { a: Int }',
      'app/page.ts': '',
      [CONFIG]: configText({}, { schema: '../../api/a.graphql', documents: '../../**/*.ts' }),
    });
    workspace.write({ 'app/page.ts': 'export {};', 'app/other.ts': '' });
    expect(await answersFromLock(workspace)).toBe(true);
    workspace.write({ 'app/page.ts': 'gql`query Mine { a }`' });
    expect((await workspace.check()).changes).toMatchObject([{ method: 'mine', kind: 'method-added' }]);
  });

  it("is not fooled by a lock that was merged from another schema's", async () => {
    const workspace = synced.copy();
    const other = await Workspace.synced({ 'api/shop.yaml': AFTER });
    const inputLine = /^ {4}"\.\.\/\.\.\/api\/shop\.yaml": .*$/m;
    workspace.write({ 'api/shop.yaml': AFTER });
    workspace.edit(LOCK, (text) => text.replace(inputLine, inputLine.exec(other.read(LOCK))?.[0] ?? ''));
    expect(await workspace.drift()).toHaveProperty([BASKET]);
  });

  it('survives a move of the library', async () => {
    const workspace = synced.copy();
    mkdirSync(workspace.path('libs/shared'));
    renameSync(workspace.path(LIBRARY), workspace.path('libs/shared/data'));
    workspace.edit('libs/shared/data/data-layer.json', (text) => text.replace('../../', '../../../'));
    expect(await workspace.drift()).toEqual({});
    expect(inputsOf(workspace.disk, 'libs/shared/data').files).toContain('api/shop.yaml');
    await workspace.run('sync');
    expect(await answersFromLock(workspace, 'libs/shared/data')).toBe(true);
  });
});

describe('reporters', () => {
  let workspace: Workspace;
  beforeAll(() => {
    workspace = synced.copy();
    workspace.write({ 'api/shop.yaml': BEFORE.replace('code: {', '"a|b\\n::error::<i>": {') });
  });

  it('gives JSON with the files, the changes and the command', async () => {
    const report = await workspace.check();
    expect(report).toMatchObject({ inSync: false, breaking: true, fix: 'npx nx-data-layer sync libs/data' });
    expect(report.changes[0]).toEqual({
      repository: 'CouponsRepository',
      method: 'getCoupon',
      kind: 'field-removed',
      breaking: true,
      direction: 'response',
      path: 'result.code',
      message: 'result.code was removed',
    });
    expect(report.files[0].diff).toMatch(/^-.*code/m);
  });

  it('gives GitHub annotations, one to a line', async () => {
    const lines = (await workspace.run('check', '--reporter=github')).stdout.trim().split('\n');
    expect(lines.slice(0, -1).every((line) => /^::(error|warning|notice) file=/.test(line))).toBe(true);
    expect(lines).toContainEqual(expect.stringMatching(/^::error file=libs\/data\/src\/.*coupon\.gen\.ts,title=/));
    expect(lines).toContainEqual(
      expect.stringMatching(/^::warning file=api\/shop\.yaml,.*result\.code was removed%0A/),
    );
  });

  it("gives Markdown in which a schema's text stays text", async () => {
    const { stdout } = await workspace.run('check', '--reporter=markdown');
    expect(stdout).toContain('| **breaking** | `CouponsRepository.getCoupon` | result.code was removed |');
    expect(stdout).toContain(String.raw`result\["a\|b\\n::error::\<i\>"\] was added`);
  });
});
