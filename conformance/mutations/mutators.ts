// The ways in which generated code is broken, to see whether the generated tests notice.
import ts from 'typescript';

/** Text to put in place of a range of a file. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface Mutator {
  kind: string;
  /** The files that it applies to. */
  files: string;
  /** The breaks that it can make at a node, each by itself. */
  editsAt(node: ts.Node): Edit[];
}

const OPERATIONS = 'src/lib/repositories/*/*.operations.gen.ts';
const CONTRACTS = 'src/lib/contracts/*/{schemas,operations,fragments}/*.gen.ts';

const OTHER_TYPE: Record<string, string> = {
  'z.string': 'z.number()',
  'z.number': 'z.string()',
  'z.int': 'z.string()',
  'z.int32': 'z.string()',
  'z.boolean': 'z.string()',
};

export const MUTATORS: Mutator[] = [
  inOperations('method', ['method'], (value) => [replace(value, value.getText() === "'GET'" ? "'DELETE'" : "'GET'")]),
  inOperations('path', ['path'], (value) => textsIn(value).map(misspelled)),
  inOperations('parameter', ['query', 'headers', 'cookies'], (value) =>
    ts.isArrayLiteralExpression(value) ? value.elements.map((element) => replace(element, '...[]')) : [],
  ),
  {
    kind: 'required field',
    files: CONTRACTS,
    editsAt: (node) => (isField(node) ? [toggleOptional(node.initializer)] : []),
  },
  { kind: 'type', files: CONTRACTS, editsAt: changeType },
  inOperations('paging', ['paging'], (value) =>
    ts.isObjectLiteralExpression(value) ? value.properties.filter(ts.isPropertyAssignment).flatMap(breakPaging) : [],
  ),
  inOperations('security', ['security'], (value) => [replace(value, value.getText() === '[]' ? '[[]]' : '[]')]),
  inOperations('binding', ['argsTemplate', 'resultPath', 'nullAs'], (value) => textsIn(value).map(misspelled)),
];

function inOperations(kind: string, keys: string[], editsOf: (value: ts.Expression) => Edit[]): Mutator {
  const editsAt = (node: ts.Node): Edit[] =>
    ts.isPropertyAssignment(node) && keys.includes(node.name.getText()) ? editsOf(node.initializer) : [];
  return { kind, files: OPERATIONS, editsAt };
}

export function nodesIn(node: ts.Node): ts.Node[] {
  const nodes = [node];
  // The list grows while it is iterated over.
  for (const each of nodes) each.forEachChild((child) => void nodes.push(child));
  return nodes;
}

function replace(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

function textsIn(node: ts.Node): ts.StringLiteral[] {
  return nodesIn(node).filter(ts.isStringLiteral);
}

function misspelled(node: ts.StringLiteral): Edit {
  return replace(node, JSON.stringify(`${node.text}x`));
}

function isField(node: ts.Node): node is ts.PropertyAssignment {
  const call = node.parent?.parent;
  return (
    ts.isPropertyAssignment(node) && ts.isCallExpression(call) && /^z\.\w*object$/i.test(call.expression.getText())
  );
}

function toggleOptional(value: ts.Expression): Edit {
  const text = value.getText();
  return replace(value, text.endsWith('.optional()') ? text.slice(0, -'.optional()'.length) : `${text}.optional()`);
}

/** The checks of the old type go with it, since the new one may not have them. */
function changeType(node: ts.Node): Edit[] {
  const other = ts.isCallExpression(node) ? OTHER_TYPE[node.expression.getText()] : undefined;
  if (!other) return [];
  let checked = node;
  while (ts.isPropertyAccessExpression(checked.parent) && !/^(optional|nullable)$/.test(checked.parent.name.text))
    checked = checked.parent.parent;
  return [replace(checked, other)];
}

function breakPaging({ name, initializer }: ts.PropertyAssignment): Edit[] {
  if (ts.isNumericLiteral(initializer)) return [replace(initializer, String(Number(initializer.text) + 1))];
  if (name.getText() === 'style')
    return [replace(initializer, initializer.getText() === "'offset'" ? "'page'" : "'offset'")];
  return ts.isArrayLiteralExpression(initializer) ? textsIn(initializer).map(misspelled) : [];
}
