import { type GeneratorCallback, getProjects, installPackagesTask, logger, output, type Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { formatDiagnostic, ignoreWarnings, type Warning } from '../../base/diagnostic.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { raisedLimits } from '../../bff/emit/limits.js';
import { testRunnerModule } from '../../bff/emit/specs.js';
import { planBff } from '../../bff/plan/index.js';
import type { BffPlan } from '../../bff/plan/plan.js';
import type { Config, SourceConfig } from '../../config/config.js';
import { readConfig } from '../../config/parse-config.js';
import { propertyKey } from '../../emit/code/escape.js';
import { loadTemplates } from '../../emit/templates.js';
import { openSource } from '../../sources/open-source.js';
import { describePlan, planWithProgress } from '../../sync/index.js';
import type { Plan } from '../../sync/plan.js';
import { counted } from '../../sync/report/wording.js';
import { badOption } from '../bad-input.js';
import { addPackages, hasChangedManifest, importedPackages } from '../dependencies.js';
import { formatChanges } from '../format-changes.js';
import { registerEntryPoints } from '../project/entry-points.js';
import { describeLibrary } from '../repository/describe-library.js';
import { checkName, ExistingLibrary } from '../scaffolds/existing-library.js';
import { applyToTree } from '../tree-files.js';
import { Workspace } from '../workspace.js';
import { createBffConfig } from './bff-config.js';
import { createBffProject } from './bff-project.js';
import { NO_BFF, readExistingBff } from './existing-bff.js';
import { type Bff, locateBff } from './locate-bff.js';
import type { BffOptions } from './options.js';
import { chosenSource, selectOperations } from './selection.js';
import { wireVariants } from './wire-variants.js';
import { limitsOf, writeBff } from './write-bff.js';
import type { Variant } from './write-variants.js';

/** Creates a BFF or adds operations to one, and gives the app's methods a variant that calls it. */
export async function addBff(tree: Tree, options: BffOptions): Promise<GeneratorCallback> {
  checkName(options.name, 'orders-bff');
  const library = new ExistingLibrary(tree, options);
  const { files, config } = library;
  const projects = getProjects(tree);
  const workspace = new Workspace(files, projects);
  const bff = locateBff(workspace, projects, config, options);
  const model = await library.model();
  const source = chosenSource(config, model, options.source);

  const written = library.configFile.value.sources[source.name];
  if (bff.isNew && written) createBffConfig(files, bff, config, source, written);
  const existing = bff.isNew ? NO_BFF : await readExistingBff(files, bff.root, source.name);
  const warnings: Warning[] = [];
  const warn = (warning: Warning): void => void warnings.push(warning);
  const inputs = new RecordedInputs(files);
  const opened = await openSource({ ...ownSource(readConfig(files, bff.root), source), inputs, warn: ignoreWarnings });
  const plan = await planBff(
    { opened, existing, ...selectOperations(opened, { config, source, model }, options.select) },
    warn,
  );
  if (plan.roots.length === 0) return nothingToAdd(bff, warnings);

  await writeBff(files, { bff, plan, existing, render: await loadTemplates(config, inputs, ignoreWarnings) });
  const tools = bff.isNew ? [...createBffProject(workspace, bff), testRunnerModule(bff)] : [];
  const variants = await wireVariants({ library, model, source, bff, plan }, warn);
  // The schema and the documents are inputs of the locks, so they are formatted first.
  if (!options.skipFormat) await formatChanges(tree);

  const bffSync = await syncLibrary(tree, workspace, bff.root, tools, options);
  // The BFF's plan would only repeat the app's warnings about the spec. A new one has files before it has a lock,
  // which is not worth a notice.
  if (!bff.isNew) for (const line of bffSync.notices) logger.info(line);
  const appSync = await syncLibrary(tree, workspace, config.root, [], options);
  for (const line of [...describePlan({ ...appSync.plan, apiChanges: [] }), ...appSync.notices]) logger.info(line);
  warnings.push(...bffSync.packageWarnings, ...appSync.packageWarnings);
  const changed = tree.listChanges().map(({ path }) => path);
  const formatted = new Set(changed.filter((path) => posix.basename(path) !== 'package.json'));
  // Each names a thing that the team has to decide on, so none is summarised.
  for (const warning of warnings) logger.info(`warning: ${formatDiagnostic(warning)}`);
  const project = [...projects].find(([, { root }]) => root === config.root)?.[0] ?? posix.basename(config.root);
  registerEntryPoints(workspace, describeLibrary(workspace, { root: config.root, name: project, isProject: true }, {}));
  if (!options.skipFormat) await formatChanges(tree, formatted);

  const needsInstall = hasChangedManifest(tree) && !options.skipPackageJson;
  return () => {
    if (needsInstall) installPackagesTask(tree, true);
    output.success(nextStep(bff, plan, variants));
  };
}

/** Syncs a data layer, and declares the packages that its code and its tools need. */
async function syncLibrary(
  tree: Tree,
  workspace: Workspace,
  root: string,
  tools: string[],
  { skipFormat, skipPackageJson }: BffOptions,
): Promise<{ plan: Plan; notices: string[]; packageWarnings: Warning[] }> {
  const plan = await planWithProgress(workspace.files, root, { skipFormat, thorough: true });
  const notices = applyToTree(tree, plan);
  if (skipPackageJson) return { plan, notices, packageWarnings: [] };
  const packages = [...tools, ...importedPackages(workspace.files, root)];
  return { plan, notices, packageWarnings: addPackages(tree, workspace, root, packages) };
}

/** The source as the BFF reads it. */
function ownSource(config: Config, { name }: SourceConfig): { config: Config; source: SourceConfig } {
  const source = config.sources.find((each) => each.name === name);
  if (source) return { config, source };
  throw badOption('source', `${config.root} is the BFF of another source.`, `Give ${name} a BFF of its own.`);
}

function nothingToAdd({ name, isNew }: Bff, warnings: Warning[]): GeneratorCallback {
  const reasons = warnings.map(formatDiagnostic);
  if (isNew)
    throw badOption(
      'select',
      'GraphQL can express none of the selected operations.',
      ['Select others.', ...reasons].join('\n'),
    );
  return () => output.success({ title: `There is nothing to add to ${name}.`, bodyLines: reasons });
}

function nextStep(bff: Bff, plan: BffPlan, variants: Variant[]): { title: string; bodyLines: string[] } {
  // A new BFF has been given the limits that it needs.
  const limits = bff.isNew ? [] : raisedLimits(limitsOf(plan));
  return {
    title: `Added ${counted(plan.roots.length, 'operation')} to ${bff.name}. Methods with a graphql variant: ${variants.length}.`,
    bodyLines: [
      `Start it: npx nx serve ${bff.name}`,
      "Give the app's client its address, the credentials and a flag:",
      `  sources: { ${propertyKey(bff.name)}: { baseUrl: '/graphql', auth } },`,
      "  variant: () => (flag ? 'graphql' : undefined),",
      ...(limits.length > 0
        ? [`The new documents need LIMITS in ${bff.root}/src/server.ts to allow: ${limits.join(', ')}.`]
        : []),
    ],
  };
}
