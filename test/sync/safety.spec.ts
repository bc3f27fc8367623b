import { renameSync, symlinkSync } from 'node:fs';
import { Disk } from '../../src/base/disk.js';
import { fingerprint } from '../../src/base/fingerprint.js';
import { applyPlan, planSync, runSync } from '../../src/sync/index.js';
import { AFTER, BASKET, BEFORE, CONFIG, COUPONS, LIBRARY, LOCK, Workspace } from './workspace.js';

const SCAFFOLD = `${COUPONS}/coupons.repository.ts`;
const BASE = `${COUPONS}/coupons.repository.gen.ts`;

let synced: Workspace;
beforeAll(async () => {
  synced = await Workspace.synced();
});

describe('a generated file that was edited by hand', () => {
  it.each([
    ['overwritten', BEFORE, 'overwrite'],
    ['deleted', AFTER, 'delete'],
  ])('is %s only with --force, and a copy is kept', async (_, schema, verb) => {
    const workspace = synced.copy();
    workspace.append(BASE);
    workspace.write({ 'api/shop.yaml': schema });
    const before = workspace.contents();

    const { code, stderr } = await workspace.run('sync');
    expect(code).toBe(1);
    expect(stderr).toContain(`syncing would ${verb} it. The edit belongs in coupons.repository.ts`);
    expect(workspace.contents()).toEqual(before);

    expect((await workspace.run('sync', '--force')).code).toBe(0);
    expect(await workspace.drift()).toEqual({});
    expect(workspace.copies()).toEqual([before[BASE]]);
  });

  it('is safe even when the edit comes while a sync is being planned', async () => {
    const workspace = synced.copy();
    workspace.write({ 'api/shop.yaml': AFTER });
    let isEdited = false;
    class EditedAfterReading extends Disk {
      override read(path: string) {
        const bytes = super.read(path);
        if (path === BASKET && !isEdited) workspace.append(BASKET);
        isEdited ||= path === BASKET;
        return bytes;
      }
    }
    const silent = { write: () => true };
    const target = { files: new EditedAfterReading(workspace.root), library: LIBRARY };
    expect(await runSync({ ...target, streams: { stdout: silent, stderr: silent } })).toBe(1);
    expect(workspace.read(BASKET)).toContain('// mine');
  });
});

describe('when a repository leaves the schema', () => {
  it('its edited scaffold stays and is reported', async () => {
    const workspace = synced.copy();
    workspace.append(SCAFFOLD);
    // The lock must remember the first version through a sync in between.
    workspace.append('api/shop.yaml', '# a comment\n');
    await workspace.run('sync', '--force');
    workspace.write({ 'api/shop.yaml': AFTER });
    expect((await workspace.run('sync')).stdout).toContain(`${SCAFFOLD} was edited, so it stays`);
    expect(Object.keys(workspace.contents(COUPONS))).toEqual([SCAFFOLD]);
    expect(await workspace.drift()).toEqual({});
  });
});

