import { InputError } from '../../base/diagnostic.js';
import { realPathOf, type FileSystem } from '../../base/file-system.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import type { Config } from '../../config/config.js';
import { compareApis } from '../../model/changes/index.js';
import { outlineOf, type ApiOutline } from '../../model/changes/outline.js';
import { buildModel } from '../build-model.js';
import type { Target } from '../commands.js';
import { planSync } from '../plan-sync.js';
import { apiOf, type Plan } from '../plan.js';
import type { Progress } from '../progress.js';
import type { PullReport } from '../report/pull.js';

export type Preview = Pick<PullReport, 'changes' | 'obstacles'>;

/** What a pull of these texts, by the files that they would be saved as, would do to the library's callers. */
export async function previewSnapshots(
  target: Target,
  config: Config,
  snapshots: ReadonlyMap<string, string>,
  progress: Progress,
): Promise<Preview> {
  let later: ApiOutline;
  try {
    const inputs = new RecordedInputs(withTexts(target.files, snapshots));
    later = outlineOf(await buildModel(config, inputs, () => undefined, progress));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { obstacles: error.diagnostics };
  }
  const plan = await presentPlan(target, progress);
  if (!plan) return { obstacles: [] };
  const changes = compareApis(apiOf(plan), later);
  if (changes.length === 0) return { changes, obstacles: [] };
  const { withCallers } = await import('./callers.js');
  const reviewed = withCallers(changes, target, plan, { progress });
  return { changes: reviewed.map((change) => ({ ...change, accepted: false })), obstacles: [] };
}

/** Undefined where there is no usable snapshot to compare with, as before the first pull. */
async function presentPlan({ files, library }: Target, progress: Progress): Promise<Plan | undefined> {
  try {
    return await planSync(files, library, { progress, skipFormat: true });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function withTexts(files: FileSystem, texts: ReadonlyMap<string, string>): FileSystem {
  const textAt = (path: string): string | undefined => texts.get(realPathOf(files, path));
  const refuse = (): never => {
    throw new Error('A preview changes no file.');
  };
  return {
    root: files.root,
    confinedTo: files.confinedTo,
    read: (path) => {
      const text = textAt(path);
      return text === undefined ? files.read(path) : Buffer.from(text);
    },
    kindOf: (path) => (textAt(path) === undefined ? files.kindOf(path) : 'file'),
    list: (folder) => files.list(folder),
    write: refuse,
    remove: refuse,
  };
}
