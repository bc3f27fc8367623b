import { CustomersRepository, provideDataLayer } from '@acme/data-layer';
import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';

@Component({ selector: 'app-root', imports: [AsyncPipe], template: '{{ (customer$ | async)?.name }}' })
class RestOnly {
  protected readonly customer$ = inject(CustomersRepository).getCustomer({ id: 'c1' });
}

void bootstrapApplication(RestOnly, { providers: [provideDataLayer()] });
