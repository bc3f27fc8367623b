// What a back-end framework means by a schema, where that is not what the schema says.
import type { Node, SpecDocument } from '../document.js';
import { childOf, descendantOf, entriesOf, itemsOf, recordOf, textOf } from '../node.js';

export interface Framework {
  name: string;
  /** Whether a spec has the names that the framework generates by default. */
  matches(names: SpecNames): boolean;
  /** It writes a bare `type: object` for a value that it cannot describe, such as a union. */
  bareObjectIsAnyValue?: true;
  /** It gives every other number a `format`. */
  plainNumberIsDecimal?: true;
}

/** The names that a framework makes up unless it is told otherwise. */
interface SpecNames {
  isSwagger: boolean;
  title: string | undefined;
  serverDescriptions: string[];
  operationIds: string[];
  tags: string[];
  schemaNames: string[];
}

const FRAMEWORKS: Framework[] = [
  {
    name: 'NestJS',
    matches: ({ operationIds }) => operationIds.some((id) => /^\w*Controller_\w/.test(id)),
    bareObjectIsAnyValue: true,
  },
  {
    name: 'springdoc',
    matches: ({ title, serverDescriptions, tags }) =>
      title === 'OpenAPI definition' ||
      serverDescriptions.includes('Generated server url') ||
      tags.some((tag) => tag.endsWith('-controller')),
    bareObjectIsAnyValue: true,
    plainNumberIsDecimal: true,
  },
  {
    name: 'Springfox',
    matches: ({ operationIds }) => operationIds.some((id) => /Using(GET|POST|PUT|PATCH|DELETE)(_\d+)?$/.test(id)),
    bareObjectIsAnyValue: true,
    plainNumberIsDecimal: true,
  },
  {
    name: 'swag',
    matches: ({ isSwagger, schemaNames }) =>
      isSwagger && schemaNames.some((name) => /^[a-z][\w-]*\.[A-Z]\w*$/.test(name)),
    bareObjectIsAnyValue: true,
  },
];

/** Undefined for a spec that was written by hand, or by a framework whose schemas mean what they say. */
export function frameworkOf(document: SpecDocument): Framework | undefined {
  const names = specNamesOf(document);
  return FRAMEWORKS.find((framework) => framework.matches(names));
}

function specNamesOf({ root, schemas, swagger }: SpecDocument): SpecNames {
  const operations = entriesOf(childOf(root, 'paths')).flatMap(([, item]) => entriesOf(item).map(([, node]) => node));
  const texts = (nodes: Node[]): string[] => nodes.flatMap((node) => textOf(node) ?? []);
  return {
    isSwagger: swagger,
    title: textOf(descendantOf(root, 'info', 'title')),
    serverDescriptions: texts(itemsOf(childOf(root, 'servers')).map((server) => childOf(server, 'description'))),
    operationIds: texts(operations.map((operation) => childOf(operation, 'operationId'))),
    tags: texts(operations.flatMap((operation) => itemsOf(childOf(operation, 'tags')))),
    schemaNames: Object.keys(recordOf(schemas)),
  };
}
