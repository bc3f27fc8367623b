import { cookies } from 'next/headers';
import { redirect } from 'next/navigation';
import { readBoth } from '../read';

async function token(): Promise<string> {
  return (await cookies()).get('token')?.value ?? redirect('/login');
}

export default async function Page() {
  return <p>{await readBoth(1, {}, { token })}</p>;
}
