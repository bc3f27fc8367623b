import { posix } from 'node:path';
import ts from 'typescript';
import type { FileSystem } from '../../base/file-system.js';
import { stringLiteral } from '../../emit/code/escape.js';
import { camelCase, kebabCase, pascalCase } from '../../model/names.js';
import type { WiredLibrary, Wiring } from '../apps/application-support.js';
import { importOptions } from '../apps/import-options.js';
import { calleeOf, type Script } from '../apps/script.js';

/** The file at the root of an app that also renders on a server, and what stands for the page in it. */
const SERVER_ROOTS: [file: RegExp, page: RegExp][] = [
  [/(^|\/)app\/layout\.tsx$/, /^\{\s*(props\.)?children\s*\}$/],
  [/(^|\/)pages\/_app\.tsx$/, /^<Component\b/],
  [/(^|\/)app\/root\.tsx$/, /^<Outlet\b/],
];

export const REACT_WIRING: Wiring = {
  providerImport: { name: 'DataLayerProvider', entryPoints: ['/react'] },

  wire(scripts, library, files, optionsFile) {
    for (const [file, page] of SERVER_ROOTS) {
      const script = scripts.find(({ path }) => file.test(path));
      if (script) return wireServerRoot(script, page, library, files);
    }
    const [found, another] = scripts.flatMap((script) => renderedTrees(script).map((tree) => ({ script, tree })));
    return found && !another ? wireBrowserRoot(found.script, found.tree, library, files, optionsFile) : undefined;
  },

  instruction: ({ importPath }) => [
    `import { createDataClient } from '${importPath}';`,
    `import { DataLayerProvider } from '${importPath}/react';`,
    'make a client with createDataClient(), and put <DataLayerProvider client={client}> around the application.',
  ],
};

function isElement(node: ts.Node): node is ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment {
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

function renderedTrees(script: Script): ts.Node[] {
  const calls = script.all(ts.isCallExpression);
  if (!calls.some((call) => calleeOf(call) === 'createRoot')) return [];
  return calls.filter((call) => calleeOf(call) === 'render').flatMap((call) => call.arguments.filter(isElement));
}

/** The provider goes inside the others, so that it finds an enclosing `QueryClientProvider`. */
function innermost(tree: ts.Node): ts.Node {
  const [only, another] = ts.isJsxElement(tree)
    ? tree.children.filter((child) => !ts.isJsxText(child) || !child.containsOnlyTriviaWhiteSpaces)
    : [];
  // `Routes` accepts no child but a `Route`.
  const canEnter = only && !another && isElement(only) && !/^<Route\b/.test(only.getText());
  return canEnter ? innermost(only) : tree;
}

function wireBrowserRoot(
  script: Script,
  tree: ts.Node,
  library: WiredLibrary,
  files: FileSystem,
  optionsFile?: string,
): string {
  const { name, importPath } = library;
  const create = script.addImport('createDataClient', importPath, `create${pascalCase(name)}Client`);
  const provider = script.addImport('DataLayerProvider', `${importPath}/react`, `${pascalCase(name)}Provider`);
  const client = script.freeName('dataClient', `${camelCase(name)}Client`);
  const options = importOptions(script, library, optionsFile);
  script.addAfterImports(`\nconst ${client} = ${create}(${options});`);
  script.wrap(innermost(tree), `<${provider} client={${client}}>`, `</${provider}>`);
  script.save(files);
  return script.path;
}

function wireServerRoot(script: Script, page: RegExp, library: WiredLibrary, files: FileSystem): string | undefined {
  const [slot, another] = script
    .all((node) => ts.isJsxExpression(node) || isElement(node))
    .filter((node) => !ts.isJsxAttribute(node.parent) && page.test(node.getText()));
  const fileName = `${kebabCase(library.name)}-provider`;
  // Next.js takes every file under `pages` for a page.
  const specifier = `${script.path.endsWith('/_app.tsx') ? '..' : '.'}/${fileName}`;
  const path = posix.join(posix.dirname(script.path), `${specifier}.tsx`);
  if (!slot || another || files.kindOf(path)) return undefined;

  const component = `${pascalCase(library.name)}Provider`;
  const local = script.addImport(component, specifier, `${component}Root`);
  script.wrap(slot, `<${local}>`, `</${local}>`);
  script.save(files);
  files.write(path, providerComponent(component, library));
  return path;
}

function providerComponent(component: string, { importPath }: WiredLibrary): string {
  return `'use client';

import { createDataClient, type DataClient } from ${stringLiteral(importPath)};
import { DataLayerProvider as ClientProvider } from ${stringLiteral(`${importPath}/react`)};
import { type ReactNode, useState } from 'react';

function createClient(): DataClient {
  return createDataClient();
}

let browserClient: DataClient | undefined;

/** A client holds one user's data: a browser keeps one, and a server makes one for each render. */
function getClient(): DataClient {
  return typeof window === 'undefined' ? createClient() : (browserClient ??= createClient());
}

export function ${component}({ children }: { children: ReactNode }) {
  const [client] = useState(getClient);
  return <ClientProvider client={client}>{children}</ClientProvider>;
}
`;
}
