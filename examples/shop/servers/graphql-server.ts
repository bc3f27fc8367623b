import { on } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import { GraphQLError, type GraphQLSchema } from 'graphql';
import { useServer } from 'graphql-ws/use/ws';
import { createSchema, createYoga } from 'graphql-yoga';
import { WebSocketServer } from 'ws';
import type { Order, OrderStatus } from './seed.js';
import { pageAfter, Refusal, totalCents, withId, type CustomerDetails, type Store } from './store.js';

interface Caller {
  authorization: unknown;
}

/** Serves bff.graphql at `/graphql`: Yoga over HTTP, and graphql-ws for subscriptions. Anyone may introspect it. */
export function createGraphqlServer(store: Store): Server {
  const schema = shopSchema(store);
  const server = createServer(
    createYoga({
      schema,
      logging: false,
      context: ({ request }): Caller => ({ authorization: request.headers.get('authorization') }),
    }),
  );
  useServer(
    { schema, context: ({ connectionParams }): Caller => ({ authorization: authorizationIn(connectionParams) }) },
    new WebSocketServer({ server, path: '/graphql' }),
  );
  return server;
}

/** A socket has no headers, so clients send them as connection parameters: at the top or under `headers`. */
function authorizationIn(parameters: Readonly<Record<string, unknown>> = {}): unknown {
  const entries = Object.entries(parameters.headers ?? parameters);
  return entries.find(([name]) => name.toLowerCase() === 'authorization')?.[1];
}

function shopSchema(store: Store): GraphQLSchema {
  /** A root field: for signed-in callers only, with refusals as coded errors. */
  function field<Args>(resolve: (args: Args) => unknown) {
    return (_root: unknown, args: Args, caller: Caller): unknown => {
      try {
        store.authenticate(caller.authorization);
        return resolve(args);
      } catch (error) {
        throw error instanceof Refusal ? new GraphQLError(error.message, { extensions: { code: error.code } }) : error;
      }
    };
  }

  return createSchema<Caller>({
    typeDefs: readFileSync(join(__dirname, '../api/bff.graphql'), 'utf8'),
    resolvers: {
      Query: {
        orders: field<{ first: number; after?: string; status?: OrderStatus }>(({ first, after, status }) => {
          const matches = store.orders.filter((order) => !status || order.status === status);
          const { items, endCursor, hasMore } = pageAfter(matches, after, first);
          return { nodes: items, pageInfo: { hasNextPage: hasMore, endCursor }, totalCount: matches.length };
        }),
        order: field<{ id: string }>(({ id }) => withId(store.orders, id)),
        customer: field<{ id: string }>(({ id }) => withId(store.customers, id)),
      },
      Mutation: {
        closeOrder: field<{ id: string }>(({ id }) => store.moveOrder(id, 'CLOSED')),
        shipOrder: field<{ id: string }>(({ id }) => store.moveOrder(id, 'SHIPPED')),
        updateCustomer: field<{ input: CustomerDetails & { id: string } }>(({ input }) =>
          store.updateCustomer(input.id, input),
        ),
      },
      Subscription: {
        orderChanged: {
          subscribe: field(() => on(store.events, 'orderChanged')),
          resolve: ([order]: [Order]) => order,
        },
      },
      Order: { customer: (order: Order) => store.customer(order.customerId), totalCents },
    },
  });
}
