import { Kind, Lexer, parse, type SelectionSetNode, Source, TokenKind } from 'graphql';

/** What graphql-armor counts. The BFF has it count a fragment as its fields. */
export interface Limits {
  depth: number;
  cost: number;
  tokens: number;
  aliases: number;
}

/** graphql-armor's own, with two more levels for the `edges` and `node` of a connection. */
const DEFAULT_LIMITS: Limits = { depth: 8, cost: 5000, tokens: 1000, aliases: 15 };

// The defaults of graphql-armor's cost limit.
const OBJECT_COST = 2;
const SCALAR_COST = 1;
const DEPTH_COST_FACTOR = 1.5;

/** What a document may grow by, as when a screen adds a join to it. */
const HEADROOM = 1.5;

/** The default limits, raised where one of the documents needs it. Each text is an operation with its fragments. */
export function limitsFor(documents: readonly string[]): Limits {
  const needs = documents.map(limitsNeededBy);
  const limit = (key: keyof Limits): number => {
    const most = Math.max(0, ...needs.map((each) => each[key]));
    return most <= DEFAULT_LIMITS[key] ? DEFAULT_LIMITS[key] : Math.ceil(most * HEADROOM);
  };
  return { depth: limit('depth'), cost: limit('cost'), tokens: limit('tokens'), aliases: limit('aliases') };
}

/** Those above the defaults, each as `depth 12`. */
export function raisedLimits(limits: Limits): string[] {
  const keys = ['depth', 'cost', 'tokens', 'aliases'] as const;
  return keys.filter((key) => limits[key] > DEFAULT_LIMITS[key]).map((key) => `${key} ${limits[key]}`);
}

/** As Apollo sends it, with `__typename` in every selection set. */
function limitsNeededBy(text: string): Limits {
  const { definitions } = parse(text);
  const fragments = new Map(
    definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node.selectionSet]] : [],
    ),
  );
  const measure = ({ selections }: SelectionSetNode): Omit<Limits, 'tokens'> => {
    const total = { depth: 1, cost: OBJECT_COST + DEPTH_COST_FACTOR * SCALAR_COST, aliases: 0 };
    for (const node of selections) {
      const isField = node.kind === Kind.FIELD;
      const set = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node.selectionSet;
      const inner = set ? measure(set) : { depth: 0, cost: SCALAR_COST, aliases: 0 };
      total.depth = Math.max(total.depth, inner.depth + Number(isField));
      total.cost += isField ? DEPTH_COST_FACTOR * inner.cost : SCALAR_COST + inner.cost;
      total.aliases += inner.aliases + Number(isField && node.alias !== undefined);
    }
    return total;
  };
  const operation = definitions.find((node) => node.kind === Kind.OPERATION_DEFINITION);
  return { ...(operation ? measure(operation.selectionSet) : DEFAULT_LIMITS), tokens: tokensIn(text) };
}

function tokensIn(text: string): number {
  const lexer = new Lexer(new Source(text));
  // The end of the text is a token too, and each opening brace brings a `__typename`.
  let count = 1;
  while (lexer.advance().kind !== TokenKind.EOF) count += lexer.token.kind === TokenKind.BRACE_L ? 2 : 1;
  return count;
}
