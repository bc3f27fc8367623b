// Nx loads this for every command, so it imports nothing heavy: not even @nx/devkit.
import type { CreateDependencies, CreateNodes, PreTasksExecution } from '@nx/devkit';
import { posix } from 'node:path';
import { Disk } from '../base/disk.js';
import { CONFIG_FILE } from '../config/parse-config.js';
import { findPackage, pluginIdentity } from '../sync/installed.js';
import { exportBaseCommit } from './inference/base-commit.js';
import { inputsFingerprint } from './inference/caching.js';
import { schemaDependencies } from './inference/dependencies.js';
import { projectInferrer } from './inference/project.js';
import { DEFAULT_OPTIONS, type PluginOptions, TASKS_VARIABLE } from './plugin-options.js';

export const name = 'nx-data-layer';

export const createNodes: CreateNodes<Partial<PluginOptions>> = [
  `**/${CONFIG_FILE}`,
  (configFiles, options, { workspaceRoot }) => {
    const libraries = configFiles.map((file) => posix.dirname(file));
    const infer = projectInferrer(workspaceRoot, libraries, { ...DEFAULT_OPTIONS, ...options });
    return configFiles.map((file) => [file, { projects: infer(posix.dirname(file)) }]);
  },
];

export const createDependencies: CreateDependencies = (_options, context) => schemaDependencies(context);

export const preTasksExecution: PreTasksExecution = (_options, { workspaceRoot, argv, nxJsonConfiguration }) => {
  process.env[TASKS_VARIABLE] = 'true';
  return exportBaseCommit(workspaceRoot, argv, nxJsonConfiguration);
};

/** A library's inputs as they are on the disk just now. `sync-check` has it as a runtime input where a target builds one. */
export function builtInputs(library: string): string {
  return inputsFingerprint(new Disk(process.cwd()), library);
}

/** What is installed of the plugin and of these packages. `sync-check` has it as a runtime input. */
export function toolchain(...packages: string[]): string {
  return [pluginIdentity(), ...packages.map((each) => `${each} ${findPackage(each, process.cwd())?.version}`)].join();
}
