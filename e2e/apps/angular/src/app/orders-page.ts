import { type DataError, OrdersRepository, pagedResource } from '@acme/data-layer';
import { Component, inject, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';

@Component({
  selector: 'app-orders-page',
  template: `
    @if (orders.isLoading()) {
      <p>Loading orders</p>
    }
    <table>
      @for (order of orders.items(); track order.id) {
        <tr [attr.data-testid]="order.id">
          <td>{{ order.id }}</td>
          <td>{{ order.customer.name }}</td>
          <td>{{ order.status }}</td>
          <td><button (click)="close(order.id)">Close</button></td>
        </tr>
      }
    </table>
    @if (orders.hasMore()) {
      <button [disabled]="orders.isLoadingMore()" (click)="orders.loadMore()">Load more</button>
    }
    @if (closed(); as id) {
      <p>Closed {{ id }}</p>
    }
    @if (refusal(); as message) {
      <p role="alert">{{ message }}</p>
    }
    @if (lastChange(); as order) {
      <p>Last change: {{ order.id }}</p>
    }
  `,
})
export class OrdersPage {
  private readonly repository = inject(OrdersRepository);
  protected readonly orders = pagedResource(this.repository, 'orders', () => ({ first: 5 }));
  protected readonly lastChange = toSignal(this.repository.orderChanged());
  protected readonly closed = signal('');
  protected readonly refusal = signal('');

  protected close(id: string): void {
    this.repository.closeOrder({ id }, { optimistic: { __typename: 'Order', id, status: 'CLOSED' } }).subscribe({
      next: (order) => this.closed.set(order.id),
      error: (error: DataError) => this.refusal.set(error.message),
    });
  }
}
