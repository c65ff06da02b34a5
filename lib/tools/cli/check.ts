import { Pipeline } from '../../build';
import { Files } from '../../project/files';
import { isError } from '../../shared/diagnostics/diagnostic';
import { formatDiagnostics, tally, toRecord } from '../../shared/diagnostics/format';
import { Sizes } from '../../split/sizes';
import { surveyGlobalCss } from '../global/survey';
import { overBudget } from '../report/budgets';
import { ENTRY_FLAG, UsageError, type Command } from './command';
import { annotationOf } from './github';
import { formatSurvey } from './global-findings';
import { print, printError, progress } from './terminal';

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
      help: 'the most gzipped CSS for a first visit, to that route or to any; repeatable',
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
      if (format === 'github') for (const one of diagnostics) print(annotationOf(one, root));
      if (global) print(`${formatSurvey(global)}\n`);
      else if (flags.has('global')) printError('Mend the errors to see what --global finds.\n');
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