describe('the lock', () => {
  const conflicted = (text: string) => text.replace(/^ {2}"seal".*\n/m, '<<<<<<< HEAD\n$&=======\n$&>>>>>>> main\n');

  it.each<[string, (workspace: Workspace) => void]>([
    ['missing', (workspace) => workspace.remove(LOCK)],
    ['conflicted', (workspace) => workspace.edit(LOCK, conflicted)],
    ['unreadable', (workspace) => workspace.edit(LOCK, (text) => text.slice(0, 200))],
  ])('is rebuilt when %s, with a copy of what is replaced', async (state, spoil) => {
    const workspace = synced.copy();
    spoil(workspace);
    expect((await workspace.run('check')).code).toBe(0);
    workspace.append(BASKET);
    const edited = workspace.read(BASKET);

    const { code, stdout } = await workspace.run('sync');
    expect(code).toBe(0);
    expect(stdout).toContain(`${LOCK} was ${state} and has been rebuilt.`);
    expect(workspace.contents(LIBRARY)).toEqual(synced.contents(LIBRARY));
    expect(workspace.copies()).toEqual([edited]);
  });

  it('still tells an untouched scaffold when it is conflicted', async () => {
    const workspace = synced.copy();
    workspace.edit(LOCK, conflicted);
    workspace.write({ 'api/shop.yaml': AFTER });
    await workspace.run('sync');
    expect(workspace.has(COUPONS)).toBe(false);
  });

  it("cannot have files deleted that are not the tool's", async () => {
    const workspace = synced.copy();
    const foreign = {
      'api/keep.gen.ts': workspace.read(BASKET),
      [`${LIBRARY}/src/mine.ts`]: 'mine',
      [`${LIBRARY}/src/x.gen.ts`]: 'x',
    };
    workspace.write(foreign);
    const entries = [
      ['../../api/keep.gen.ts', foreign['api/keep.gen.ts']],
      [workspace.path('api/keep.gen.ts'), foreign['api/keep.gen.ts']],
      ['src/mine.ts', 'mine'],
      ['src/x.gen.ts', 'x'],
    ].map(([path, text = '']) => `    "${path}": "${fingerprint(text)}",\n`);
    workspace.edit(LOCK, (text) => text.replace('"files": {\n', `$&${entries.join('')}`));
    expect((await workspace.run('sync', '--force')).code).toBe(0);
    expect(workspace.contents()).toMatchObject(foreign);
  });

  it.each([LOCK, CONFIG])('%s from a newer version is refused', async (file) => {
    const workspace = synced.copy();
    workspace.edit(file, (text) => text.replace('"version": 1', '"version": 99'));
    const before = workspace.contents();
    expect(await workspace.run('sync', '--force')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/newer.*Upgrade/),
    });
    expect(workspace.contents()).toEqual(before);
  });
});

describe('symbolic links', () => {
  it.each([BASKET, `${LIBRARY}/src/lib/contracts`, `${LIBRARY}/src`, LOCK])(
    'nothing is written through %s',
    async (path) => {
      const workspace = synced.copy();
      renameSync(workspace.path(path), workspace.path('elsewhere'));
      symlinkSync(workspace.path('elsewhere'), workspace.path(path));
      workspace.write({ 'api/shop.yaml': AFTER });
      const before = workspace.contents();
      expect(await workspace.run('sync', '--force')).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('symbolic link'),
      });
      expect(workspace.contents()).toEqual(before);
    },
  );

  it('nothing is deleted through one', async () => {
    const workspace = synced.copy();
    renameSync(workspace.path(COUPONS), workspace.path('elsewhere'));
    symlinkSync(workspace.path('elsewhere'), workspace.path(COUPONS));
    workspace.write({ 'api/shop.yaml': AFTER });
    const before = workspace.contents('elsewhere');
    await workspace.run('sync', '--force');
    expect(workspace.contents('elsewhere')).toEqual(before);
  });
});

it('keeps what a tag names inside the library', async () => {
  const workspace = await Workspace.synced({ 'api/shop.yaml': BEFORE.replace('[coupons]', '["../../../../../out"]') });
  const outside = Object.keys(workspace.contents()).filter((path) => !path.startsWith(LIBRARY));
  expect(outside.sort()).toEqual(['api', 'api/shop.yaml', 'libs', 'nx.json']);
});

it('converges after a stop at any step, even if the schema has changed back since', async () => {
  for (let allowed = 0, isStopped = true; isStopped; allowed++) {
    const workspace = synced.copy();
    workspace.write({ 'api/shop.yaml': AFTER });
    let steps = 0;
    const step = () => {
      if (steps++ === allowed) throw new Error('stopped');
    };
    class Stopping extends Disk {
      override write(path: string, content: string | Buffer) {
        step();
        super.write(path, content);
      }
      override remove(path: string) {
        step();
        super.remove(path);
      }
    }
    const plan = await planSync(workspace.disk, LIBRARY);
    isStopped = allowed < plan.changes.length + 2;
    const apply = () => applyPlan(new Stopping(workspace.root), plan);
    if (isStopped) expect(apply).toThrow('stopped');
    else apply();

    workspace.write({ 'api/shop.yaml': BEFORE });
    expect((await workspace.run('sync')).code).toBe(0);
    expect(workspace.contents()).toEqual(synced.contents());
  }
});
