import { pathToFileURL } from 'node:url';
import { copyCheckout } from './support/pack.js';
import { copyPublicSchemas } from './support/schemas.js';
import { createWorkspace, TestWorkspace } from './support/workspace.js';

it("installs from a git URL, and turns GitHub's schema alone and then Petstore into one library", async () => {
  const repository = new TestWorkspace(copyCheckout());
  await repository.run('git init');
  await repository.commit();
  const workspace = await createWorkspace({
    manifest: { devDependencies: { 'nx-data-layer': `git+${pathToFileURL(repository.root)}` } },
  });
  copyPublicSchemas(workspace);

  // There has been no `nx add`, so the generator has to register the plugin itself.
  await workspace.run('nx g repository --schema=schema.graphql');
  expect(workspace.read('libs/data-layer/src/lib/index.gen.ts')).not.toContain('nx-data-layer/runtime/http');
  // repository.e2e.ts runs all of this library's tests, and checks its types.
  expect(await workspace.run('nx test data-layer -- repositories/issue/')).toMatch(/Tests: +\d+ passed/);
  await workspace.run('nx run data-layer:sync-check');

  await workspace.run('nx g repository pet --schema=petstore.json');
  expect(await workspace.run('nx test data-layer -- repositories/pet/')).toMatch(/Tests: +\d+ passed/);
  await workspace.run('nx-data-layer check libs/data-layer');
});
