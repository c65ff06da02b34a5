import path from 'node:path';
import type { BlockingCss, FirstVisit } from '../../../addon/report/data';
import { Pipeline } from '../../build';
import { withSlashes } from '../../project/disk';
import { Files } from '../../project/files';
import type { Project } from '../../project/project';
import { diagnoseOption } from '../../project/settings';
import { isError, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { formatDiagnostics, printable, tally, toRecord } from '../../shared/diagnostics/format';
import { didYouMean } from '../../shared/diagnostics/suggest';
import { Sizes } from '../../split/sizes';
import { measureBlockingCss } from '../global/blocking-css';
import { surveyGlobalCss } from '../global/survey';
import { BUILT_FLAG, ENTRY_FLAG, UsageError, type Command } from './command';
import { formatSurvey } from './survey';
import { print, printCommand, printError, progress } from './terminal';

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
      help: 'limit the gzipped scoped CSS of a first visit to that route, or to every route; repeatable',
    },
    'page-budget': { value: '[ROUTE=]BYTES', help: 'the same for all CSS, with vendor and global' },
    built: BUILT_FLAG,
  },
  examples: [
    '--max-warnings 0',
    '--budget 8kB --budget posts.show=12000',
    '--json',
    '--format github',
    '--global',
    '--page-budget 30kB --built dist',
  ],

  async run(root, flags) {
    const format = flags.choice(
      'format',
      flags.has('json') ? ['json'] : ['text', 'json', 'github'],
    );
    const allowed = flags.counts('max-warnings').at(-1) ?? Infinity;
    const budgetsBy = (flag: string, option: BudgetOption): object | false =>
      flags.has(flag) && {
        [option]: Object.fromEntries(flags.all(flag).map((given) => budgetOf(given, flag))),
      };
    const budgets = {
      ...budgetsBy('budget', 'budgets'),
      ...budgetsBy('page-budget', 'pageBudgets'),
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

    const { project } = program.app;
    const { budgets: ofScoped, pageBudgets } = project.options;
    const built = flags.built(pageBudgets && path.join(root, 'dist'));
    const isMeasured = (ofScoped || pageBudgets || global) && !diagnostics.some(isError);
    if (isMeasured) progress('Optimizing');
    const styling = isMeasured ? build.optimized().styling : undefined;
    const sizes = styling && ofScoped && new Sizes(program, styling);
    const visits = sizes && program.graph.entries.map((entry) => sizes.visitTo(entry));
    if (visits) diagnostics.push(...overBudget(visits, project));
    const blocking =
      styling && (pageBudgets || global) && measureBlockingCss(program, styling, built);
    if (blocking && pageBudgets) diagnostics.push(...overPageBudget(blocking, project));

    if (format === 'json') {
      print(
        JSON.stringify(
          { diagnostics: diagnostics.map(toRecord), visits, global, blocking },
          null,
          2,
        ),
      );
    } else {
      if (diagnostics.length > 0) printError(`${formatDiagnostics(diagnostics)}\n`);
      if (format === 'github') for (const one of diagnostics) printCommand(annotationOf(one, root));
      if (global && blocking) print(`${formatSurvey(global, blocking)}\n`);
      else if (flags.has('global')) printError('Fix the errors to see what --global finds.\n');
      print(tally(diagnostics));
    }
    return diagnostics.some(isError) || diagnostics.length > allowed ? 1 : 0;
  },
};

type BudgetOption = 'budgets' | 'pageBudgets';

function budgetOf(given: string, flag: string): [route: string, bytes: number] {
  const [, route = '*', amount, kilo] = /^(?:(.+)=)?(\d+(?:\.\d+)?)(k)?b?$/i.exec(given) ?? [];
  if (amount === undefined)
    throw new UsageError(
      `--${flag} takes a size such as 8000, 8kB or posts.show=8kB, not \`${given}\`.`,
    );
  return [route, Math.round(Number(amount) * (kilo ? 1000 : 1))];
}

/** An error for each first visit that is over its budget, and for each budget that names no entry point. */
export function overBudget(
  visits: readonly FirstVisit[],
  { options, files }: Project,
  option: BudgetOption = 'budgets',
): Diagnostic[] {
  const budgets = new Map(Object.entries(options[option] ?? {}));
  const [counting, name] =
    option === 'budgets' ? ['', 'budget'] : [' with its global CSS', 'page budget'];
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
    const message = `A first visit to ${visit.name} needs ${visit.gzip} bytes of gzipped CSS${counting}, and its ${name} is ${budgets.get(key)}.`;
    const fix = 'Run `stylegraph report` to see what it reaches, or raise the budget.';
    return { ...diagnoseOption(files, { key, message, fix }), code: 'over-budget' };
  });
  return [...unknown, ...over];
}

/** The sources don't show all of a page's CSS, so a budget would pass there when it shouldn't. */
function overPageBudget({ visits, isFromSources }: BlockingCss, project: Project): Diagnostic[] {
  if (!isFromSources) return overBudget(visits, project, 'pageBudgets');
  const message = 'Page budgets are checked in a finished build, and the app has none in dist/.';
  const fix = 'Build the app for production first. If its output is elsewhere, add `--built DIR`.';
  return [diagnoseOption(project.files, { key: 'pageBudgets', message, fix })];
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
