import { CustomersRepository, DATA_CLIENT, dataResource, OrdersRepository } from '@acme/data-layer';
import { CustomersRepository as DirectoryRepository, DATA_CLIENT as DIRECTORY_CLIENT } from '@acme/directory';
import { Component, inject, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { endWith } from 'rxjs';

@Component({
  selector: 'app-switch-user-page',
  template: `
    <p>Customer: {{ customer.value()?.name ?? 'none' }}</p>
    <p>Listed: {{ listed.value()?.name ?? 'none' }}</p>
    <p>Last change: {{ lastChange()?.id ?? 'none' }}</p>
    <p>Rename: {{ renaming() }}</p>
    <p>Close: {{ closing() }}</p>
    <button (click)="rename()">Rename</button>
    <button (click)="close()">Close o1</button>
    <input #token aria-label="Token" />
    <button (click)="switchUser(token.value)">Switch user</button>
  `,
})
export class SwitchUserPage {
  private readonly clients = [inject(DATA_CLIENT), inject(DIRECTORY_CLIENT)];
  private readonly customers = inject(CustomersRepository);
  private readonly orders = inject(OrdersRepository);
  protected readonly customer = dataResource(this.customers, 'getCustomer', () => ({ id: 'c1' }));
  protected readonly listed = dataResource(inject(DirectoryRepository), 'getCustomer', () => ({ id: 'c1' }));
  protected readonly lastChange = toSignal(this.orders.orderChanged().pipe(endWith(undefined)));
  protected readonly renaming = signal('idle');
  protected readonly closing = signal('idle');

  protected rename(): void {
    const announceRetry = (): boolean => {
      this.renaming.set('waiting for a retry');
      return true;
    };
    const body = { name: 'Renamed', email: 'renamed@example.com' };
    this.customers
      .updateCustomer({ id: 'c2', body }, { retry: { maxDelayMs: 600_000, when: announceRetry } })
      .subscribe({ error: (error: Error) => this.renaming.set(error.name) });
  }

  protected close(): void {
    this.closing.set('pending');
    this.orders.closeOrder({ id: 'o1' }).subscribe({ error: (error: Error) => this.closing.set(error.name) });
  }

  protected switchUser(token: string): void {
    Reflect.set(globalThis, 'shopToken', token);
    for (const client of this.clients) void client.clear();
  }
}
