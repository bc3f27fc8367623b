import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ignoreWarnings, InputError } from '../../base/diagnostic.js';
import { type FileSystem, isWithin, realPathOf, relativeTo } from '../../base/file-system.js';
import type { Inputs } from '../../base/inputs.js';
import { JsonFile } from '../../base/json-file.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import type { SourceContext } from '../../model/model.js';
import { kebabCase } from '../../model/names.js';
import { openDocument } from '../../sources/openapi/open-document.js';
import { findFormatter } from '../../sync/format/find-formatter.js';
import { formatFiles } from '../../sync/format/format-files.js';
import type { Action } from './actions.js';
import { rootOf } from './edits.js';
import { appendActions, newOverlay } from './overlay-text.js';

export interface PlannedOverlay {
  path: string;
  text: string;
  /** False where it extends one that `data-layer.json` lists. */
  isNew: boolean;
}

/** Works out the overlays that hold some actions, one for each file of the spec, and tries them. It writes nothing. */
export async function planOverlays(
  files: FileSystem,
  context: SourceContext,
  actionsByFile: ReadonlyMap<string, readonly Action[]>,
): Promise<PlannedOverlay[]> {
  const { config, source } = context;
  const main = (await openDocument({ ...context, warn: ignoreWarnings })).root.file;
  const planned: PlannedOverlay[] = [];
  for (const [file, actions] of actionsByFile) {
    if (actions.length === 0) continue;
    const part = file === main ? [] : [kebabCase(relativeTo(posix.dirname(main), file).replace(/\.\w+$/, ''))];
    const stem = posix.join(config.root, [kebabCase(source.name), ...part].join('.'));
    const pathOf = (number: number): string => `${stem}${number === 1 ? '' : `-${number}`}.verify.overlay.yaml`;
    const isTaken = (path: string): boolean =>
      files.kindOf(path) !== undefined || planned.some((each) => each.path === path);
    let number = 1;
    while (isTaken(pathOf(number))) number++;

    const extended = file === main ? undefined : encodeURI(relativeTo(config.root, file));
    const path = pathOf(number);
    const fresh = {
      path,
      text: await formatted(files, context, path, newOverlay(source.name, extended, actions)),
      isNew: true,
    };
    const wanted = await contentWith(fresh, file, context);
    const extension = appendedOverlay(pathOf(number - 1), fresh.text, files, context);
    // Where an overlay of the user's comes after the earlier one, the actions may only work after that.
    const works =
      extension && isDeepStrictEqual(await contentWith(extension, file, context).catch(unlessInputError), wanted);
    planned.push(works ? extension : fresh);
  }
  return planned;
}

export function writeOverlays(
  files: FileSystem,
  { config, source }: SourceContext,
  planned: readonly PlannedOverlay[],
): void {
  const configFile = new JsonFile(files, posix.join(config.root, CONFIG_FILE));
  for (const { path, text, isNew } of planned) {
    files.write(realPathOf(files, path), text);
    if (isNew) configFile.add(['sources', source.name, 'overlays'], relativeTo(config.root, path));
  }
}

/** A file of that name that `data-layer.json` does not list has been put aside by the user. */
function appendedOverlay(
  path: string,
  addition: string,
  files: FileSystem,
  { source }: SourceContext,
): PlannedOverlay | undefined {
  const isInUse = source.overlays.includes(path) && isWithin('.', realPathOf(files, path));
  const present = isInUse ? files.read(path)?.toString() : undefined;
  const text = present === undefined ? undefined : appendActions(present, addition);
  return text === undefined ? undefined : { path, text, isNew: false };
}

async function formatted(files: FileSystem, { config }: SourceContext, path: string, text: string): Promise<string> {
  if (!config.format) return text;
  return (await formatFiles(new Map([[path, text]]), findFormatter(files, config.root), files)).get(path) ?? text;
}

/** What a file of the spec would say with an overlay in place. */
async function contentWith(
  { path, text, isNew }: PlannedOverlay,
  file: string,
  context: SourceContext,
): Promise<unknown> {
  const inputs: Inputs = {
    glob: (patterns) => context.inputs.glob(patterns),
    text: (each, namedAt) =>
      each === path ? text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n') : context.inputs.text(each, namedAt),
  };
  const source = { ...context.source, overlays: [...context.source.overlays, ...(isNew ? [path] : [])] };
  return rootOf(await openDocument({ ...context, source, inputs, warn: ignoreWarnings }), file).value;
}

function unlessInputError(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  return undefined;
}
