import ts from 'typescript';
import { printType } from './type-printer.js';

function reprinted(type: string): string {
  const file = ts.createSourceFile('type.ts', `type T = ${type};`, ts.ScriptTarget.Latest, true);
  const [alias] = file.statements as readonly ts.Node[] as ts.TypeAliasDeclaration[];
  return printType(alias!.type, ({ name }) => `/** Its ${name.getText()}. */\n${name.getText()}`);
}

it.each(['string | null', '(A & B)[][]', 'Record<string, never>', '[number, (A | boolean)?, ...unknown[]]'])(
  'prints %s as it is written',
  (type) => expect(reprinted(type)).toBe(type),
);

it('indents members and their comments by their depth', () => {
  expect(reprinted('{ a?: { b: A }[] } & { [key: string]: unknown }').split('\n')).toEqual([
    '{',
    '  /** Its a. */',
    '  a?: {',
    '    /** Its b. */',
    '    b: A;',
    '  }[];',
    '} & {',
    '  [key: string]: unknown;',
    '}',
  ]);
});

it('refuses a kind of type that it does not know', () => {
  expect(() => reprinted('() => void')).toThrow('FunctionType');
});
