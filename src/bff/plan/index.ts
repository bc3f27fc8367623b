import { InputError, type Warn, type Warning } from '../../base/diagnostic.js';
import { asGraphqlName } from '../../model/conversion/names.js';
import type { HttpSource, OpenedSource } from '../../model/model.js';
import { NameScope } from '../../model/names.js';
import type { HttpOperation, OperationSummary } from '../../model/operation.js';
import { JoinPlanner } from './joins.js';
import type { BffPlan } from './plan.js';
import { rootFieldOf } from './roots.js';
import { TypePlanner } from './types.js';
import { whyNotInGraphql } from './unsupported.js';

export interface BffRequest {
  opened: OpenedSource;
  /** The operations that the source does not exclude. */
  offered: readonly OperationSummary[];
  selected: readonly OperationSummary[];
  existing: ExistingBff;
}

/** What earlier runs and the team have put there. */
export interface ExistingBff {
  typeNames: ReadonlySet<string>;
  rootFields: ReadonlySet<string>;
  /** The names of the operations that its data layer has. */
  operations: ReadonlySet<string>;
}

/** Plans what the selected operations add to a BFF. What GraphQL cannot express is reported. */
export async function planBff(request: BffRequest, warn: Warn): Promise<BffPlan> {
  const read = new Set(request.selected.map(({ name }) => name));
  const tried = new Set(read);
  // Each round finds the operations that its joins would call, and the next one has read them.
  for (;;) {
    const warnings: Warning[] = [];
    const source = await request.opened.build(read);
    if (source.protocol !== 'http') throw new Error(`A BFF needs a REST source, and ${source.name} is none.`);
    const { plan, unread } = planFrom(source, request, (warning) => warnings.push(warning));
    const untried = [...unread].filter((name) => !tried.has(name));
    if (untried.length === 0) {
      warnings.forEach((warning) => warn(warning));
      return plan;
    }
    for (const name of untried) {
      tried.add(name);
      if (await isReadable(name, request.opened, warn)) read.add(name);
    }
  }
}

function planFrom(source: HttpSource, request: BffRequest, warn: Warn): { plan: BffPlan; unread: Set<string> } {
  const { opened, offered, selected, existing } = request;
  const { definitions } = source;
  const selectedNames = new Set(selected.map(({ name }) => name));
  const operations = source.operations.filter(({ name }) => selectedNames.has(name));
  const expressible = operations.filter((operation) => {
    const reason = whyNotInGraphql(operation, definitions);
    const remedy = 'It stays on REST: keep calling it as before.';
    if (reason)
      warn({ ...operation.place(), kind: 'bff-stays-on-rest', cause: `${operation.name} ${reason}.`, remedy });
    return !reason;
  });

  let current: HttpOperation | undefined;
  const types = new TypePlanner(definitions, opened.schemaNames?.().values() ?? [], (label, reason) => {
    if (!current || existing.typeNames.has(label.replace(/\..*/, ''))) return;
    const remedy = "To select within it, declare it in the spec or an overlay, or give it a type in the BFF's schema.";
    warn({
      ...current.place(),
      kind: 'bff-json',
      cause: `${label} is ${reason}, so its type is the scalar JSON.`,
      remedy,
    });
  });
  const roots = [...rootNames(expressible, existing)].map(([operation, name]) => {
    current = operation;
    return rootFieldOf(name, operation, definitions, types);
  });

  const joins = new JoinPlanner({ source, offered, types, isNew: ({ name }) => !existing.typeNames.has(name), warn });
  joins.plan(roots);
  return { plan: { source, roots, joins: joins.joins, types: types.planned }, unread: joins.unread };
}

/** For the operations that the schema lacks. Each is named as its method is, or in full where several share that name. */
function rootNames(operations: HttpOperation[], existing: ExistingBff): Map<HttpOperation, string> {
  const namesOf = ({ methodName, name }: HttpOperation): [short: string, full: string] => [
    asGraphqlName(methodName, 'operation'),
    asGraphqlName(name, 'operation'),
  ];
  const added = operations.filter(
    (each) => !existing.operations.has(each.name) || !namesOf(each).some((name) => existing.rootFields.has(name)),
  );
  const namesakes = Map.groupBy(added, ({ methodName }) => methodName);
  const scope = new NameScope(existing.rootFields);
  return new Map(
    added.map((operation) => {
      const [short, full] = namesOf(operation);
      const isShared = namesakes.get(operation.methodName)?.length !== 1 || existing.rootFields.has(short);
      return [operation, scope.claim(isShared ? full : short)];
    }),
  );
}

/** A fault in an operation that nobody selected stops nothing. */
async function isReadable(name: string, opened: OpenedSource, warn: Warn): Promise<boolean> {
  try {
    await opened.build(new Set([name]));
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const fault of error.diagnostics)
      warn({ ...fault, kind: 'bff-link', remedy: `No join calls ${name}. ${fault.remedy}` });
    return false;
  }
}
