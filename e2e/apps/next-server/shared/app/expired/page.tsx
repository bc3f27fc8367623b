import { redirect } from 'next/navigation';
import { readBoth } from '../read';

const auth = { token: 'expired', refresh: () => redirect('/login') };

export default async function Page() {
  return <p>{await readBoth(1, { fetchOptions: { cache: 'no-store' } }, auth)}</p>;
}
