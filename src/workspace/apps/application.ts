import type { ProjectConfiguration } from '@nx/devkit';
import { posix } from 'node:path';
import { filesUnder, type FileSystem } from '../../base/file-system.js';
import { compareText } from '../../base/order.js';
import { didYouMean } from '../../base/suggest.js';
import { badOption } from '../bad-input.js';

const SCRIPT = /(?<!\.(spec|test|stories|gen|d))\.[jt]sx?$/;
const NOT_SOURCE = /(^|\/)(\.[^/]+|dist|build|out|out-tsc|coverage|public)$/;
const ANGULAR_START = /\b(bootstrapApplication|bootstrapModule)\(/;
const REACT_IMPORT = /from ['"](react|react-dom|react-router|next)(\/[^'"]*)?['"]/;

/** The project that `--app` names. */
export interface Application {
  name: string;
  root: string;
  framework: 'angular' | 'react';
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
  const found = { name, root, isNext, scripts };
  if (texts.some((text) => ANGULAR_START.test(text))) return { ...found, framework: 'angular' };
  const isReact = isNext || texts.some((text) => REACT_IMPORT.test(text));
  if (isReact && project.projectType !== 'library') return { ...found, framework: 'react' };
  throw badOption('app', `${name} is neither an Angular nor a React application.`, 'Name one, or leave --app out.');
}
