import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import type { ZodType } from 'zod';
import type { ValidationMode } from '../../runtime/index.js';
import { isRecord, pointerKeys, pointerTo } from '../../src/base/json.js';
import type { ValidationExports } from '../../test/support/exports.js';
import { generateFrom, GITHUB, sourcesOf } from '../inputs.js';
import type { Part } from '../part.js';

type Contents = Record<string, { schema?: ZodType } | null>;

interface Descriptor {
  method: string;
  path: string;
  responses: Contents;
  errors?: Contents;
}

interface Example {
  route: string;
  status: string;
  name: string;
  /** Of its schema. */
  pointer: string;
  value: unknown;
}

/** What Ajv accepts of GitHub's response examples, `strict` mode accepts too. */
export const examples: Part = {
  name: 'examples',
  obstacle: ({ quick }) => (quick ? "it needs GitHub's spec" : undefined),
  async run({ version }) {
    const text = readFileSync(GITHUB.path, 'utf8');
    const ajv = new Ajv({
      strict: false,
      validateSchema: false,
      logger: false,
      inlineRefs: false,
      code: { optimize: false },
    });
    addFormats.default(ajv).addSchema(JSON.parse(text, withNullAsType), 'spec');
    const { validate, descriptors } = await loadGenerated(version);

    const counts = { all: 0, ajv: 0, strict: 0, both: 0, tolerant: 0 };
    const faults: string[] = [];
    for (const { route, status, name, pointer, value } of examplesOf(JSON.parse(text))) {
      const descriptor = descriptors.get(route);
      const schema = { ...descriptor?.errors, ...descriptor?.responses }[status]?.schema;
      // The runtime reads no body of a 204 or of a redirect.
      if (!schema && /^(20[45]|3)/.test(status)) continue;
      const errorsIn = (mode: ValidationMode): unknown[] =>
        schema ? validate(schema, value, mode, 'response').errors : ['no validator'];
      const byAjv = ajv.validate(`spec#${pointer.split('/').map(encodeURIComponent).join('/')}`, value);
      const [error] = errorsIn('strict');
      counts.all++;
      counts.ajv += Number(byAjv);
      counts.strict += Number(!error);
      counts.both += Number(byAjv && !error);
      counts.tolerant += Number(errorsIn('tolerant').length === 0);
      if (byAjv && error) faults.push(`${route} ${status} "${name}": ${JSON.stringify(error)}`);
      if (!byAjv && !error)
        console.log(`  only Ajv refuses ${route} ${status} "${name}": ${ajv.errorsText().slice(0, 200)}`);
    }
    const { all, ajv: accepted, strict, both, tolerant } = counts;
    return {
      summary: `of ${all}, Ajv accepts ${accepted}; strict accepts ${both} of those and ${strict - both} others; tolerant ${tolerant - strict} more`,
      faults,
    };
  },
};

async function loadGenerated(version: number) {
  const library = await generateFrom(GITHUB, { version });
  const { validate, ...tables } = library.load<Pick<ValidationExports, 'validate'>>(
    'src/lib/data-access/core/validation/validate.gen.ts',
    ...sourcesOf(library, 'src/lib/repositories/*/*.operations.gen.ts'),
  );
  const all = Object.values<Record<string, Descriptor | { operation: Descriptor }>>(tables)
    .flatMap((table) => Object.values(table))
    .map((entry) => ('operation' in entry ? entry.operation : entry));
  return { validate, descriptors: new Map(all.map((each) => [`${each.method} ${each.path}`, each])) };
}

/** Ajv knows `nullable` only beside a `type`, and GitHub also writes it beside `allOf`, `anyOf` and `oneOf`. */
function withNullAsType(_key: string, value: unknown): unknown {
  if (!isRecord(value) || typeof value['nullable'] !== 'boolean' || 'type' in value) return value;
  const { nullable, ...rest } = value;
  return nullable ? { anyOf: [{ type: 'null' }, rest] } : rest;
}

/** Walks the spec on its own, so that no mistake of the plugin's reader can hide an example. */
function* examplesOf(spec: unknown): Generator<Example> {
  const at = (pointer: string): unknown =>
    pointerKeys(pointer).reduce((value, key) => (isRecord(value) ? value[key] : undefined), spec);
  const followed = (pointer: string): string => {
    const ref = at(`${pointer}/$ref`);
    return typeof ref === 'string' ? followed(ref.slice(1)) : pointer;
  };
  const childrenOf = (pointer: string): [string, string][] => {
    const value = at(pointer);
    return Object.keys(isRecord(value) ? value : {}).map((key) => [key, followed(pointerTo(pointer, key))]);
  };

  for (const [path, item] of childrenOf('/paths')) {
    for (const [method, operation] of childrenOf(item)) {
      for (const [status, response] of childrenOf(`${operation}/responses`)) {
        const media = pointerTo(response, 'content', 'application/json');
        if (at(`${media}/schema`) === undefined) continue;
        const named = childrenOf(`${media}/examples`).map(([name, example]) => ({
          name,
          value: at(`${example}/value`),
        }));
        for (const example of [...named, { name: 'example', value: at(`${media}/example`) }]) {
          if (example.value === undefined) continue;
          yield { route: `${method.toUpperCase()} ${path}`, status, pointer: `${media}/schema`, ...example };
        }
      }
    }
  }
}
