import type { Plan } from '../../plan.js';
import type { ReviewedChange } from '../../review/reviewed-change.js';
import { methodOf } from '../wording.js';

/** API changes, for a reporter to word. */
export interface ChangeList {
  /** `since origin/main`. */
  period: string;
  changes: readonly ReviewedChange[];
  /** Those that fail the run. */
  refused: ReadonlySet<ReviewedChange>;
}

export type Effect = 'breaking' | 'accepted' | 'safe';

/** Undefined where there is nothing to say: no change, and nobody asked for any. */
export function changeListOf(
  { apiChanges, base }: Plan,
  refused: readonly ReviewedChange[] = [],
): ChangeList | undefined {
  if (apiChanges.length === 0 && base === undefined) return undefined;
  return { period: `since ${base ?? 'the last sync'}`, changes: apiChanges, refused: new Set(refused) };
}

export function effectOf({ breaking, accepted }: ReviewedChange): Effect {
  if (accepted) return 'accepted';
  return breaking ? 'breaking' : 'safe';
}

export function headingOf({ period, changes }: ChangeList): string {
  const count = (effect: Effect): number => changes.filter((change) => effectOf(change) === effect).length;
  const accepted = count('accepted') > 0 ? `, ${count('accepted')} accepted` : '';
  return `API changes ${period}: ${count('breaking')} breaking${accepted}, ${count('safe')} safe`;
}

/** The changes of each method. The methods that break come first, and of those the ones that are called. */
export function byMethod(changes: readonly ReviewedChange[]): [method: string, changes: ReviewedChange[]][] {
  const urgency = (own: ReviewedChange[]): number => {
    const breaking = own.find((change) => effectOf(change) === 'breaking');
    return breaking ? 1 + Math.sign(breaking.usedBy?.length ?? 0) : 0;
  };
  return [...Map.groupBy(changes, methodOf)].sort(([, a], [, b]) => urgency(b) - urgency(a));
}
