// How all reporters speak of call sites.
import type { CallSite, Uncertainty } from '../../usage/call-site.js';
import { code, escaped } from './markdown-syntax.js';
import { atMost } from './wording.js';

const MAX_PER_CELL = 3;

export const DOUBTS: Record<Uncertainty, string> = {
  'dynamic-name': 'the method is chosen by a dynamic name',
  escaped: 'the repository escapes analysis',
  interface: 'the repository is given a type that has this method',
  unresolved: 'the name cannot be resolved',
};

export function locationOf({ file, line }: CallSite): string {
  return `${file}:${line}`;
}

/** `apps/web/src/cart.spec.ts:12 (web, test)`. */
export function describeSite(site: CallSite): string {
  const remarks = [site.project, site.test && 'test', site.uncertain && `possibly: ${DOUBTS[site.uncertain]}`];
  const given = remarks.filter(Boolean).join(', ');
  return given ? `${locationOf(site)} (${given})` : locationOf(site);
}

/** For a list that will be cut short: what is certain and is no test comes first. */
export function byRelevance<Site extends CallSite>(sites: readonly Site[]): Site[] {
  const rank = ({ uncertain, test }: CallSite): number => (uncertain ? 2 : 0) + (test ? 1 : 0);
  return sites.toSorted((a, b) => rank(a) - rank(b));
}

/** The first few, for a cell of a Markdown table. */
export function sitesCell(sites: readonly CallSite[]): string {
  const describe = (site: CallSite): string => {
    const remarks = [site.test && 'test', site.uncertain && 'possibly'].filter(Boolean).join(', ');
    return code(locationOf(site)) + (remarks && ` (${remarks})`);
  };
  return atMost(MAX_PER_CELL, byRelevance(sites), describe, (count) => `and ${count} more`).join('<br>');
}

export function projectHeading(project: string | undefined): string {
  return `#### ${project === undefined ? 'Outside any project' : escaped(project)}`;
}
