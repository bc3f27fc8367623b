import type { Route } from '@angular/router';
import { ACCOUNT_PROVIDERS, AccountPage } from './account-page';
import { CustomerPage } from './customer-page';
import { OrdersPage } from './orders-page';
import { SwitchUserPage } from './switch-user-page';
import { UploadPage } from './upload-page';

export const appRoutes: Route[] = [
  { path: '', component: OrdersPage },
  { path: 'customers/:id', component: CustomerPage },
  { path: 'account', component: AccountPage, providers: ACCOUNT_PROVIDERS },
  { path: 'switch-user', component: SwitchUserPage },
  { path: 'upload', component: UploadPage },
];
