import { getProjects, logger, type Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { ignoreWarnings } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { choices } from '../../base/suggest.js';
import type { Config } from '../../config/config.js';
import { CONFIG_FILE, readConfig } from '../../config/parse-config.js';
import type { WrittenConfig } from '../../config/written-config.js';
import type { Model } from '../../model/model.js';
import { wordsOf } from '../../model/names.js';
import { buildModel } from '../../sync/build-model.js';
import { describePlan, planWithProgress } from '../../sync/index.js';
import { badOption } from '../bad-input.js';
import { formatChanges } from '../format-changes.js';
import { JsonFile } from '../../base/json-file.js';
import { locateLibrary } from '../repository/locate-library.js';
import { applyToTree, treeFiles } from '../tree-files.js';
import { Workspace } from '../workspace.js';

export interface ScaffoldOptions {
  project?: string;
  skipFormat?: boolean;
}

/** The data layer that a generator adds to. */
export class ExistingLibrary {
  readonly files: FileSystem;
  readonly config: Config;
  readonly configFile: JsonFile<WrittenConfig>;

  constructor(
    private readonly tree: Tree,
    private readonly options: ScaffoldOptions,
  ) {
    const files = (this.files = treeFiles(tree));
    const projects = getProjects(tree);
    const hasConfig = (folder: string): boolean => tree.isFile(posix.join(folder, CONFIG_FILE));
    const { root } = locateLibrary(new Workspace(files), projects, { project: options.project });
    if (!hasConfig(root)) {
      const names = [...projects].filter(([, project]) => hasConfig(project.root)).map(([name]) => name);
      throw names.length === 0
        ? badOption('project', 'The workspace has no data layer.', 'Create one first: nx g repository --schema=...')
        : badOption('project', 'It is not clear which data layer is meant.', choices('', 'The data layers', names));
    }
    this.config = readConfig(files, root);
    this.configFile = new JsonFile(files, this.inWorkspace(CONFIG_FILE));
  }

  inWorkspace(path: string): string {
    return posix.join(this.config.root, path);
  }

  /** Its warnings are those of a sync, which reports them. */
  model(): Promise<Model> {
    return buildModel(this.config, new RecordedInputs(this.files), ignoreWarnings);
  }

  /** Brings the generated files and the lock up to date with what the generator has changed. */
  async sync(): Promise<void> {
    const plan = await planWithProgress(this.files, this.config.root, { skipFormat: this.options.skipFormat });
    for (const line of [...applyToTree(this.tree, plan), ...describePlan(plan)]) logger.info(line);
    if (this.config.format && !this.options.skipFormat)
      await formatChanges(this.tree, new Set(plan.changes.map(({ path }) => path)));
  }
}

export function checkName(name: string, example: string): void {
  if (wordsOf(name).length > 0 && !/[\\/]/.test(name)) return;
  throw badOption('name', `${JSON.stringify(name)} is not a name.`, `Give a word or a few, such as ${example}.`);
}
