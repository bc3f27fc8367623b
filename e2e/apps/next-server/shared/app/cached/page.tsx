import { connection } from 'next/server';
import { readBoth } from '../read';

export default async function Page() {
  await connection();
  return <p>{await readBoth(2, { fetchOptions: { next: { revalidate: 600 } } })}</p>;
}
