import { connection } from 'next/server';
import { readBoth } from '../read';

export const fetchCache = 'default-cache';

export default async function Page() {
  await connection();
  return <p>{await readBoth(3)}</p>;
}
