// Gives the app's methods their `graphql` variants.
import type { Warn, Warning } from '../../base/diagnostic.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { documentOf } from '../../bff/emit/documents.js';
import type { RootField } from '../../bff/plan/plan.js';
import { readConfig } from '../../config/parse-config.js';
import type { Repository } from '../../model/model.js';
import type { Method } from '../../model/operation.js';
import { buildModel } from '../../sync/build-model.js';
import { operationOf, type Variant, type VariantContext, writeVariants } from './write-variants.js';

/** Writes the documents and the config. A method that cannot be converted is reported, and is left as it was. */
export async function wireVariants(context: VariantContext, warn: Warn): Promise<Variant[]> {
  const { files, config, configFile } = context.library;
  const candidates = candidatesOf(context, warn);
  if (candidates.length === 0) return [];
  const original = files.read(configFile.path) ?? '';

  // Only a sync can tell whether a conversion is exact, so all are tried first.
  const written = writeVariants(context, candidates);
  const warnings: Warning[] = [];
  const model = await buildModel(readConfig(files, config.root), new RecordedInputs(files), (each) =>
    warnings.push(each),
  );
  const converted = candidates.filter((candidate) => {
    const { repository, method, root } = candidate;
    const methods = model.repositories.find(({ name }) => name === repository.name)?.methods;
    if (methods?.find(({ name }) => name === method.name)?.variants) return true;
    const mismatch = warnings.find(
      ({ kind, cause }) => kind === 'unconverted' && cause.startsWith(`${operationOf(context, candidate)} `),
    );
    reportNoVariant(
      root,
      repository,
      method,
      mismatch?.cause.replace(/^.*?\. /, '') ?? 'Its document is refused.',
      warn,
    );
    return false;
  });
  if (converted.length === candidates.length) return converted;

  for (const path of written) files.remove(path);
  files.write(configFile.path, original);
  if (converted.length > 0) writeVariants(context, converted);
  return converted;
}

function candidatesOf({ model, source, plan }: VariantContext, warn: Warn): Variant[] {
  return plan.roots.flatMap((root) => {
    const document = documentOf(root);
    return model.repositories.flatMap((repository) =>
      repository.methods
        .filter(
          ({ binding: { operation } }) => operation.source === source.name && operation.name === root.operation.name,
        )
        .flatMap((method) => {
          const obstacle =
            obstacleTo(method, repository) ??
            (document ? undefined : 'Its result contains itself, and a document has to end.');
          if (obstacle) reportNoVariant(root, repository, method, obstacle, warn);
          return document && !obstacle ? [{ repository, method, root, document }] : [];
        }),
    );
  });
}

function obstacleTo({ name, binding, variants }: Method, { methods }: Repository): string | undefined {
  const { operation, args, result, nullAs } = binding;
  if (variants) return 'It has variants already.';
  if (args || result || nullAs || (operation.protocol === 'http' && operation.chosen))
    return 'Its binding changes the arguments or the result.';
  // Binding a name takes every operation with that method name out of the repository's selection.
  const namesakes = methods.filter((each) => each.binding.operation.methodName === operation.methodName);
  const isNamedApart = namesakes.some(
    (each) => each.name !== operation.methodName && each.name === each.binding.operation.name,
  );
  return isNamedApart
    ? `Its repository has several operations called ${operation.methodName}; bind ${name} under "methods" first.`
    : undefined;
}

function reportNoVariant(
  { operation }: RootField,
  { className }: Repository,
  { name }: Method,
  reason: string,
  warn: Warn,
): void {
  const remedy = 'It stays on REST. To use the BFF, write a document and bind a method to it.';
  warn({
    ...operation.place(),
    kind: 'bff-no-variant',
    cause: `${className}.${name} gets no graphql variant. ${reason}`,
    remedy,
  });
}
