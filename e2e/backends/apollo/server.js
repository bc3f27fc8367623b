// Apollo Server behind graphql-armor, with the defaults of both.
import { readFileSync } from 'node:fs';
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { ApolloArmor } from '@escape.tech/graphql-armor';
import { GraphQLError } from 'graphql';

const STOCK = 5;

const price = { cents: 900, currency: 'EUR' };
const product = { id: '1', name: 'Mug', price };
const customer = { id: '1', name: 'Ada', address: { street: 'Via Po 1', country: { id: 'it', name: 'Italy' } } };
const orders = Array.from({ length: 25 }, (_, index) => ({
  id: index + 1,
  code: `A${index + 1}`,
  status: index % 2 === 0 ? 'OPEN' : 'SHIPPED',
  placedAt: '2031-05-06T07:08:09Z',
  total: price,
  customer,
  lines: [{ quantity: 1, price, product }],
}));

const orderOf = (id) => orders.find((order) => order.id === Number(id));

function refuse(message, code) {
  throw new GraphQLError(message, { extensions: { code } });
}

function ordersPage(_parent, { first = 10, after = '0', status }) {
  const rest = orders.filter((order) => order.id > Number(after) && order.status === (status ?? order.status));
  const edges = rest.slice(0, first).map((node) => ({ cursor: String(node.id), node }));
  return { edges, pageInfo: { hasNextPage: rest.length > first, endCursor: edges.at(-1)?.cursor } };
}

const resolvers = {
  Query: {
    viewer: (_root, _args, { isAda }) => (isAda ? { name: 'Ada' } : refuse('Log in first.', 'UNAUTHENTICATED')),
    order: (_root, { id }) => orderOf(id),
    product: () => product,
  },
  Mutation: {
    orderShip: (_root, { id }) => ({ order: Object.assign(orderOf(id), { status: 'SHIPPED' }) }),
    addItem(_root, { orderId, quantity }) {
      const order = orderOf(orderId);
      if (quantity > STOCK) return { message: `Only ${STOCK} are left.`, order };
      order.lines.push({ quantity, price, product });
      return order;
    },
  },
  AddItemResult: { __resolveType: (result) => ('message' in result ? 'OutOfStockError' : 'Order') },
  Viewer: { orders: ordersPage },
  Customer: { orders: ordersPage },
  Product: { costPrice: () => refuse('Staff only.', 'FORBIDDEN') },
};

const typeDefs = readFileSync('schema.graphql', 'utf8');
await startStandaloneServer(new ApolloServer({ typeDefs, resolvers, ...new ApolloArmor().protect() }), {
  listen: { host: '127.0.0.1', port: Number(process.env.PORT) },
  context: async ({ req }) => ({ isAda: req.headers.authorization === 'Bearer token-of-ada' }),
});
