import { posix } from 'node:path';
import ts from 'typescript';
import type { Scan } from '../scan/scan.js';
import { propertyOf } from '../scan/syntax.js';
import { angularSnippets, type Snippet } from './expressions.js';
import { scanMarkup, type Markup } from './scan-markup.js';

type Template = Omit<Markup, 'lookUp'>;

/** Records what the template and the host bindings of a component or a directive use. */
export function scanAngularComponent(scan: Scan, component: ts.ClassDeclaration): void {
  const { checker, types, uses } = scan;
  for (const { expression } of ts.getDecorators(component) ?? []) {
    const [settings] = ts.isCallExpression(expression) ? expression.arguments : [];
    if (!settings || !ts.isObjectLiteralExpression(settings)) continue;
    const instance = checker.getTypeAtLocation(component);
    const read = (key: string, templateOf: (scan: Scan, value: ts.Expression) => Template | undefined): void => {
      const value = propertyOf(settings, key);
      if (!value) return;
      const template = templateOf(scan, value);
      if (template) return scanMarkup(scan, { ...template, lookUp: (name) => instance.getProperty(name) });
      // A template that cannot be read may use any member.
      for (const member of instance.getProperties())
        uses.addAll(types.heldBy(checker.getTypeOfSymbol(member)), scan.lineOf(value), 'escaped');
    };
    read('template', inlineTemplate);
    read('templateUrl', templateFile);
    read('host', hostBindings);
  }
}

function inlineTemplate({ path }: Scan, value: ts.Expression): Template | undefined {
  if (!ts.isStringLiteralLike(value)) return undefined;
  const { code, offset } = contentOf(value);
  const snippets = angularSnippets(code).map((snippet) => ({ ...snippet, offset: offset + snippet.offset }));
  return { path, text: value.getSourceFile().text, snippets };
}

function templateFile(scan: Scan, value: ts.Expression): Template | undefined {
  if (!ts.isStringLiteralLike(value)) return undefined;
  const path = posix.join(posix.dirname(scan.path), value.text);
  const text = scan.textOf(path);
  return text === undefined ? undefined : { path, text, snippets: angularSnippets(text) };
}

function hostBindings({ path }: Scan, value: ts.Expression): Template | undefined {
  if (!ts.isObjectLiteralExpression(value)) return undefined;
  const snippets = value.properties
    .filter(ts.isPropertyAssignment)
    .filter(({ name }) => ts.isStringLiteral(name) && /^[[(]/.test(name.text))
    .flatMap(({ initializer }) => (ts.isStringLiteralLike(initializer) ? [contentOf(initializer)] : []));
  return { path, text: value.getSourceFile().text, snippets };
}

/** As it is written, so that offsets hold. The backslash of an escaped quote or line break becomes a space. */
function contentOf(literal: ts.StringLiteralLike): Snippet {
  const written = literal.getText().slice(1, -1);
  const code = written.replace(/\\([^])/g, (_, character: string) =>
    /['"`]/.test(character) ? ` ${character}` : '  ',
  );
  return { code, offset: literal.getStart() + 1 };
}
