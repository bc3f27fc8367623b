import ts from 'typescript';
import { RESOLUTION, type ImportResolver } from './import-resolver.js';
import type { ProgramFiles } from './program-files.js';

const OPTIONS: ts.CompilerOptions = {
  ...RESOLUTION,
  target: ts.ScriptTarget.ESNext,
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
  jsx: ts.JsxEmit.ReactJSX,
  strict: true,
  experimentalDecorators: true,
  types: [],
  noEmit: true,
  // The scripts of different projects must not share one global scope.
  moduleDetection: ts.ModuleDetectionKind.Force,
};

/** One program for the whole workspace. Nothing asks it for errors, so only the types that are looked at are worked out. */
export function createProgram(
  paths: readonly string[],
  programFiles: ProgramFiles,
  resolver: ImportResolver,
): ts.Program {
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(OPTIONS),
    readFile: programFiles.readFile,
    fileExists: programFiles.fileExists,
    directoryExists: programFiles.directoryExists,
    getCurrentDirectory: programFiles.getCurrentDirectory,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getSourceFile: (fileName, settings) => {
      const text = programFiles.readFile(fileName);
      return text === undefined ? undefined : ts.createSourceFile(fileName, text, settings);
    },
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => ({ resolvedModule: resolver.resolve(text, importer) })),
  };
  return ts.createProgram({ rootNames: paths.map((path) => programFiles.fileNameOf(path)), options: OPTIONS, host });
}
