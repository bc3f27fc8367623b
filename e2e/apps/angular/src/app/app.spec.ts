import { provideDataLayer } from '@acme/data-layer';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { provideDataLayer as provideDirectory } from '@acme/directory';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { appRoutes } from './app.routes';

it('shows a customer that HttpTestingController gives', async () => {
  TestBed.configureTestingModule({
    providers: [provideRouter(appRoutes), provideHttpClientTesting(), provideDataLayer(), provideDirectory()],
  });
  const { fixture } = await RouterTestingHarness.create('/customers/c1');
  const customer = { id: 'c1', name: 'Corner Books', email: 'books@shop.example', createdAt: '2026-06-05T09:00:00Z' };
  for (const request of TestBed.inject(HttpTestingController).match('/api/customers/c1')) request.flush(customer);
  await fixture.whenStable();
  expect(fixture.nativeElement.textContent).toContain('Corner Books, a customer since 2026');
});
