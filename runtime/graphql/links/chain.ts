import { ApolloLink } from '@apollo/client';
import { callError } from '../../core/call.js';
import type { Policy } from '../../core/request.js';
import type { Subscriptions } from '../operation.js';
import type { GraphqlOptions } from '../options.js';
import { authLink } from './auth.js';
import { contextOf } from './exchange.js';
import { networkLink } from './network.js';
import { sendOverHttp, sendWithLink } from './send.js';

/** Every link of a source. Credentials may come from the app's links, so those go before whatever tells users apart. */
export function linkChain(options: GraphqlOptions, auth: Policy, sockets: Subscriptions | undefined): ApolloLink {
  const { links = [], apollo, httpLink } = options;
  const ownLink = apollo ? () => apollo.link : httpLink && (() => httpLink);
  const network = networkLink(ownLink ? sendWithLink(ownLink) : sendOverHttp(options.sendRequest));

  return ApolloLink.split(
    ({ operationType }) => operationType === 'subscription',
    subscriptionLink(options, sockets),
    ApolloLink.from([authLink(auth), ...links, network]),
  );
}

function subscriptionLink(options: GraphqlOptions, sockets: Subscriptions | undefined): ApolloLink {
  const { links = [], apollo, subscriptions } = options;
  if (apollo && !subscriptions?.url) {
    return ApolloLink.from([...links, new ApolloLink((operation, forward) => apollo.link.request(operation, forward))]);
  }
  // The link of the sockets runs `links` itself, at each connection.
  return sockets?.link ?? ApolloLink.from([...links, noSocketLink()]);
}

function noSocketLink(): ApolloLink {
  return new ApolloLink((operation) => {
    const { call } = contextOf(operation).exchange;
    throw callError(call, 'INVALID_REQUEST', 'No repository has a subscription of this source, so it has no socket.');
  });
}
