// `npm run demo`: from the packed plugin to calls against real servers, in a new workspace outside the checkout.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, packPlugin, scratchFolder } from '../../e2e/support/pack.js';
import { createWorkspace, type TestWorkspace } from '../../e2e/support/workspace.js';
import { SHOP_TOKEN, startShop } from './servers/index.js';

const MAPPING = 'libs/data-layer/src/lib/repositories/orders/orders.repository.ts';
/** Nx's lists of files, its timings and npm's notes would bury the story. */
const NOISE = /^\s*(CREATE |UPDATE |npm warn |Run duration:|Cache:|Critical path:|Recoverable time:|$)/;

function heading(text: string): void {
  console.log(`\n== ${text}`);
}

function print(output: string): void {
  for (const line of output.split('\n')) if (!NOISE.test(line)) console.log(`   ${line}`);
}

async function show(workspace: TestWorkspace, command: string, how: 'run' | 'runFailing' = 'run'): Promise<void> {
  console.log(`\n$ ${command}`);
  print(await workspace[how](command));
}

async function generate(): Promise<TestWorkspace> {
  heading('Building the plugin, and making an Nx workspace');
  const [tarball, workspace] = await Promise.all([packPlugin(), createWorkspace()]);
  await show(workspace, `nx add nx-data-layer@file:${tarball}`);

  heading('Generating one library from a REST spec and a GraphQL schema');
  workspace.copy('examples/shop/api', 'api');
  await show(workspace, 'nx g repository --schema=api/shop.yaml');
  await show(workspace, 'nx g repository orders --schema=api/bff.graphql');
  await show(workspace, 'nx test data-layer');
  return workspace;
}

async function call(workspace: TestWorkspace): Promise<void> {
  heading(`Calling real servers, with a domain mapping in ${MAPPING}`);
  workspace.copy(`examples/shop/${MAPPING}`, MAPPING);
  workspace.copy('examples/shop/tour.ts', 'tour.ts');
  const shop = await startShop();
  try {
    const tsx = join(CHECKOUT, 'node_modules/.bin/tsx');
    print(await workspace.run(`"${tsx}" tour.ts ${shop.restUrl} ${shop.graphqlUrl} ${SHOP_TOKEN}`));
    console.log('\nWhat the servers answered:');
    print(shop.log.join('\n'));
  } finally {
    await shop.close();
  }
}

async function drift(workspace: TestWorkspace): Promise<void> {
  heading("The back end stops promising a customer's email address");
  workspace.edit('api/shop.yaml', 'required: [id, name, email, createdAt]', 'required: [id, name, createdAt]');
  await show(workspace, 'nx run data-layer:sync-check', 'runFailing');
  await show(workspace, 'nx run data-layer:codegen');
  await show(workspace, 'nx run data-layer:sync-check');
}

async function main(): Promise<void> {
  const folder = scratchFolder('nx-data-layer-demo');
  process.env['E2E_FOLDER'] = folder;
  const workspace = await generate();
  await call(workspace);
  await drift(workspace);
  if (process.env['CI']) rmSync(folder, { recursive: true, force: true });
  else console.log(`\nThe workspace is yours to look at: ${workspace.root}`);
}

void main();
