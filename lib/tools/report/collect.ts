import type { Link, PassSize, ReportData } from '../../../addon/report/data';
import type { Build } from '../../build';
import { slotsOf, type Program, type Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { describeStep, labelOf, pathsFrom } from '../../graph/why';
import type { Unit } from '../../project/layout';
import { passesFor, type Pass } from '../../project/options';
import { printStylesheets } from '../../rewrite/stylesheets';
import type { Progress } from '../../shared/progress';
import { unreachedUnits, unusedRules } from './findings';
import { sharesOf } from './shares';
import { measure, sizeOf, total, writtenCss } from './sizes';

/** Passes build on each other, so each is measured on top of those before it in this order. */
const ORDER: Pass[] = [
  'prune',
  'names',
  'values',
  'keyframes',
  'resolve',
  'overrides',
  'fold',
  'cluster',
  'order',
];

/** Builds for production, and once more for each pass, to see what it saves. */
export function collect(build: Build, progress: Progress): ReportData {
  const { program, styling, diagnostics } = build.optimized();
  const { project } = program.app;

  const { files, visits } = measure(program, styling);
  const shares = sharesOf(program, styling);
  const { units } = project.layout;
  const indices = new Map(units.map((unit, i) => [unit, i]));

  return {
    app: project.app.modulePrefix,
    written: sizeOf(writtenCss(program)),
    shipped: { ...total(files), files: files.length },
    steps: stepsOf(build, progress),
    routes: program.graph.entries.map((entry, i) => ({
      ...visits[i]!,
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

function stepsOf(build: Build, progress: Progress): PassSize[] {
  const { program } = build;
  const stepOf = (name: string, styling: Styling): PassSize => {
    const classes = program.sheets.flatMap(slotsOf).flatMap((slot) => styling.classesOf(slot));
    const { css } = printStylesheets(program, styling)[0]!;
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
      build.optimized('production', { split: false, optimize: switches }).styling,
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
