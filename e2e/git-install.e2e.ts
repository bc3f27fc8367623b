import { commandInManual, pluginFrom } from './support/manual.js';
import { copyPublicSchemas } from './support/schemas.js';
import { createWorkspace } from './support/workspace.js';

it("installs from a git URL, and turns GitHub's schema alone and then Petstore into one library", async () => {
  const workspace = await createWorkspace();
  await workspace.run(commandInManual('npm install -D "nx-data-layer'), await pluginFrom('a git URL'));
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
