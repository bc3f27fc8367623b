import { CustomersRepository, dataResource } from '@acme/data-layer';
import { CustomersRepository as DirectoryRepository } from '@acme/directory';
import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';
import { map } from 'rxjs';

@Component({
  selector: 'app-customer-page',
  template: `
    @if (customer.hasValue()) {
      <p>{{ customer.value().name }}, a customer since {{ customer.value().since.getFullYear() }}</p>
    } @else if (customer.error(); as error) {
      <p role="alert">{{ error.kind === 'NOT_FOUND' ? 'No such customer' : error.message }}</p>
    }
    @if (listed.hasValue()) {
      <p>In the directory: {{ listed.value().name }}</p>
    }
  `,
})
export class CustomerPage {
  private readonly args = toSignal(inject(ActivatedRoute).params.pipe(map(({ id }) => ({ id }))));
  protected readonly customer = dataResource(inject(CustomersRepository), 'getCustomer', this.args);
  protected readonly listed = dataResource(inject(DirectoryRepository), 'getCustomer', this.args);
}
