import { contractsOf, ref } from './contracts.js';

it('checks a value without an optional discriminator as the plain union would', async () => {
  const member = (own: string) => ({ type: 'object', required: [own], properties: { view: { type: 'string' } } });
  const members = [ref('Open'), ref('Closed')];
  const discriminator = { propertyName: 'view' };
  const usage = `import type { One } from './lib/contracts/api/index.js';
    export const untagged: One = { name: 1 };
    export const secretOf = (one: One) => (one.view === 'Closed' ? one.secret : undefined);
    export const wrong: [{ view: 'Other'; name: 1 }] extends [One] ? never : true = true;`;
  const { accepts, library } = await contractsOf(
    {
      Open: member('name'),
      Closed: member('secret'),
      One: { oneOf: members, discriminator },
      Any: { anyOf: members, discriminator },
      Tagged: { oneOf: members, discriminator, required: ['view'] },
    },
    { files: { 'src/usage.ts': usage } },
  );
  const both = { name: 1, secret: 1 };
  const values = [
    { name: 1 },
    both,
    {},
    { view: 'Open', ...both },
    { view: 'Closed', name: 1 },
    { view: 'Other', name: 1 },
  ];
  const verdicts = (name: string) => values.map((value) => accepts(name, value));
  expect(verdicts('One')).toEqual([true, false, false, true, false, false]);
  expect(verdicts('Any')).toEqual([true, true, false, true, false, false]);
  expect(verdicts('Tagged')).toEqual([false, false, false, true, false, false]);
  expect(library.typeErrors()).toEqual([]);
});
