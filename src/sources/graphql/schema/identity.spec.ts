import { buildSchema } from 'graphql';
import { Identities } from './identity.js';

const schema = buildSchema(`
  type Note { iid: ID! }
  type Seat { code: ID! }
  type Country { code: ID! }
  type Part { number: ID! }
  type Price { id: ID! }
  type PriceRange { max: Price }
  type UserSumAggregates { id: Int }
  type UserAggregates { sum: UserSumAggregates }
  enum Language { EN }
  type Query {
    note: Note
    seat(hall: ID!, code: ID!): Seat
    country(code: ID!, language: Language!): Country
    part(number: ID!): Part
    range: PriceRange
    userAggregates: UserAggregates
  }`);

test.each([
  [false, ['Note', 'Seat', 'Country', 'Part', 'Price', 'UserSumAggregates']],
  [true, ['Country', 'Part', 'Price']],
])('with strictIdentities %s the entities are %j', (strictIdentities, expected) => {
  const identities = new Identities(schema, { strictIdentities });
  const entities = Object.values(schema.getTypeMap()).filter((type) => identities.isEntity(type));
  expect(entities.map(({ name }) => name)).toEqual(expected);
});
