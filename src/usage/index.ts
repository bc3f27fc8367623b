// Finds the code that uses a library's methods. It loads TypeScript, so import it only when it is needed.
import { posix } from 'node:path';
import ts from 'typescript';
import { filesUnder, isWithin, relativeTo, type FileSystem } from '../base/file-system.js';
import { compareText } from '../base/order.js';
import { mayHaveImports } from '../base/scripts.js';
import { isGenerated } from '../emit/paths.js';
import type { CallSite, Callers } from './call-site.js';
import { Catalog, isBarrel, type LibraryTexts } from './catalog.js';
import { describesExports } from './generated-exports.js';
import { isComponentFile } from './markup/component-files.js';
import { scanComponentFile } from './markup/scan-markup.js';
import { createProgram } from './program/create-program.js';
import { ImportResolver } from './program/import-resolver.js';
import { hasGeneratedNotice, Origins } from './program/origins.js';
import { ProgramFiles } from './program/program-files.js';
import { WorkspacePackages } from './program/workspace-packages.js';
import { projectFinder, type ProjectRoots } from './projects.js';
import { LibraryTypes } from './scan/library-types.js';
import { statementFilter } from './scan/statement-filter.js';
import { scanScript } from './scan/scan-script.js';
import type { Scan } from './scan/scan.js';
import { Uses } from './scan/uses.js';
import { isMock, isTest, workspaceFiles } from './workspace-files.js';

export { describesExports };

export interface Search {
  /** The disk. */
  files: FileSystem;
  /** The library's folder. The paths below are relative to it. */
  library: string;
  importPath?: string;
  /** As in `OrdersRepository.getOrder`, those that are gone among them. */
  methods: readonly string[];
  /** What the next sync would write. */
  unwritten: LibraryTexts;
  /** Files as they were while the methods that are gone still existed. */
  earlier: LibraryTexts;
  /** The methods that are gone, where `earlier` cannot tell what their hooks and documents were called. */
  methodsWithUnknownExports: readonly string[];
  /** The files that were written for the user, and are still as they were written. */
  untouched: ReadonlySet<string>;
  projects?: ProjectRoots;
  progress?(step: string): void;
}

export function findCallers(search: Search): Callers {
  const { files, library, importPath, progress } = search;
  const programFiles = new ProgramFiles(files);
  const catalog = prepareLibrary(search, programFiles);
  const paths = workspaceFiles(files);
  const packages = new WorkspacePackages(files, paths, programFiles);
  if (importPath !== undefined) packages.add(importPath, library);

  const mayCall = (path: string): boolean =>
    !isMock(path) && !(isWithin(library, path) && search.untouched.has(relativeTo(library, path)));
  const isGeneratedHere = (path: string): boolean =>
    isGenerated(path) && hasGeneratedNotice(programFiles.textOf(path) ?? '');
  const roots = paths.filter((path) => mayHaveImports(path) && mayCall(path) && !isGeneratedHere(path));
  progress?.(`Reading ${roots.length} files`);
  const program = createProgram(roots, programFiles, new ImportResolver(paths, programFiles, packages));

  const origins = new Origins(programFiles, library);
  const checker = program.getTypeChecker();
  const own = program.getSourceFiles().filter((file) => origins.isOwn(file) && !file.isDeclarationFile);
  const shared = {
    checker,
    catalog,
    types: new LibraryTypes(checker, catalog, origins),
    uses: new Uses(),
    mayReachLibrary: statementFilter(program, catalog, origins),
    methodsWithUnknownExports: search.methodsWithUnknownExports,
    renamedExports: new Set(own.flatMap(renamedExportsOf)),
    textOf: (path: string) => programFiles.textOf(path),
  };
  for (const [index, file] of own.entries()) {
    const path = programFiles.pathOf(file.fileName);
    if (path === undefined || !mayCall(path)) continue;
    progress?.(`Finding callers: ${index} of ${own.length} files`);
    const scan: Scan = {
      ...shared,
      path,
      lineOf: (node) => ({ file: path, line: file.getLineAndCharacterOfPosition(node.getStart(file)).line + 1 }),
    };
    scanScript(scan, file);
    if (isComponentFile(path)) scanComponentFile(scan, file);
  }
  return callSitesOf(shared.uses, search);
}

/** Shows TypeScript the library as it will be after the next sync, along with the names that it has lost. */
function prepareLibrary({ files, library, methods, unwritten, earlier }: Search, programFiles: ProgramFiles): Catalog {
  const onDisk = filesUnder(files, posix.join(library, 'src/lib'), () => true).map((path) => relativeTo(library, path));
  const needed = onDisk.filter((path) => describesExports(path) || isBarrel(path));
  const texts = new Map([
    ...needed.map((path) => [path, programFiles.textOf(posix.join(library, path)) ?? ''] as const),
    ...unwritten,
  ]);
  const catalog = new Catalog(methods, texts, earlier);
  for (const [path, text] of texts)
    programFiles.replace(posix.join(library, path), catalog.withRemovedNames(path, text));
  return catalog;
}

function renamedExportsOf({ statements }: ts.SourceFile): string[] {
  const clauses = statements.filter(ts.isExportDeclaration).flatMap(({ exportClause }) => exportClause ?? []);
  const specifiers = clauses.filter(ts.isNamedExports).flatMap(({ elements }) => elements);
  return ['default', ...specifiers.map(({ name }) => name.text)];
}

function callSitesOf(uses: Uses, { files, projects }: Search): Callers {
  const projectOf = projectFinder(files, projects);
  const callers = new Map<string, CallSite[]>();
  for (const [method, found] of uses.collected()) {
    const sites = found.map(({ file, line, uncertain }): CallSite => {
      const project = projectOf(file);
      return {
        file,
        line,
        ...(project && { project }),
        ...(isTest(file) && { test: true }),
        ...(uncertain && { uncertain }),
      };
    });
    sites.sort((a, b) => compareText(a.file, b.file) || a.line - b.line);
    callers.set(method, sites);
  }
  return callers;
}
