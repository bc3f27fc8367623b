import { posix } from 'node:path';
import { isWithin } from '../base/file-system.js';
import { BARRELS, isGenerated } from '../emit/paths.js';
import { repositoryNames } from '../emit/repositories/names.js';
import { describesExports, exportsDescribedBy, type GeneratedExport } from './generated-exports.js';

/** An export through which code can call methods: a repository, a hook, an option factory or a document. */
export interface LibraryExport {
  /** As in `OrdersRepository.getOrder`. */
  methods: string[];
}

export interface RepositoryEntry extends LibraryExport {
  className: string;
}

/** The texts of a library's files, by their paths from its folder. */
export type LibraryTexts = Iterable<readonly [path: string, text: string]>;

export function isBarrel(path: string): boolean {
  return posix.basename(path) === posix.basename(BARRELS.index);
}

/** The names by which a library's methods can be reached, those that it no longer has among them. */
export class Catalog {
  private readonly methods: ReadonlySet<string>;
  private readonly methodsByName: Map<string, string[]>;
  /** By the name of the user's class, and by that of the generated one. */
  private readonly repositories = new Map<string, RepositoryEntry>();
  private readonly exports: Map<string, GeneratedExport[]>;
  private readonly removedExports: Map<string, GeneratedExport[]>;

  constructor(methods: readonly string[], current: LibraryTexts, earlier: LibraryTexts) {
    this.methods = new Set(methods);
    this.methodsByName = Map.groupBy(this.methods, (key) => key.slice(key.indexOf('.') + 1));
    const classOfTable = new Map<string, string>();
    for (const [className, own] of Map.groupBy(this.methods, (key) => key.slice(0, key.indexOf('.')))) {
      const { baseClass, operations } = repositoryNames({ name: className, className, methods: [] });
      const repository = { className, methods: own };
      this.repositories.set(className, repository).set(baseClass, repository);
      classOfTable.set(operations, className);
    }
    const exportsIn = (texts: LibraryTexts): GeneratedExport[] =>
      [...texts].flatMap(([path, text]) =>
        describesExports(path) ? exportsDescribedBy(path, text, classOfTable) : [],
      );
    this.exports = Map.groupBy(exportsIn(current), ({ name }) => name);
    const removed = exportsIn(earlier).filter(({ name }) => !this.exports.has(name));
    this.removedExports = Map.groupBy(removed, ({ name }) => name);
  }

  methodOf({ className }: RepositoryEntry, name: string): string[] {
    const key = `${className}.${name}`;
    return this.methods.has(key) ? [key] : [];
  }

  /** In whichever repository. */
  methodsNamed(name: string): string[] {
    return this.methodsByName.get(name) ?? [];
  }

  /** By the name of its class, or of its generated base class. */
  repositoryNamed(name: string): RepositoryEntry | undefined {
    return this.repositories.get(name);
  }

  /** What a constant stands for that a file of the library declares. Two sources may each have a document of one name. */
  exportsAt(path: string, name: string): LibraryExport[] {
    if (!isGenerated(path)) return [];
    const exports = this.exports.get(name);
    if (!exports) return this.removedExports.get(name) ?? [];
    return exports.filter((each) =>
      isBarrel(each.path) ? isWithin(posix.dirname(each.path), path) : each.path === path,
    );
  }

  /** All that goes by a name, for where an import cannot be resolved. */
  exportsNamed(name: string): LibraryExport[] {
    const repository = this.repositories.get(name);
    return repository ? [repository] : (this.exports.get(name) ?? this.removedExports.get(name) ?? []);
  }

  /** A barrel with a declaration for each name that it has lost, so that the imports of those still resolve. */
  withRemovedNames(path: string, text: string): string {
    if (!isBarrel(path)) return text;
    const words = new Set(text.match(/[\p{ID_Continue}$]+/gu));
    const classes = path === BARRELS.index ? new Set(this.repositories.values()) : [];
    return [
      text,
      ...[...classes].flatMap(({ className }) =>
        words.has(className)
          ? []
          : `export declare class ${className} { constructor(...args: unknown[]); $name: string }`,
      ),
      ...[...this.removedExports.keys()].map((name) => `export declare const ${name}: (...args: unknown[]) => never;`),
    ].join('\n');
  }
}
