import { CustomersRepository, provideDataLayer } from '@acme/data-layer';
import { CustomersRepository as DirectoryRepository } from '@acme/directory';
import { Component, DOCUMENT, inject, REQUEST } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { concat, forkJoin, toArray } from 'rxjs';

function injectToken(): string {
  const request = inject(REQUEST, { optional: true });
  const cookies = request ? request.headers.get('cookie') : inject(DOCUMENT).cookie;
  return /token=([\w-]+)/.exec(cookies ?? '')?.[1] ?? '';
}

/** A client with the visitor's own token. It asks for more headers, which must not let its replies into the page. */
export const ACCOUNT_PROVIDERS = [
  provideDataLayer(() => ({
    transferCache: { includeHeaders: ['etag'] },
    sources: { shop: { auth: { token: injectToken() } } },
  })),
  CustomersRepository,
];

@Component({
  selector: 'app-account-page',
  template: `
    @if (read(); as read) {
      <p [attr.data-hydrated]="isBrowser || null">{{ read.own.name }}, beside {{ read.listed.length }} listings</p>
    }
  `,
})
export class AccountPage {
  protected readonly isBrowser = !inject(REQUEST, { optional: true });
  private readonly directory = inject(DirectoryRepository);
  private readonly listings = ['north', 'south'].map((tenant) =>
    this.directory.getCustomer({ id: 'c3' }, { headers: { 'X-Tenant': tenant } }),
  );
  protected readonly read = toSignal(
    forkJoin({
      own: inject(CustomersRepository).getCustomer({ id: injectToken().replace('token-of-', '') }),
      listed: concat(...this.listings).pipe(toArray()),
    }),
  );
}
