import { posix } from 'node:path';
import { formatDiagnostic } from '../../base/diagnostic.js';
import { sortedBy } from '../../base/order.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import type { CallSite } from '../../usage/call-site.js';
import { annotation, diagnosticLine, MAX_ANNOTATIONS } from './annotations.js';
import { byRelevance, describeSite, DOUBTS, locationOf, projectHeading, sitesCell } from './call-sites.js';
import { jsonLine } from './json.js';
import { code, escaped, fenced, folded, MAX_ROWS, row, sections, table } from './markdown-syntax.js';
import type { Outcome, Reporters } from './run-reported.js';
import { atMost, counted, libraryName, methodOf } from './wording.js';

/** Leaves most of a pull request comment to the table of all methods. */
const MAX_DEPRECATED_ROWS = MAX_ROWS / 4;

export interface MethodUsage {
  repository: string;
  method: string;
  deprecated: boolean;
  usedBy: CallSite[];
}

export interface UsageReport extends Outcome {
  methods: MethodUsage[];
  notices: string[];
}

const DEPRECATED = 'Deprecated, and still called';
const UNUSED = 'Nobody calls';
const UNCERTAIN = 'Counted as callers, to be safe';

export const USAGE_REPORTERS: Reporters<UsageReport> = {
  text: textReport,
  json: (report) => jsonLine('usage', report),
  github: githubReport,
  markdown: markdownReport,
};

function textReport(report: UsageReport): string[] {
  const withSites = (each: MethodUsage): string[] => [
    methodOf(each),
    ...each.usedBy.map((site) => `  ${describeSite(site)}`),
  ];
  const part = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [`${heading}:`, ...lines.map((line) => `  ${line}`)] : [];
  const { used, deprecated, unused } = sorted(report);
  return [
    ...sections(
      used.flatMap(withSites),
      part(DEPRECATED, deprecated.flatMap(withSites)),
      part(UNUSED, unused.map(methodOf)),
      part(
        UNCERTAIN,
        doubtsOf(report).map(({ site, sentence }) => `${locationOf(site)}  ${sentence}`),
      ),
    ),
    ...report.notices,
    summaryOf(report),
  ];
}

function githubReport(report: UsageReport): string[] {
  const config = { file: posix.join(report.library, CONFIG_FILE) };
  const { deprecated, unused } = sorted(report);
  const calls = deprecated.flatMap((each) => each.usedBy.map((site) => ({ ...site, method: methodOf(each) })));
  const more = (count: number): string => `… and ${count} more`;
  return [
    ...report.errors.map((error) => diagnosticLine('error', error)),
    ...atMost(
      MAX_ANNOTATIONS,
      byRelevance(calls),
      (call) =>
        annotation(
          'warning',
          call,
          'Deprecated method',
          `${call.method} is deprecated, and ${call.uncertain ? 'may be' : 'is'} used here.`,
        ),
      more,
    ),
    ...(unused.length > 0
      ? [annotation('notice', config, UNUSED, atMost(MAX_ROWS, unused, methodOf, more).join('\n'))]
      : []),
    ...atMost(
      MAX_ANNOTATIONS,
      doubtsOf(report),
      ({ site, sentence }) => annotation('notice', site, UNCERTAIN, sentence),
      more,
    ),
    ...report.notices.map((notice) => annotation('notice', config, 'nx-data-layer', notice)),
    summaryOf(report),
  ];
}

function markdownReport(report: UsageReport): string[] {
  const { used, deprecated, unused } = sorted(report);
  const list = (items: string[]): string[] =>
    atMost(
      MAX_ROWS,
      items,
      (item) => `- ${item}`,
      (count) => `- and ${count} more`,
    );
  const doubts = doubtsOf(report).map(({ site, sentence }) => `${code(locationOf(site))}: ${sentence}`);
  return sections(
    [`### ${escaped(summaryOf(report))}`],
    fenced('text', report.errors.map(formatDiagnostic)),
    ...projectTables(used),
    deprecated.length > 0 ? [`#### ${DEPRECATED}`, '', ...usageTable(deprecated, MAX_DEPRECATED_ROWS)] : [],
    folded(`${UNUSED} ${counted(unused.length, 'method')}`, list(unused.map((each) => code(methodOf(each))))),
    folded(UNCERTAIN, list(doubts)),
    list(report.notices.map(escaped)),
  );
}

function projectTables(used: MethodUsage[]): string[][] {
  const uses = used.flatMap((each) =>
    [...Map.groupBy(each.usedBy, ({ project }) => project)].map(([project, usedBy]) => ({ ...each, project, usedBy })),
  );
  const projects = sortedBy(
    Map.groupBy(uses, ({ project }) => project),
    ([project]) => project ?? '',
  );
  const shown = projects.slice(0, MAX_ROWS / 2);
  const rowsEach = Math.floor(MAX_ROWS / shown.length);
  return [
    ...shown.map(([project, own]) => [projectHeading(project), '', ...usageTable(own, rowsEach)]),
    projects.length > shown.length ? [`And ${counted(projects.length - shown.length, 'more project')}.`] : [],
  ];
}

function usageTable(methods: MethodUsage[], mostRows: number): string[] {
  const rows = atMost(
    mostRows,
    methods,
    (each) => row(code(methodOf(each)), sitesCell(each.usedBy)),
    (count) => row(`and ${count} more`, ''),
  );
  return table(['Method', 'Called at'], rows);
}

function sorted({ methods }: UsageReport): Record<'used' | 'deprecated' | 'unused', MethodUsage[]> {
  const { used = [], unused = [] } = Object.groupBy(methods, ({ usedBy }) => (usedBy.length > 0 ? 'used' : 'unused'));
  return { used, deprecated: used.filter(({ deprecated }) => deprecated), unused };
}

/** Each line that counts as a caller without being a call, and why. */
function doubtsOf({ methods }: UsageReport): { site: CallSite; sentence: string }[] {
  const uncertain = methods.flatMap(({ repository, usedBy }) =>
    usedBy.filter((site) => site.uncertain).map((site) => ({ site, repository })),
  );
  const byLine = [...Map.groupBy(uncertain, ({ site }) => locationOf(site)).values()];
  const doubts = byLine.flatMap((own) => {
    const site = own[0]?.site;
    if (!site?.uncertain) return [];
    const repositories = [...new Set(own.map(({ repository }) => repository))];
    const owner = repositories.length > 1 ? `${repositories.length} repositories` : repositories.join();
    return [{ site, sentence: `May use ${counted(own.length, 'method')} of ${owner}: ${DOUBTS[site.uncertain]}.` }];
  });
  return sortedBy(doubts, ({ site }) => site.file);
}

function summaryOf(report: UsageReport): string {
  const { library, errors, methods } = report;
  if (errors.length > 0) return `${libraryName(library)} was not analysed: ${counted(errors.length, 'error')}.`;
  const { used, deprecated, unused } = sorted(report);
  const counts = `${used.length} used, ${deprecated.length} of them deprecated, and ${unused.length} unused`;
  return `${libraryName(library)} has ${counted(methods.length, 'method')}: ${counts}.`;
}
