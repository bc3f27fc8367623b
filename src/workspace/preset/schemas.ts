// Where the preset's schemas come from. Each ends up in the workspace, so that every checkout generates the same code.
import { join, parse, posix, resolve } from 'node:path';
import picomatch from 'picomatch';
import { Disk } from '../../base/disk.js';
import { withReferencedFiles } from '../../base/file-references.js';
import { isWithin, toPosix, type FileSystem } from '../../base/file-system.js';
import { expandGlobs } from '../../base/glob.js';
import { isUrl } from '../../base/http.js';
import { packageRoot } from '../../base/package-root.js';
import { badOption } from '../bad-input.js';
import { listOption, type RepositoryOptions } from '../repository/options.js';
import { defaultSourceName, resolveSchema, resolveTyped } from '../repository/schema-option.js';

const FOLDER = 'api';

/** Customers and files over REST, and orders over GraphQL. */
export function shopSources(files: FileSystem): RepositoryOptions[] {
  const shop = new Disk(join(packageRoot, 'examples/shop/api'));
  copyInto(files, FOLDER, shop, ['shop.yaml', 'bff.graphql']);
  return [{ schema: `${FOLDER}/shop.yaml` }, { schema: `${FOLDER}/bff.graphql`, name: 'orders' }];
}

export function teamSources(files: FileSystem, schemas: string | undefined): RepositoryOptions[] {
  return listOption(schemas).map((typed) => {
    if (isUrl(typed)) return { schema: typed };
    const pattern = resolveTyped(files, typed);
    const isInside = isWithin('.', pattern) && expandGlobs(files, [pattern]).length > 0;
    return (isInside ? undefined : copyFromOutside(files, typed)) ?? { schema: resolveSchema(files, typed) };
  });
}

/** `create-nx-workspace` is typed in the folder above the workspace, and passes paths on as they are. */
function copyFromOutside(files: FileSystem, typed: string): RepositoryOptions | undefined {
  const { base, glob } = picomatch.scan(toPosix(typed));
  const source = defaultSourceName(toPosix(typed));
  for (const from of [process.cwd(), join(files.root, '..')]) {
    const file = resolve(from, typed);
    const isFile = new Disk(parse(file).dir).kindOf(parse(file).base) === 'file';
    const [origin, pattern] = isFile ? [parse(file).dir, parse(file).base] : [resolve(from, base), glob];
    const disk = new Disk(origin);
    const matches = expandGlobs(disk, [pattern]);
    if (matches.length === 0) continue;
    // Nothing above the schema's own folder is taken. The sync reports a file that is then missing.
    const paths = withReferencedFiles(disk, matches).filter(
      (path) => isWithin('.', path) && disk.kindOf(path) === 'file',
    );
    const folder = isFile && paths.length === 1 ? FOLDER : posix.join(FOLDER, source);
    copyInto(files, folder, disk, paths);
    return { schema: posix.join(folder, pattern), source };
  }
  return undefined;
}

function copyInto(files: FileSystem, folder: string, from: FileSystem, paths: string[]): void {
  for (const path of paths) {
    const copy = posix.join(folder, path);
    const content = from.read(path) ?? Buffer.alloc(0);
    if (files.read(copy)?.equals(content) === false) {
      throw badOption('schema', `${copy} exists already, with other content.`, `To use it, give --schema=${copy}.`);
    }
    files.write(copy, content);
  }
}
