import { readBoth } from '../read';

export default async function Page() {
  return <p>{await readBoth(1)}</p>;
}
