import type { ProjectConfiguration } from '@nx/devkit';
import { posix } from 'node:path';
import { filesUnder, type FileSystem } from '../../base/file-system.js';
import { compareText } from '../../base/order.js';
import { didYouMean } from '../../base/suggest.js';
import { type AppFramework, APPLICATIONS, isAppFramework } from '../../frameworks/apps/index.js';
import { badOption } from '../bad-input.js';

const SCRIPT = /(?<!\.(spec|test|stories|gen|d))\.[jt]sx?$/;
const NOT_SOURCE = /(^|\/)(\.[^/]+|dist|build|out|out-tsc|coverage|public)$/;

/** The project that `--app` names. */
export interface Application {
  name: string;
  root: string;
  framework: AppFramework;
  isNext: boolean;
  /** The text of each of its source files, by path. Those nearest its root come first. */
  scripts: ReadonlyMap<string, string>;
}

export function findApplication(
  files: FileSystem,
  projects: ReadonlyMap<string, ProjectConfiguration>,
  name: string,
): Application {
  const project = projects.get(name) ?? [...projects.values()].find(({ root }) => root === posix.join(name, '.'));
  if (!project) {
    const remedy = didYouMean(name, projects.keys()) ?? 'Give a name that `nx show projects` lists.';
    throw badOption('app', `There is no project ${JSON.stringify(name)}.`, remedy);
  }
  const { root } = project;
  const others = new Set([...projects.values()].map((other) => other.root));
  const paths = filesUnder(files, root, (folder) => !NOT_SOURCE.test(folder) && !others.has(folder))
    .filter((path) => SCRIPT.test(path))
    .sort((a, b) => a.split('/').length - b.split('/').length || compareText(a, b));
  const scripts = new Map(paths.map((path) => [path, String(files.read(path))]));

  const texts = [...scripts.values()];
  const isNext = files.list(root).some((entry) => entry.name.startsWith('next.config.'));
  const facts = { texts, isNext, isLibrary: project.projectType === 'library' };
  const frameworks = Object.keys(APPLICATIONS).filter(isAppFramework);
  const framework = frameworks.find((each) => APPLICATIONS[each].recognises(facts));
  if (framework) return { name, root, isNext, scripts, framework };
  const cause = `${name} is no application of a framework that the plugin knows: ${frameworks.join(', ')}.`;
  throw badOption('app', cause, 'Name one that is, or leave --app out.');
}
