import { inject, NgZone } from '@angular/core';
import { Apollo } from 'apollo-angular';
import type { SourceContext, Transport } from '../core/transport.js';
import { parsedOrText } from '../core/values.js';
import { apolloClientOf } from '../graphql/apollo-client.js';
import { errorsOf } from '../graphql/errors.js';
import { fetchText } from '../graphql/links/send.js';
import type { GraphqlSource } from '../graphql/operation.js';
import type { GraphqlOptions } from '../graphql/options.js';
import { connectGraphql } from '../graphql/transport.js';
import type { AngularOptions } from './options.js';
import type { ClientToken } from './provide.js';
import { sendWithHttpClient } from './send.js';

/** The transport of a GraphQL source in Angular. Each source has its own `Apollo`, apart from any of the app's. */
export function connectApolloAngular(context: SourceContext<GraphqlOptions & AngularOptions>): Transport {
  const { options } = context;
  const { injector } = options;
  if (injector) {
    options.createApollo ??= (given) => new Apollo(injector.get(NgZone), given).client;
    options.sendRequest ??= sendWithHttpClient(injector, fetchText, hasNoErrors);
  }
  return connectGraphql(context);
}

function hasNoErrors(body: unknown): boolean {
  return errorsOf(parsedOrText(String(body))).length === 0;
}

/** What is behind a library's `injectApollo`. */
export function injectApolloOf(token: ClientToken, source: GraphqlSource): Apollo {
  const apollo = new Apollo(inject(NgZone));
  apollo.client = apolloClientOf(inject(token), source);
  return apollo;
}
