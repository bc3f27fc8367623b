import type { CallSite } from '../../../usage/call-site.js';
import { byRelevance, describeSite } from '../call-sites.js';
import { atMost, counted } from '../wording.js';
import { byMethod, effectOf, headingOf, type ChangeList } from './change-list.js';

const MAX_METHODS = 40;
const MAX_CHANGES_PER_METHOD = 12;
const MAX_CALLERS_PER_METHOD = 10;
const EFFECT_WIDTH = 'breaking'.length;
/** Up to the column after the effect. */
const INDENT = `  ${' '.repeat(EFFECT_WIDTH)}  `;

export function changeLines(list: ChangeList | undefined): string[] {
  if (!list) return [];
  const methods = atMost(
    MAX_METHODS,
    byMethod(list.changes),
    ([method, changes]) => [
      ...atMost(
        MAX_CHANGES_PER_METHOD,
        changes,
        (change) => `  ${effectOf(change).padEnd(EFFECT_WIDTH)}  ${method}: ${change.message}`,
        (count) => `${INDENT}${method}: and ${count} more`,
      ),
      ...callerLines(
        changes[0]?.usedBy,
        changes.some(({ breaking }) => breaking),
      ),
    ],
    (count) => `  … and ${counted(count, 'more method')}; --reporter=json lists them`,
  );
  return [headingOf(list), ...methods];
}

function callerLines(sites: CallSite[] | undefined, isBreaking: boolean): string[] {
  if (!sites) return [];
  if (sites.length === 0) return isBreaking ? [`${INDENT}  nobody calls it`] : [];
  return atMost(
    MAX_CALLERS_PER_METHOD,
    byRelevance(sites),
    (site) => `${INDENT}  used at ${describeSite(site)}`,
    (count) => `${INDENT}  and at ${count} more places`,
  );
}
