// TypeScript's own printer gives the same text, and takes five times as long: it is made for whole programs.
import ts from 'typescript';

const { SyntaxKind } = ts;

/** What is printed before a property's `?` and `:`, comment included. */
export type HeadOf = (signature: ts.PropertySignature) => string;

/** The text of a type, for the kinds of node that the type writer makes. */
export function printType(type: ts.TypeNode, headOf: HeadOf): string {
  function print(node: ts.Node, indent: string): string {
    const list = (nodes: readonly ts.Node[], separator: string): string =>
      nodes.map((each) => print(each, indent)).join(separator);

    if (ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName)) {
      return node.typeArguments ? `${node.typeName.text}<${list(node.typeArguments, ', ')}>` : node.typeName.text;
    }
    if (ts.isUnionTypeNode(node)) return list(node.types, ' | ');
    if (ts.isIntersectionTypeNode(node)) return list(node.types, ' & ');
    if (ts.isLiteralTypeNode(node)) return print(node.literal, indent);
    if (ts.isArrayTypeNode(node)) return `${print(node.elementType, indent)}[]`;
    if (ts.isParenthesizedTypeNode(node)) return `(${print(node.type, indent)})`;
    if (ts.isTypeLiteralNode(node))
      return `{${node.members.map((each) => member(each, `${indent}  `)).join('')}\n${indent}}`;
    if (ts.isTupleTypeNode(node)) return `[${list(node.elements, ', ')}]`;
    if (ts.isOptionalTypeNode(node)) return `${print(node.type, indent)}?`;
    if (ts.isRestTypeNode(node)) return `...${print(node.type, indent)}`;
    return ts.tokenToString(node.kind) ?? unexpected(node);
  }

  function member(node: ts.TypeElement, indent: string): string {
    const start = `\n${indent}`;
    if (ts.isIndexSignatureDeclaration(node)) return `${start}[key: string]: ${print(node.type, indent)};`;
    if (!ts.isPropertySignature(node) || !node.type) return unexpected(node);
    return `${start}${headOf(node).replaceAll('\n', start)}${node.questionToken ? '?' : ''}: ${print(node.type, indent)};`;
  }

  return print(type, '');
}

function unexpected(node: ts.Node): never {
  throw new Error(`A type holds a ${SyntaxKind[node.kind]}, which cannot be printed.`);
}
