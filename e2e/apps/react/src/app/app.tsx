import { SwitchUserPage } from './switch-user-page';
import { CustomerPage } from './customer-page';
import { OrdersPage } from './orders-page';
import { UploadPage } from './upload-page';

export default function App() {
  const [, section, id = ''] = window.location.pathname.split('/');
  return (
    <>
      <h1>Shop</h1>
      {section === '' && <OrdersPage />}
      {section === 'customers' && <CustomerPage id={id} />}
      {section === 'switch-user' && <SwitchUserPage />}
      {section === 'upload' && <UploadPage />}
    </>
  );
}
