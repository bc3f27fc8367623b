import { getProjects, logger, type Tree } from '@nx/devkit';
import { choices } from '../base/suggest.js';
import { planUpgrade } from '../upgrade/plan-upgrade.js';
import { upgradeLines } from '../upgrade/report.js';
import { badOption } from './bad-input.js';
import { findLibraries } from './sync-libraries.js';
import { applyToTree, treeFiles } from './tree-files.js';

export interface UpgradeGeneratorOptions {
  project?: string;
}

/** Moves one data layer, or all of them, to the latest version of `data-layer.json`. */
export async function upgradeLibraries(tree: Tree, { project }: UpgradeGeneratorOptions): Promise<void> {
  const dryRun = process.env['NX_DRY_RUN'] === 'true';
  for (const library of await chosenLibraries(tree, project)) {
    const upgrade = await planUpgrade(treeFiles(tree), library);
    upgrade.notices.push(...applyToTree(tree, upgrade.plan));
    if (upgrade.config) tree.write(upgrade.config.path, upgrade.config.content);
    for (const line of upgradeLines({ library, upgrade, dryRun, exitCode: 0, errors: [] })) logger.info(line);
  }
}

async function chosenLibraries(tree: Tree, project: string | undefined): Promise<string[]> {
  const libraries = await findLibraries(tree);
  if (libraries.length === 0) {
    throw badOption('project', 'The workspace has no data layer.', 'Create one first: nx g repository --schema=...');
  }
  if (project === undefined) return libraries;
  const projects = new Map([...getProjects(tree)].filter(([, { root }]) => libraries.includes(root)));
  const root = projects.get(project)?.root;
  if (root !== undefined) return [root];
  const cause = `There is no data layer named ${JSON.stringify(project)}.`;
  throw badOption('project', cause, choices(project, 'The data layers', projects.keys()));
}
