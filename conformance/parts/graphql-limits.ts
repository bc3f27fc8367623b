import { readFileSync } from 'node:fs';
import { refusalByArmor } from '../../test/graphql/armor.js';
import { readSchema } from '../../test/graphql/source.js';
import { GITHUB_GRAPHQL, SHOPIFY_GRAPHQL } from '../inputs.js';
import type { Part } from '../part.js';

/** Every operation that version 2 derives from real schemas is valid, and passes graphql-armor's defaults as it is sent. */
export const graphqlLimits: Part = {
  name: 'graphql-limits',
  async run() {
    const schemas = {
      Shopify: readFileSync(SHOPIFY_GRAPHQL.path, 'utf8'),
      GitHub: readFileSync(GITHUB_GRAPHQL.path, 'utf8'),
    };
    const figures: string[] = [];
    const faults: string[] = [];
    for (const [name, text] of Object.entries(schemas)) {
      const [before, after] = [await measure(text, 1), await measure(text, 2)];
      faults.push(...after.refusals.map((refusal) => `${name} ${refusal}`));
      figures.push(`${name} under version 1: ${before.figures}`, `${name} under version 2: ${after.figures}`);
    }
    return { summary: ['', ...figures].join('\n  '), faults };
  },
};

async function measure(text: string, version: number): Promise<{ figures: string; refusals: string[] }> {
  const source = await readSchema(text, { version });
  const refusals = source.names.flatMap((name) => {
    const refusal = refusalByArmor(source.schema(), source.documentOf(name));
    return refusal ? [`${name}: ${refusal}`] : [];
  });
  const reduced = source.warnings.filter(({ kind }) => kind === 'oversize-selection');
  const groups = [...Map.groupBy(source.operations, ({ group }) => group).values()];
  const single = groups.filter((operations) => operations.length === 1);
  const figures = [
    `${refusals.length} of ${source.names.length} operations refused`,
    `${reduced.length} reduced`,
    `${single.length} of ${groups.length} repositories with one method`,
  ];
  return { figures: figures.join(', '), refusals };
}
