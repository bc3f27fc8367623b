import { buildSchema, graphqlSync } from 'graphql';
import { settle } from './yoga.js';

/** Executes each request as it comes, and gives the answers in any order that a test likes. */
export class HeldServer {
  readonly requests: unknown[] = [];
  /** Each gives one answer. */
  readonly held: (() => void)[] = [];
  isHolding = false;
  private readonly schema;

  constructor(
    typeDefs: string,
    private readonly rootValue: object,
  ) {
    this.schema = buildSchema(typeDefs);
  }

  readonly fetch = async (_url: unknown, init: RequestInit): Promise<Response> => {
    const request = JSON.parse(String(init.body));
    this.requests.push(request);
    const { schema, rootValue } = this;
    const contextValue = { headers: new Headers(init.headers) };
    const result = graphqlSync({
      schema,
      rootValue,
      contextValue,
      source: request.query,
      variableValues: request.variables,
    });
    const text = JSON.stringify(result);
    if (this.isHolding) await new Promise<void>((resolve) => this.held.push(resolve));
    return new Response(text, { headers: { 'content-type': 'application/json' } });
  };

  /** Makes a call whose answer is made now, and arrives when the function that this gives is called. */
  async delay<Result>(call: () => Promise<Result>): Promise<() => Promise<Result>> {
    this.isHolding = true;
    const result = call();
    await this.idle();
    this.isHolding = false;
    const answers = this.held.splice(0);
    return async () => {
      answers.forEach((answer) => answer());
      await this.idle();
      return result;
    };
  }

  /** Waits until no more requests come. */
  async idle(): Promise<void> {
    for (let quiet = 0; quiet < 3;) {
      const before = this.requests.length;
      await settle();
      quiet = this.requests.length === before ? quiet + 1 : 0;
    }
  }
}

export interface ConnectionArgs {
  first?: number | null;
  after?: string;
  last?: number;
  before?: string;
  offset?: number;
}

export interface OffsetArgs {
  limit: number;
  offset?: number;
}

/** A list in any of the shapes that the schemas give it. */
export type List<Row> = Row[] | { nodes: Row[] } | { edges: { node: Row }[] };

/** A Relay connection over rows with numeric ids in rising order. */
export function connectionOf<Row extends { id: number }>(
  rows: Row[],
  { first, after, last, before, offset = 0 }: ConnectionArgs,
) {
  const range = rows.filter(({ id }) => id > Number(after ?? 0) && id < Number(before ?? Infinity)).slice(offset);
  const nodes = last ? range.slice(-last) : range.slice(0, first ?? undefined);
  return {
    nodes,
    edges: nodes.map((node) => ({ node, cursor: String(node.id) })),
    totalCount: rows.length,
    pageInfo: {
      hasNextPage: !last && range.length > nodes.length,
      hasPreviousPage: last ? range.length > nodes.length : after !== undefined,
      startCursor: nodes[0]?.id,
      endCursor: nodes.at(-1)?.id,
    },
  };
}

export const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

export function rowsOf<Row>(list: List<Row>): Row[] {
  if (Array.isArray(list)) return list;
  return 'edges' in list ? list.edges.map(({ node }) => node) : list.nodes;
}

export const idsOf = (list: List<{ id: string }>): number[] => rowsOf(list).map(({ id }) => Number(id));
