// Nx loads this for every command, so it imports nothing heavy: not even @nx/devkit.
import type { CreateNodes, PreTasksExecution } from '@nx/devkit';
import { posix } from 'node:path';
import { CONFIG_FILE } from '../config/parse-config.js';
import { findPackage, pluginIdentity } from '../sync/installed.js';
import { exportBaseCommit } from './inference/base-commit.js';
import { projectInferrer } from './inference/project.js';
import { DEFAULT_OPTIONS, type PluginOptions } from './plugin-options.js';

export const name = 'nx-data-layer';

export const createNodes: CreateNodes<Partial<PluginOptions>> = [
  `**/${CONFIG_FILE}`,
  (configFiles, options, { workspaceRoot }) => {
    const libraries = configFiles.map((file) => posix.dirname(file));
    const infer = projectInferrer(workspaceRoot, libraries, { ...DEFAULT_OPTIONS, ...options });
    return configFiles.map((file) => [file, { projects: infer(posix.dirname(file)) }]);
  },
];

export const preTasksExecution: PreTasksExecution = (_options, { workspaceRoot, argv }) =>
  exportBaseCommit(workspaceRoot, argv);

/** What is installed of the plugin and of these packages. `sync-check` has it as a runtime input. */
export function toolchain(...packages: string[]): string {
  return [pluginIdentity(), ...packages.map((each) => `${each} ${findPackage(each, process.cwd())?.version}`)].join();
}
