import { detectPackageManager, getPackageManagerCommand } from '@nx/devkit';
import type { FileSystem } from '../../base/file-system.js';
import type { Render } from '../../emit/templates.js';
import { TAGS } from '../project/tags.js';

const WORKFLOW = '.github/workflows/data-layer.yml';
/** What a runner that has only Node needs first. */
const SET_UP = { npm: [], pnpm: ['corepack enable'], yarn: ['corepack enable'], bun: ['npm install --global bun'] };

/** Gives a line where a workflow is there already. */
export function addWorkflow(files: FileSystem, render: Render): string[] {
  if (files.kindOf(WORKFLOW)) return [`${WORKFLOW} exists already, and is left as it is.`];
  const packageManager = detectPackageManager(files.root);
  const { ciInstall, exec } = getPackageManagerCommand(packageManager, files.root);
  const projects = Object.values(TAGS).map((tag) => `tag:${tag}`);
  const data = { install: [...SET_UP[packageManager], ciInstall].join(' && '), exec, projects: projects.join(' ') };
  files.write(WORKFLOW, render('preset/workflow.yml', data));
  return [];
}
