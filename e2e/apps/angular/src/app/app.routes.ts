import type { Route } from '@angular/router';
import { CustomerPage } from './customer-page';
import { OrdersPage } from './orders-page';
import { UploadPage } from './upload-page';

export const appRoutes: Route[] = [
  { path: '', component: OrdersPage },
  { path: 'customers/:id', component: CustomerPage },
  { path: 'upload', component: UploadPage },
];
