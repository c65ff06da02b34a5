import type { Link, PassSize, ReportData } from '../../../addon/report/data';
import type { Build } from '../../build';
import { allSlotsOf, type Program, type Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { describeStep, labelOf, pathsFrom } from '../../graph/why';
import type { Progress } from '../../project/host';
import type { Unit } from '../../project/layout';
import { passesFor, type Pass } from '../../project/options';
import { printedText } from '../../shared/css/print-css';
import { Memo } from '../../shared/memo';
import { sizeOf, Sizes, total } from '../../split/sizes';
import { unreachedUnits, unusedRules } from './findings';
import { sharedCauses } from './shared-css';
import { sharesOf } from './shares';
import { writtenCss } from './written';

/**
 * Passes build on each other, so each is measured on top of those before it. But for `names`, this
 * is the order in which they run, so each measure adds only one pass to the work of the last.
 */
const ORDER: Pass[] = [
  'prune',
  'names',
  'values',
  'keyframes',
  'overrides',
  'resolve',
  'cluster',
  'order',
];

/** Builds for production, and measures what each pass saves. */
export function collect(build: Build, progress: Progress): ReportData {
  const memo = new Memo();
  const { program, styling, diagnostics } = build.optimized('production', {}, memo);
  const { project } = program.app;

  const sizes = new Sizes(program, styling);
  const shares = sharesOf(program, styling);
  const { units } = project.layout;
  const indices = new Map(units.map((unit, i) => [unit, i]));

  return {
    app: project.app.modulePrefix,
    written: sizeOf(writtenCss(program)),
    shipped: sizes.whole,
    median: sizes.typical()?.median,
    summary: styling.summary,
    steps: stepsOf(build, memo, progress),
    sharedCauses: sharedCauses(program, styling),
    routes: program.graph.entries.map((entry) => ({
      ...sizes.visitTo(entry),
      reaches: linksOf(entry, program, indices),
    })),
    components: units.map((unit) => ({
      name: labelOf(unit).replace(/^component:/, ''),
      file: unit.stylesheet ?? unit.template ?? unit.scripts[0] ?? unit.path,
      bytes: Math.round(shares.get(unit) ?? 0),
    })),
    unusedRules: unusedRules(program, diagnostics),
    unreached: unreachedUnits(program),
  };
}

function stepsOf(build: Build, memo: Memo, progress: Progress): PassSize[] {
  const { program } = build;
  const slots = allSlotsOf(program);
  const stepOf = (name: string, styling: Styling): PassSize => {
    const classes = slots.map((slot) => styling.classesOf(slot).join(' ')).filter(Boolean);
    const css = printedText(styling.whole.parts.flat(), styling.isCompact);
    return { name, ...total([sizeOf(css), sizeOf(classes.join(' '))]) };
  };
  const wanted = passesFor(program.app.project.options, 'production');
  const passes = ORDER.filter((pass) => wanted?.has(pass));
  const names = wanted ? ['printing', ...passes] : [];

  const later = names.map((name, count) => {
    progress('Measuring each pass', count, names.length);
    const switches = Object.fromEntries(
      ORDER.map((pass) => [pass, passes.slice(0, count).includes(pass)]),
    );
    return stepOf(
      name,
      build.optimized('production', { split: false, optimize: switches }, memo).styling,
    );
  });
  return [stepOf('development', build.styling), ...later];
}

function linksOf(entry: Entry, { graph }: Program, indices: ReadonlyMap<Unit, number>): Link[] {
  return Array.from(pathsFrom(entry, graph), ([unit, path]): Link => {
    const [to, how, before] = [indices.get(unit)!, describeStep(path.at(-1)!) ?? '', path.at(-2)];
    return before ? [to, how, indices.get(before.unit)!] : [to, how];
  });
}
