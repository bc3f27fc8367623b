// What hooks, option factories and documents stand for is read from the generated code, which alone has their names.
import { posix } from 'node:path';
import ts from 'typescript';
import { keyOf } from './scan/syntax.js';

export interface GeneratedExport {
  /** The file that declares it, or a barrel above that file, from the library's folder. */
  path: string;
  name: string;
  /** As in `OrdersRepository.getOrder`. */
  methods: string[];
}

/** Most of a library's text, which it would only cost time to parse. */
const FILES_WITHOUT_METHOD_NAMES = /^src\/lib\/(contracts|data-access|testing)\/|\.(spec|mocks)\./;

/** Whether a file of a library may tie exported names to methods. */
export function describesExports(path: string): boolean {
  return path.startsWith('src/lib/') && path.endsWith('.gen.ts') && !FILES_WITHOUT_METHOD_NAMES.test(path);
}

/** @param classOfTable The repository class that goes with the name of a table of operations. */
export function exportsDescribedBy(
  path: string,
  text: string,
  classOfTable: ReadonlyMap<string, string>,
): GeneratedExport[] {
  if (!/^export const /m.test(text)) return [];
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const imports = importsOf(file);
  const declarations = file.statements
    .filter(ts.isVariableStatement)
    .flatMap((each) => each.declarationList.declarations);
  return declarations.flatMap(({ name: variable, initializer }): GeneratedExport[] => {
    if (!ts.isIdentifier(variable) || !initializer) return [];
    const { text: name } = variable;
    if (ts.isCallExpression(initializer)) {
      const methods = methodsNamedIn(initializer);
      return methods.length > 0 ? [{ path, name, methods }] : [];
    }

    const className = classOfTable.get(name);
    if (className === undefined || !ts.isObjectLiteralExpression(initializer)) return [];
    const entries = initializer.properties.map((entry) => ({ entry, method: `${className}.${keyOf(entry)}` }));
    const documents = entries.flatMap(({ entry, method }) =>
      documentsIn(entry).map((local) => ({ ...(imports.get(local) ?? { path, name: local }), methods: [method] })),
    );
    return [{ path, name, methods: entries.map(({ method }) => method) }, ...documents];
  });
}

/** `queryHook(OrdersRepository, 'getOrder')`, or `queryOptionsFactory<OrdersRepository, 'getOrder'>('getOrder')`. */
function methodsNamedIn({ arguments: args, typeArguments }: ts.CallExpression): string[] {
  const typeNames = typeArguments?.filter(ts.isTypeReferenceNode).map(({ typeName }) => typeName) ?? [];
  const repository = [...args, ...typeNames].find(ts.isIdentifier);
  const method = args.find(ts.isStringLiteral);
  return repository && method ? [`${repository.text}.${method.text}`] : [];
}

/** Those of all variants of a method. */
function documentsIn(node: ts.Node): string[] {
  if (ts.isPropertyAssignment(node) && keyOf(node) === 'document' && ts.isIdentifier(node.initializer))
    return [node.initializer.text];
  const found: string[] = [];
  node.forEachChild((child) => void found.push(...documentsIn(child)));
  return found;
}

function importsOf(file: ts.SourceFile): Map<string, Pick<GeneratedExport, 'path' | 'name'>> {
  const imports = new Map<string, Pick<GeneratedExport, 'path' | 'name'>>();
  for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
    const bindings = importClause?.namedBindings;
    if (!ts.isStringLiteral(moduleSpecifier) || !bindings || !ts.isNamedImports(bindings)) continue;
    const path = `${posix.join(posix.dirname(file.fileName), moduleSpecifier.text).replace(/\.js$/, '')}.ts`;
    for (const { name, propertyName = name } of bindings.elements)
      imports.set(name.text, { path, name: propertyName.text });
  }
  return imports;
}
