// Compiles runtime/ to what `nx-data-layer/runtime` resolves to: ES modules and CommonJS, each with declarations.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';
import ts from 'typescript';
import { packageRoot } from '../src/base/package-root.js';
import { runtimeModules } from '../src/emit/runtime/modules.js';
import { MOVED_EXPORTS, movedExportStatements } from '../src/emit/runtime/moved-exports.js';

const SOURCE = join(packageRoot, 'runtime');

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ES2022,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
  strict: true,
  isolatedModules: true,
  // `npm run typecheck` does that.
  noCheck: true,
  declaration: true,
  newLine: ts.NewLineKind.LineFeed,
};

export function buildRuntime(outDir: string): void {
  const write = (path: string, text: string): void => {
    mkdirSync(dirname(join(outDir, path)), { recursive: true });
    writeFileSync(join(outDir, path), text);
  };
  for (const [path, text] of [...compiled(), ...forwarders()]) {
    write(join('esm', path), text);
    write(join('cjs', path), path.endsWith('.d.ts') ? text : asCommonJs(text));
  }
  write('esm/package.json', JSON.stringify({ type: 'module', sideEffects: false }));
  write('cjs/package.json', JSON.stringify({ type: 'commonjs', sideEffects: false }));
}

function compiled(): [path: string, text: string][] {
  const output: [string, string][] = [];
  const roots = [...runtimeModules()].map((name) => join(SOURCE, `${name}.ts`));
  const { diagnostics } = ts
    .createProgram(roots, OPTIONS)
    .emit(undefined, (file, text) => output.push([relative(SOURCE, file), text]));
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(OPTIONS)));
  return output;
}

/** `http.js` for `http/index.js`, since a pattern in `exports` finds no folder; and a file for each renamed module. */
function forwarders(): [path: string, text: string][] {
  const modules = runtimeModules();
  const specifier = (from: string, to: string): string => `'./${posix.relative(posix.dirname(from), to)}.js'`;
  const statements = new Map<string, string[]>();
  for (const name of Object.keys(MOVED_EXPORTS).filter((each) => !modules.has(each))) {
    statements.set(
      name,
      movedExportStatements(name, (place) => (modules.has(place) ? specifier(name, place) : undefined)),
    );
  }
  for (const barrel of [...modules].filter((name) => name.endsWith('/index'))) {
    const folder = posix.dirname(barrel);
    if (modules.has(folder)) throw new Error(`runtime/${folder}.ts and runtime/${barrel}.ts would share a specifier.`);
    statements.set(folder, [`export * from ${specifier(folder, barrel)};`]);
  }
  return [...statements].flatMap(([name, lines]): [string, string][] => {
    const text = `${lines.join('\n') || 'export {};'}\n`;
    return [
      [`${name}.d.ts`, text],
      [`${name}.js`, ts.transpile(text, { target: OPTIONS.target, module: OPTIONS.module })],
    ];
  });
}

function asCommonJs(text: string): string {
  return ts.transpile(text, { target: OPTIONS.target, module: ts.ModuleKind.CommonJS, newLine: OPTIONS.newLine });
}

if (require.main === module) buildRuntime(join(packageRoot, 'dist/runtime'));
