import { readBoth } from '../read';

export default async function Page() {
  'use cache';
  return <p>{await readBoth(1)}</p>;
}
