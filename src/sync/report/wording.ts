// The sentences that all reporters share.
import { posix } from 'node:path';
import { formatDiagnostic, type Warning } from '../../base/diagnostic.js';
import type { ApiChange } from '../../model/changes/change.js';
import { LOCK_FILE } from '../lock/lock.js';
import { handEditsOf, isInSync, type FileChange, type Plan, type Reason } from '../plan.js';
import type { Report } from './report.js';

const WARNINGS_PER_KIND = 3;
const LONG_RUN_SECONDS = 2;

const REASONS: Record<Reason, string> = {
  'schema-changed': 'schema changed',
  'config-changed': 'config changed',
  'templates-changed': 'templates changed',
  'plugin-upgraded': 'plugin upgraded',
  'formatter-changed': 'formatter changed',
  'hand-edited': 'edited by hand',
  missing: 'missing',
  stale: 'stale',
  'out-of-date': 'out of date',
};

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function reasonOf({ reason, action }: FileChange): string {
  if (action === 'create' && reason !== 'missing') return `new, ${REASONS[reason]}`;
  return action === 'delete' && reason !== 'stale' ? `stale, ${REASONS[reason]}` : REASONS[reason];
}

/** The first few of a list, and a line for the rest. */
export function atMost<T>(
  most: number,
  items: readonly T[],
  lines: (item: T) => string | string[],
  rest: (count: number) => string,
): string[] {
  return [...items.slice(0, most).flatMap(lines), ...(items.length > most ? [rest(items.length - most)] : [])];
}

export function whereEditBelongs(path: string): string {
  const repository = /(?:^|\/)src\/lib\/repositories\/([^/]+)\/[^/]+$/.exec(path)?.[1];
  if (path.endsWith('.spec.ts')) return 'Tests of your own belong in a spec file without ".gen." in its name.';
  if (path.endsWith('.md')) return 'Notes of your own belong in README.md.';
  if (repository)
    return `The edit belongs in ${repository}.repository.ts beside it, in the schema or in data-layer.json.`;
  if (path.includes('src/lib/contracts/')) return 'The edit belongs in the schema, or in a mapper of the repository.';
  if (path.includes('src/lib/data-access/'))
    return "The edit belongs in the client's options, an interceptor or a link.";
  return 'The edit belongs in a file without ".gen." in its name, such as src/index.ts.';
}

/** One line for each file. Hand edits come first, since they need a decision. */
export function describeChanges(plan: Plan): string[] {
  return byUrgency(plan).map((change) => `${change.path}: ${reasonOf(change)}`);
}

export function byUrgency(plan: Plan): FileChange[] {
  return [...handEditsOf(plan), ...plan.changes.filter((change) => change.reason !== 'hand-edited')];
}

/** The first few warnings of each kind, and how many there are beyond them. */
export function summariseWarnings(warnings: readonly Warning[]): { kind: string; shown: Warning[]; more: number }[] {
  return [...Map.groupBy(warnings, (warning) => warning.kind)].map(([kind, all]) => {
    const distinct = [...new Map(all.map((each) => [`${each.file}#${each.pointer}\n${each.cause}`, each])).values()];
    return {
      kind,
      shown: distinct.slice(0, WARNINGS_PER_KIND),
      more: Math.max(0, distinct.length - WARNINGS_PER_KIND),
    };
  });
}

export function warningLines(warnings: readonly Warning[]): string[] {
  return summariseWarnings(warnings).flatMap(({ kind, shown, more }) => [
    ...shown.map((warning) => `warning: ${formatDiagnostic(warning)}`),
    ...(more > 0 ? [`warning: and ${more} more of this kind (${kind}).`] : []),
  ]);
}

export function orphanNotices({ orphans }: Plan): string[] {
  return orphans.map(
    (path) =>
      `${path} was edited, so it stays, but what it builds on is no longer generated. Delete it or move its code.`,
  );
}

/** A lock that is behind is no drift, but it makes every check slow. */
export function lockNotices(plan: Plan, syncCommand: string): string[] {
  if (!plan.nextLock || !isInSync(plan)) return [];
  const { state } = plan.foundLock;
  const lock = posix.join(plan.library, LOCK_FILE);
  return [
    `${lock} is ${state === 'intact' ? 'behind' : state}, which makes this check slower. ${syncCommand} updates it.`,
  ];
}

export function methodOf({ repository, method }: Pick<ApiChange, 'repository' | 'method'>): string {
  return `${repository}.${method}`;
}

export function libraryName(library: string): string {
  return library === '.' ? 'The data layer' : library;
}

export function fixCommand({ plan, commands }: Report): string {
  return plan && handEditsOf(plan).length > 0 ? `${commands.sync} --force` : commands.sync;
}

/** The one line that ends a run. */
export function summaryOf(report: Report): string {
  const time = report.seconds > LONG_RUN_SECONDS ? ` Took ${report.seconds.toFixed(1)} s.` : '';
  const fix = report.command === 'check' && report.plan && !isInSync(report.plan) ? ` Run: ${fixCommand(report)}` : '';
  return `${libraryName(report.library)} ${outcomeOf(report)}${time}${fix || acceptAdvice(report)}`;
}

function acceptAdvice({ refused = [], plan, commands }: Report): string {
  if (refused.length === 0 || plan?.base === undefined) return '';
  return ` If ${refused.length === 1 ? 'it is' : 'they are'} meant, run: ${commands.accept} --base=${plan.base}`;
}

function outcomeOf(report: Report): string {
  const { plan, command, errors } = report;
  if (!plan || errors.length > 0)
    return `was not ${command === 'sync' ? 'synced' : 'checked'}: ${counted(errors.length, 'error')}.`;
  if (isInSync(plan)) {
    if (report.refused?.length) return `is in sync, but has ${counted(report.refused.length, 'breaking change')}.`;
    return `is in sync: ${counted(plan.fileCount, 'file')}.`;
  }
  if (command === 'check') return `is out of date: ${counted(plan.changes.length, 'file')}.`;
  const count = (action: FileChange['action']): number => plan.changes.filter((each) => each.action === action).length;
  const unchanged = plan.fileCount - count('create') - count('update');
  return `is synced: ${count('create')} created, ${count('update')} updated, ${count('delete')} deleted, ${unchanged} unchanged.`;
}
