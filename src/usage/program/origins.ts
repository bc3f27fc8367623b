import ts from 'typescript';
import { isWithin, relativeTo } from '../../base/file-system.js';
import { GENERATED_NOTICE } from '../../emit/code/module.js';
import { isGenerated } from '../../emit/paths.js';
import type { ProgramFiles } from './program-files.js';

interface Origin {
  author: 'team' | 'data layer' | 'package';
  inLibrary?: string;
}

/** Other tools write `.gen.` files too, and those may call a repository. */
export function hasGeneratedNotice(text: string): boolean {
  return text.slice(0, text.indexOf('\n')).includes(GENERATED_NOTICE);
}

/** By the manifest and not by the folder's name, since a linked package may lie anywhere. */
function isPackagedRuntime(fileName: string): boolean {
  const [, folder] = /^(.*?)(?:\/dist)?\/runtime\/(?!.*\/runtime\/)/.exec(fileName) ?? [];
  return folder !== undefined && /"name":\s*"nx-data-layer"/.test(ts.sys.readFile(`${folder}/package.json`) ?? '');
}

/** Where the files of a program come from. */
export class Origins {
  private readonly known = new Map<ts.SourceFile, Origin>();

  constructor(
    private readonly programFiles: ProgramFiles,
    private readonly library: string,
  ) {}

  /** The path from the library's folder, for a file of the library that is analysed. */
  inLibrary(file: ts.SourceFile): string | undefined {
    return this.originOf(file).inLibrary;
  }

  /** Whether it is the generated code or the runtime of any data layer. */
  isGenerated(file: ts.SourceFile): boolean {
    return this.originOf(file).author === 'data layer';
  }

  isOwn(file: ts.SourceFile): boolean {
    return this.originOf(file).author === 'team';
  }

  private originOf(file: ts.SourceFile): Origin {
    let origin = this.known.get(file);
    if (!origin) {
      const path = this.programFiles.pathOf(file.fileName);
      const otherAuthor = path === undefined ? 'package' : 'team';
      const isOurs = isGenerated(file.fileName) ? hasGeneratedNotice(file.text) : isPackagedRuntime(file.fileName);
      origin = {
        author: isOurs ? 'data layer' : otherAuthor,
        inLibrary: path !== undefined && isWithin(this.library, path) ? relativeTo(this.library, path) : undefined,
      };
      this.known.set(file, origin);
    }
    return origin;
  }
}
