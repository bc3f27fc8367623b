import { compareText } from '../../../base/order.js';
import type { CallSite } from '../../../usage/call-site.js';
import type { ReviewedChange } from '../../review/reviewed-change.js';
import { projectHeading, sitesCell } from '../call-sites.js';
import { code, escaped, folded, MAX_ROWS, row, sections, table } from '../markdown-syntax.js';
import { atMost, counted, methodOf } from '../wording.js';
import { byMethod, effectOf, headingOf, type ChangeList } from './change-list.js';

// Together these keep a report well within the 65,536 characters of a pull-request comment.
const MAX_PROJECTS = 10;
const MAX_METHOD_ROWS = 30;
const MAX_CHANGES_PER_ROW = 3;
const MAX_OTHER_ROWS = 20;
const MAX_MESSAGE_LENGTH = 200;

interface Use {
  method: string;
  changes: ReviewedChange[];
  sites: CallSite[];
}

export function changeTables(list: ChangeList | undefined): string[] {
  if (!list) return [];
  const heading = [escaped(headingOf(list))];
  const changes = byMethod(list.changes).flatMap(([, own]) => own);
  if (!changes.some(({ usedBy }) => usedBy)) return sections(heading, changeTable(changes, MAX_ROWS));

  const {
    called = [],
    uncalled = [],
    safe = [],
  } = Object.groupBy(changes, ({ breaking, usedBy }) => {
    if (!breaking) return 'safe';
    return usedBy?.length ? 'called' : 'uncalled';
  });
  return sections(
    heading,
    ...projectTables(called),
    folded(
      `${counted(uncalled.length, 'breaking change')} in methods that nobody calls`,
      changeTable(uncalled, MAX_OTHER_ROWS),
    ),
    folded(counted(safe.length, 'safe change'), changeTable(safe, MAX_OTHER_ROWS)),
  );
}

function projectTables(changes: ReviewedChange[]): string[][] {
  const byProject = new Map<string | undefined, Use[]>();
  for (const [method, own] of byMethod(changes)) {
    for (const [project, sites] of Map.groupBy(own[0]?.usedBy ?? [], (site) => site.project))
      byProject.set(project, [...(byProject.get(project) ?? []), { method, changes: own, sites }]);
  }
  const isBroken = (uses: Use[]): number => Number(uses.some(({ changes: own }) => own.some((each) => !each.accepted)));
  const projects = [...byProject].sort(
    ([a, first], [b, second]) => isBroken(second) - isBroken(first) || compareText(a ?? '', b ?? ''),
  );
  const shown = projects.slice(0, MAX_PROJECTS);
  const rowsEach = Math.floor(MAX_METHOD_ROWS / shown.length);
  const tables = shown.map(([project, uses]) => {
    const rows = atMost(rowsEach, uses, useRow, (count) => row(`and ${counted(count, 'more method')}`, '', ''));
    return [projectHeading(project), '', ...table(['Method', 'Change', 'Called at'], rows)];
  });
  const others = projects.slice(MAX_PROJECTS).map(([project]) => project ?? 'code outside any project');
  const names = atMost(MAX_ROWS, others, escaped, (count) => `${count} more`);
  return [...tables, others.length > 0 ? [`Also affected: ${names.join(', ')}.`] : []];
}

function useRow({ method, changes, sites }: Use): string {
  const messages = atMost(
    MAX_CHANGES_PER_ROW,
    changes.toSorted((a, b) => Number(a.accepted ?? false) - Number(b.accepted ?? false)),
    (change) => `${effectCell(change)}: ${messageCell(change)}`,
    (count) => `and ${count} more`,
  );
  return row(code(method), messages.join('<br>'), sitesCell(sites));
}

function changeTable(changes: ReviewedChange[], mostRows: number): string[] {
  const rows = atMost(
    mostRows,
    changes,
    (change) => row(effectCell(change), code(methodOf(change)), messageCell(change)),
    (count) => row('', '', `and ${count} more`),
  );
  return rows.length > 0 ? table(['Effect', 'Method', 'Change'], rows) : [];
}

function effectCell(change: ReviewedChange): string {
  const effect = effectOf(change);
  return effect === 'breaking' ? `**${effect}**` : effect;
}

function messageCell({ message }: ReviewedChange): string {
  return escaped(message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message);
}
