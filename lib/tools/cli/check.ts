import path from 'node:path';
import type { FirstVisit, GlobalGroup, GlobalRule, GlobalSurvey } from '../../../addon/report/data';
import { Pipeline } from '../../build';
import { withSlashes } from '../../project/disk';
import { Files } from '../../project/files';
import type { Project } from '../../project/project';
import { diagnoseOption } from '../../project/settings';
import { sum } from '../../shared/collections';
import { isError, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import {
  counted,
  formatDiagnostics,
  printable,
  tally,
  toRecord,
} from '../../shared/diagnostics/format';
import { didYouMean } from '../../shared/diagnostics/suggest';
import { Sizes } from '../../split/sizes';
import { surveyGlobalCss } from '../global/survey';
import { ENTRY_FLAG, UsageError, type Command } from './command';
import { print, printCommand, printError, progress, table } from './terminal';

const [MOST_COLUMNS, MOST_PACKAGES] = [70, 3];

export const check: Command = {
  summary: 'Report errors, warnings and routes that are over budget, and write nothing.',
  flags: {
    entry: ENTRY_FLAG,
    format: { value: 'NAME', help: 'text, json, or github for annotations on a pull request' },
    json: { help: 'the same as --format json' },
    global: { help: 'also list the global rules that seem unused, or are ready to be scoped' },
    'max-warnings': { value: 'N', help: 'fail when there are more than N warnings' },
    budget: {
      value: '[ROUTE=]BYTES',
      help: 'limit the gzipped CSS of a first visit to that route, or to every route; repeatable',
    },
  },
  examples: [
    '--max-warnings 0',
    '--budget 8kB --budget posts.show=12000',
    '--json',
    '--format github',
    '--global',
  ],

  async run(root, flags) {
    const format = flags.choice(
      'format',
      flags.has('json') ? ['json'] : ['text', 'json', 'github'],
    );
    const allowed = flags.counts('max-warnings').at(-1) ?? Infinity;
    const budgets = flags.has('budget') && {
      budgets: Object.fromEntries(flags.all('budget').map(budgetOf)),
    };
    const pipeline = new Pipeline(
      'production',
      { ...flags.options(), ...budgets },
      { progress, onlyReads: true },
    );
    const build = await pipeline.check(new Files(root));
    const { program, diagnostics } = build;

    // A template that doesn't parse would make its global classes look unused.
    const isSurveyed = flags.has('global') && !diagnostics.some(isError);
    if (isSurveyed) progress('Reading addons');
    const global = isSurveyed ? surveyGlobalCss(program) : undefined;

    const isMeasured = program.app.project.options.budgets && !diagnostics.some(isError);
    if (isMeasured) progress('Optimizing');
    const sizes = isMeasured ? new Sizes(program, build.optimized().styling) : undefined;
    const visits = sizes && program.graph.entries.map((entry) => sizes.visitTo(entry));
    if (visits) diagnostics.push(...overBudget(visits, program.app.project));

    if (format === 'json') {
      print(JSON.stringify({ diagnostics: diagnostics.map(toRecord), visits, global }, null, 2));
    } else {
      if (diagnostics.length > 0) printError(`${formatDiagnostics(diagnostics)}\n`);
      if (format === 'github') for (const one of diagnostics) printCommand(annotationOf(one, root));
      if (global) print(`${formatSurvey(global)}\n`);
      else if (flags.has('global')) printError('Fix the errors to see what --global finds.\n');
      print(tally(diagnostics));
    }
    return diagnostics.some(isError) || diagnostics.length > allowed ? 1 : 0;
  },
};

function budgetOf(given: string): [route: string, bytes: number] {
  const [, route = '*', amount, kilo] = /^(?:(.+)=)?(\d+(?:\.\d+)?)(k)?b?$/i.exec(given) ?? [];
  if (amount === undefined)
    throw new UsageError(
      `--budget takes a size such as 8000, 8kB or posts.show=8kB, not \`${given}\`.`,
    );
  return [route, Math.round(Number(amount) * (kilo ? 1000 : 1))];
}

/** An error for each first visit that is over its budget, and for each budget that names no entry point. */
export function overBudget(
  visits: readonly FirstVisit[],
  { options, files }: Project,
): Diagnostic[] {
  const budgets = new Map(Object.entries(options.budgets ?? {}));
  const keysOf = ({ name }: FirstVisit): string[] => [name, name.replace(/^\w+:/, ''), '*'];
  const known = new Set(visits.flatMap(keysOf));

  const unknown = [...budgets.keys()]
    .filter((key) => !known.has(key))
    .map((key) =>
      diagnoseOption(files, {
        key,
        message: `The budget \`${key}\` matches no route or entry of this app.`,
        fix: didYouMean(key, known, 'Run `stylegraph graph` to see their names.'),
      }),
    );
  const over = visits.flatMap((visit): Diagnostic | [] => {
    const key = keysOf(visit).find((one) => budgets.has(one));
    if (key === undefined || visit.gzip <= budgets.get(key)!) return [];
    const message = `A first visit to ${visit.name} needs ${visit.gzip} bytes of gzipped CSS, and its budget is ${budgets.get(key)}.`;
    const fix = 'Run `stylegraph report` to see what it reaches, or raise the budget.';
    return { ...diagnoseOption(files, { key, message, fix }), code: 'over-budget' };
  });
  return [...unknown, ...over];
}

/**
 * A diagnostic as a workflow command, which GitHub shows on that line of a pull request. Its path is
 * from the repository's root, which need not be the app's.
 *
 *     ::warning file=web/app/components/card.css,line=3,col=1,title=stylegraph unused-rule::…
 */
function annotationOf(diagnostic: Diagnostic, root: string): string {
  const { severity, code, message, fix, file, line, column } = toRecord(diagnostic);
  const repository = process.env['GITHUB_WORKSPACE'] ?? '.';
  const relative = withSlashes(path.relative(repository, path.resolve(root, file)));
  const place = `file=${escape(relative, /[%:,\p{Cc}]/gu)},line=${line},col=${column}`;
  const text = escape(`${printable(message)}\nFix: ${printable(fix)}`, /[%\r\n]/g);
  return `::${severity} ${place},title=stylegraph ${code}::${text}`;
}

function escape(text: string, characters: RegExp): string {
  return text.replace(characters, encodeURIComponent);
}

/** What `check --global` prints. */
function formatSurvey(survey: GlobalSurvey): string {
  const { unused, scopable, unread, notInstalled } = survey;
  const amountOf = (groups: readonly GlobalGroup[]): string =>
    sizeOf(
      sum(groups, ({ rules }) => rules.length),
      sum(groups, ({ bytes }) => bytes),
    );
  const paragraphs = [
    ...section(
      'Global rules with a class that no template or script mentions',
      unused,
      ({ line, bytes, selector, missing }) => [
        `line ${line}`,
        bytes,
        cut(selector),
        `no ${cut(missing!.join(', '))}`,
      ],
    ),
    ...section('Global rules that only one template can match', scopable, (rule) => [
      `${rule.file}:${rule.line}`,
      rule.bytes,
      cut(rule.selector),
    ]),
    [
      `Global CSS: ${sizeOf(survey.rules, survey.bytes)}`,
      `Probably unused: ${amountOf(unused)}`,
      `Ready to be scoped: ${amountOf(scopable)}`,
    ].join('\n'),
  ];
  if (unused.length > 0)
    paragraphs.push(
      'A class could still come from data, as in `class={{@post.status}}` or HTML from a server. Check before you delete a rule.',
    );
  if (unused.length > 0 && notInstalled.length > 0) {
    const more = notInstalled.length - MOST_PACKAGES;
    const names =
      notInstalled.slice(0, MOST_PACKAGES).join(', ') + (more > 0 ? ` and ${more} more` : '');
    paragraphs.push(
      `These packages are not installed, so the classes that they use count as unused: ${names}.`,
    );
  }
  if (unread.length > 0)
    paragraphs.push(
      `These could not be read, and were skipped:\n${table(unread.map((line) => [line]))}`,
    );
  return paragraphs.join('\n\n');
}

function section(
  title: string,
  groups: readonly GlobalGroup[],
  rowOf: (rule: GlobalRule) => (string | number)[],
): string[] {
  const lists = groups.map(
    ({ file, rules, bytes }) =>
      `${printable(file)}: ${sizeOf(rules.length, bytes)}\n${table(rules.map(rowOf))}`,
  );
  return lists.length > 0 ? [`${title}:`, ...lists] : [];
}

function sizeOf(rules: number, bytes: number): string {
  return `${counted(rules, 'rule')}, ${counted(bytes, 'byte')}`;
}

function cut(text: string): string {
  return text.length > MOST_COLUMNS ? `${text.slice(0, MOST_COLUMNS - 1)}…` : text;
}
