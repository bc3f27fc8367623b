import ts from 'typescript';
import { RESOLUTION, type ImportResolver } from './import-resolver.js';
import type { Sources } from './sources.js';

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
export function createProgram(paths: readonly string[], sources: Sources, resolver: ImportResolver): ts.Program {
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(OPTIONS),
    readFile: sources.readFile,
    fileExists: sources.fileExists,
    directoryExists: sources.directoryExists,
    getCurrentDirectory: sources.getCurrentDirectory,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getSourceFile: (fileName, settings) => {
      const text = sources.readFile(fileName);
      return text === undefined ? undefined : ts.createSourceFile(fileName, text, settings);
    },
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => ({ resolvedModule: resolver.resolve(text, importer) })),
  };
  return ts.createProgram({ rootNames: paths.map((path) => sources.fileNameOf(path)), options: OPTIONS, host });
}
