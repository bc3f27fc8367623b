import { join, relative } from 'node:path';
import ts from 'typescript';
import { compilerOptionsOf, type Library, type TypeFlags } from '../../test/support/library.js';
import { sourcesOf } from '../inputs.js';
import { type Check, UnseenFiles } from './check.js';

/** Type-checks several libraries as one program: taking in Zod's types costs more than checking a small library. */
export function typeCheck(flags: TypeFlags): Check {
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptionsOf(flags), '.');
  const unseen = new UnseenFiles();
  const declarations = new Map<string, ts.SourceFile | undefined>();
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getSourceFile = (path, ...rest) => {
    if (!path.includes('/node_modules/')) return parse(path, ...rest);
    if (!declarations.has(path)) declarations.set(path, parse(path, ...rest));
    return declarations.get(path);
  };

  const faultsOf = (libraries: Library[]): string[][] => {
    const roots = libraries.flatMap((library) => sourcesOf(library).map((path) => join(library.folder, path)));
    const program = ts.createProgram(roots, options, host);
    const general = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
    return libraries.map((library) => {
      const files = unseen.of(library).map((path) => program.getSourceFile(join(library.folder, path)));
      const own = files.flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ]);
      return [...general, ...own].map((diagnostic) => describe(diagnostic, library));
    });
  };
  return { name: `tsc-${flags}`, faultsOf };
}

function describe({ file, start = 0, code, messageText }: ts.Diagnostic, { folder }: Library): string {
  const place = file ? `${relative(folder, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1} ` : '';
  return `${place}TS${code} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
}
