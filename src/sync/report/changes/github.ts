import type { Place } from '../../../base/diagnostic.js';
import type { ReviewedChange } from '../../review/reviewed-change.js';
import { annotation, MAX_ANNOTATIONS, type Level } from '../annotations.js';
import { byRelevance, DOUBTS, locationOf } from '../call-sites.js';
import { atMost, counted, methodOf } from '../wording.js';
import { byMethod, effectOf, type ChangeList } from './change-list.js';

const MAX_CHANGES_PER_LINE = 12;
const LEVELS: Level[] = ['error', 'warning', 'notice'];

/** The calling lines come first, since GitHub shows only the first few annotations. */
export function changeAnnotations(list: ChangeList | undefined, schema: Place): string[] {
  return list ? [...atCallSites(list), ...atSchema(list, schema)] : [];
}

function atCallSites(list: ChangeList): string[] {
  const breaking = list.changes.filter((change) => change.breaking);
  const uses = byRelevance(breaking.flatMap((change) => (change.usedBy ?? []).map((site) => ({ ...site, change }))));
  const lines = [...Map.groupBy(uses, locationOf).values()].map((own) => ({
    own,
    level: levelOf(
      own.map(({ change }) => change),
      list,
    ),
  }));
  return atMost(
    MAX_ANNOTATIONS,
    lines.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level)),
    ({ own, level }) => {
      const [first] = own;
      if (!first) return [];
      const methods = new Set(own.map(({ change }) => methodOf(change)));
      const title = `Breaking change in ${methods.size > 1 ? `${methods.size} methods` : methodOf(first.change)}`;
      const messages = atMost(
        MAX_CHANGES_PER_LINE,
        own,
        ({ change }) => describe(change),
        (count) => `and ${count} more`,
      );
      const doubt = first.uncertain ? [`This line counts as a caller because ${DOUBTS[first.uncertain]}.`] : [];
      return annotation(level, first, title, [...messages, ...doubt].join('\n'));
    },
    (count) => `… and ${count} more calling lines`,
  );
}

function atSchema(list: ChangeList, schema: Place): string[] {
  return atMost(
    MAX_ANNOTATIONS,
    byMethod(list.changes),
    ([method, changes]) => {
      const level = levelOf(changes, list);
      const title = level === 'notice' ? `${method} changed` : `Breaking change in ${method}`;
      return annotation(level, schema, title, changes.map(describe).join('\n'));
    },
    (count) => `… and ${counted(count, 'more method')}`,
  );
}

function levelOf(changes: ReviewedChange[], { refused }: ChangeList): Level {
  if (changes.some((change) => refused.has(change))) return 'error';
  return changes.some((change) => effectOf(change) === 'breaking') ? 'warning' : 'notice';
}

function describe(change: ReviewedChange): string {
  return `${effectOf(change)}: ${methodOf(change)}: ${change.message}`;
}
