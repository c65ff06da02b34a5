import type { Program } from '../../compile/program';
import { neededBy, type Entry } from '../../graph/entries';
import { resolveCallee } from '../../graph/names';
import type { Unit } from '../../project/layout';
import { closure, groupBy, unique } from '../../shared/collections';
import { lastSegment } from '../../shared/names';
import { unitsByModule } from '../../split/scripts/needs';
import type { Misses } from './scripts';

/**
 * Says what a page missed, and what brings it into the route's first visit: a paragraph for each file
 * to edit. `end` is the route in which the page ended.
 */
export function describeMisses(program: Program, misses?: Misses, end?: string): string[] {
  if (!misses?.modules.length) return [];
  const { entries, edges } = program.graph;
  const entryOf = (route?: string): Entry | undefined =>
    entries.find(({ name }) => name === `route:${route}`);
  const entry = entryOf(misses.route) ?? entryOf(end);
  const owners = unitsByModule(program);

  // The page would have waited for what these routes need, had it not loaded everything.
  const due = new Set(
    [entry, entryOf(end)].flatMap((one) => (one ? [...neededBy(one, edges)] : [])),
  );
  const modules = misses.modules.filter((id, i) => i === 0 || !due.has(owners.get(id)!));
  const units = unique(modules.flatMap((id) => owners.get(id) ?? []));
  const comments = new Map(units.map((unit) => [unit, commentFor(unit, program, entry)]));
  const outer = outermost(units, program);

  const listed = outer.flatMap((unit) => comments.get(unit) ?? []);
  const paragraphs = Array.from(
    groupBy(listed, ({ file }) => file),
    ([file, found]) => {
      const names = found.map(({ name }) => name);
      return missed(names, `Add \`{{! import ${names.join(' ')} }}\` to ${file}.`);
    },
  );
  // No comment can name a route's template, or a component that is local to another route.
  const imported = modules.filter((id, i) => {
    const unit = owners.get(id);
    return unit ? outer.includes(unit) && !comments.get(unit) : i === 0;
  });
  if (imported.length === 0) return paragraphs;
  const imports = imported.map((id) => `import '${id}';`).join(' ');
  const script = nearestFirst(entry).flatMap(({ scripts }) => scripts)[0] ?? "the app's router";
  return [...paragraphs, missed(imported, `Add \`${imports}\` to ${script}.`)];
}

function missed(names: readonly string[], fix: string): string {
  return `  Asked for before its script had loaded: ${names.join(', ')}.\n    Fix: ${fix}`;
}

/** Without those that another of them brings in. */
function outermost(units: readonly Unit[], { graph }: Program): Unit[] {
  const targetsOf = (unit: Unit): Unit[] => graph.edges.from.get(unit)!.map(({ to }) => to);
  const reach = units.map((unit) => closure([unit], targetsOf));
  const brings = (i: number, j: number): boolean => reach[i]!.has(units[j]!);
  // Of those that bring each other in, the first stays.
  return units.filter((_, i) => !units.some((__, j) => brings(j, i) && (j < i || !brings(i, j))));
}

/** The route's own unit, and then those of its parents. */
function nearestFirst(entry?: Entry): Unit[] {
  const path = `${entry?.route?.name}.`;
  const depthOf = ({ name }: Unit): number =>
    name === 'application'
      ? 0
      : path.startsWith(`${name.replaceAll('/', '.')}.`)
        ? name.length
        : -1;
  return (entry?.roots ?? [])
    .filter((unit) => depthOf(unit) >= 0)
    .sort((a, b) => depthOf(b) - depthOf(a));
}

/** A template of the route in which an import comment can name a unit, and the name that it has there. */
function commentFor(
  unit: Unit,
  { app }: Program,
  entry?: Entry,
): { file: string; name: string } | undefined {
  for (const from of [...nearestFirst(entry), ...(entry?.reaches ?? [])]) {
    const name = [unit.name, lastSegment(unit.name)].find(
      (one) => resolveCallee(app.project.layout, one, from) === unit,
    );
    if (name && from.template) return { file: from.template, name };
  }
  return undefined;
}
