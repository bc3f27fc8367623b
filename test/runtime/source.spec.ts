import { posix } from 'node:path';
import ts from 'typescript';
import { runtimeModules, runtimeSource } from '../../src/emit/runtime/modules.js';

const files = new Map(
  [...runtimeModules()].map((name) => [
    name,
    ts.createSourceFile(name, runtimeSource(name), ts.ScriptTarget.Latest, true),
  ]),
);

function targetOf(importer: string, { moduleSpecifier }: ts.ImportDeclaration | ts.ExportDeclaration) {
  const specifier = (moduleSpecifier as ts.StringLiteral | undefined)?.text;
  return specifier?.startsWith('.') ? posix.join(posix.dirname(importer), specifier).replace(/\.js$/, '') : undefined;
}

function importsOf(name: string): string[] {
  return files
    .get(name)!
    .statements.flatMap(
      (each) => ((ts.isImportDeclaration(each) || ts.isExportDeclaration(each)) && targetOf(name, each)) || [],
    );
}

/** The statements that declare what a module exports, by name, also through re-exports. */
function exportsOf(name: string): [string, ts.Node][] {
  return files.get(name)!.statements.flatMap((statement): [string, ts.Node][] => {
    if (ts.isExportDeclaration(statement)) {
      const target = targetOf(name, statement);
      const names = (statement.exportClause as ts.NamedExports | undefined)?.elements?.map(
        (each) => (each.propertyName ?? each.name).text,
      );
      return target ? exportsOf(target).filter(([each]) => names?.includes(each) ?? true) : [];
    }
    if (!statement.getText().startsWith('export ')) return [];
    const named = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
    return [[ts.getNameOfDeclaration(named as ts.Declaration)!.getText(), named]];
  });
}

it('has no import circle, not even among types', () => {
  const circles: string[] = [];
  const done = new Set<string>();
  function visit(name: string, path: string[]) {
    if (path.includes(name)) return void circles.push([...path.slice(path.indexOf(name)), name].join(' > '));
    if (done.has(name)) return;
    for (const imported of importsOf(name)) visit(imported, [...path, name]);
    done.add(name);
  }
  for (const name of files.keys()) visit(name, []);
  expect(circles).toEqual([]);
});

it('has TSDoc on each name that an entry point exports', () => {
  const entryPoints = [...files.keys()].filter((name) => /^((core\/repository|\w+)\/)?(index|server)$/.test(name));
  const declarations = entryPoints.flatMap(exportsOf);
  const documented = new Set(
    declarations.filter(([, node]) => ts.getJSDocCommentsAndTags(node).length > 0).map(([name]) => name),
  );
  const missing = declarations.filter(([name]) => !documented.has(name));
  expect(declarations.length).toBeGreaterThan(50);
  expect([...new Set(missing.map(([name, node]) => `${node.getSourceFile().fileName}: ${name}`))]).toEqual([]);
});
