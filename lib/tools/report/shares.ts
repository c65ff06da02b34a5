// Says whose the bytes of production's CSS are: by component, and by why every first visit has them.

import type { SharedCause } from '../../../addon/report/data';
import { fileFor, type Program, type Sheet, type Styling } from '../../compile/program';
import { labelOf, pathsFrom, type Step } from '../../graph/why';
import { needsOwnElement } from '../../optimize/rules/our-classes';
import type { Unit } from '../../project/layout';
import { append, compareText, sum, unique, upsert } from '../../shared/collections';
import { isRule, type Item, type Origin } from '../../shared/css/items';
import { printedBytes } from '../../shared/css/print-css';
import { counted } from '../../shared/diagnostics/format';
import { visitsOf } from '../../split/visits';

type Reason = Omit<SharedCause, 'bytes'>;

const MOST_CAUSES = 12;

/** Divides the bytes of each production rule evenly among the units whose rules it was made of. */
export function sharesOf({ sheets, graph }: Program, { whole }: Styling): Map<Unit, number> {
  const owners = new Map<string, Unit[][]>();
  for (const { items, units } of sheets) {
    const reached = units.filter((unit) => graph.reachable.has(unit));
    for (const { origin } of items)
      append(owners, keyOf(origin), reached.length > 0 ? reached : [...units]);
  }

  const shares = new Map<Unit, number>();
  for (const item of whole.parts.flat()) {
    const units = originsOf(item).flatMap((origin) => owners.get(keyOf(origin))?.flat() ?? []);
    const share = bytesOf(item) / units.length;
    for (const unit of units) shares.set(unit, (shares.get(unit) ?? 0) + share);
  }
  return shares;
}

const IN_SIMILAR_FILES: Reason = {
  cause:
    'Only some routes need each of these rules. Every route loads them because routes share CSS files, and components share identical declarations.',
  fix: 'Set `minChunkBytes: 0` to give each route exactly the CSS that it needs. That makes the route table larger.',
};

/**
 * Says why each byte is in every first visit's file. The bytes of a rule are divided evenly among the
 * source rules that bring it there.
 *
 *     2,400 bytes: app/services/menu.js imports component:menu-item, so every route has it.
 */
export function sharedCauses(program: Program, styling: Styling): SharedCause[] {
  // With Sass, one place can give both local rules and global ones.
  const [local, global] = [new Map<string, Sheet>(), new Set<string>()];
  for (const sheet of program.sheets) {
    for (const item of sheet.items) {
      if (isLocal(item)) local.set(keyOf(item.origin), sheet);
      else global.add(keyOf(item.origin));
    }
  }

  const ofSheet = reasonsOfSheets(program, styling);
  const causes = new Map<string, SharedCause>();
  for (const item of inEveryFile(program, styling)) {
    const reasons = originsOf(item).map((origin) => {
      const isGlobal = global.has(keyOf(origin)) && !isLocal(item);
      const sheet = isGlobal ? undefined : local.get(keyOf(origin));
      return sheet ? ofSheet(sheet) : anywhere(origin);
    });
    const decisive = reasons.filter((reason) => reason !== IN_SIMILAR_FILES);
    const blamed = decisive.length > 0 ? decisive : reasons;
    const share = bytesOf(item) / blamed.length;
    for (const reason of blamed)
      upsert(causes, reason.cause, () => ({ bytes: 0, ...reason })).bytes += share;
  }

  const sorted = [...causes.values()]
    .map((one) => ({ ...one, bytes: Math.round(one.bytes) }))
    .filter(({ bytes }) => bytes > 0)
    .sort((a, b) => b.bytes - a.bytes || compareText(a.cause, b.cause));
  if (sorted.length <= MOST_CAUSES + 1) return sorted;
  const others = sorted.splice(MOST_CAUSES);
  const cause = `${counted(others.length, 'smaller cause')}.`;
  return [
    ...sorted,
    { bytes: sum(others, ({ bytes }) => bytes), cause, fix: 'Start with those above.' },
  ];
}

function keyOf({ file, offset }: Origin): string {
  return `${offset} ${file}`;
}

function originsOf(item: Item): readonly Origin[] {
  return (isRule(item) && item.sources) || [item.origin];
}

/** Neighbours share the at-rules around them, so those are left out. */
function bytesOf(item: Item): number {
  return printedBytes([{ ...item, conditions: [] }]);
}

function inEveryFile(program: Program, styling: Styling): Item[] {
  // A subset may have fewer of a rule's selectors, but has the same declarations.
  const identityOf = (item: Item): object => (isRule(item) ? item.declarations : item);
  const files = unique(visitsOf(program).map((entry) => fileFor([entry], styling)));
  const contents = files.map(({ parts }) => new Set(parts.flat().map(identityOf)));
  const [smallest = styling.whole] = styling.subsets.filter((subset) => files.includes(subset));
  return smallest.parts
    .flat()
    .filter((item) => item.origin.file && contents.every((own) => own.has(identityOf(item))));
}

function isLocal(item: Item): boolean {
  return isRule(item) && item.selectors.every(needsOwnElement);
}

function anywhere({ file }: Origin): Reason {
  return {
    cause: `${file} has at-rules, or rules that don't depend on its template's elements and so can match on any page.`,
    fix: 'Start such a selector with a local class, if it is only for this template.',
  };
}

function reasonsOfSheets(
  { app, graph }: Program,
  { subsets, summary }: Styling,
): (sheet: Sheet) => Reason {
  const { entries } = graph;
  if (entries.length === 0 || app.project.options.split === false) {
    const fix =
      entries.length > 0
        ? 'Remove `split: false`.'
        : 'List the top-level components in the option `entries`.';
    const why = entries.length > 0 ? 'splitting is off' : 'the app has no routes or entries';
    return () => ({ cause: `All the CSS is in one file, since ${why}.`, fix });
  }
  // The entry that reaches least has little but what all have.
  const least = entries.reduce((a, b) => (b.reaches.size < a.reaches.size ? b : a));
  const paths = pathsFrom(least, graph);
  const known = new Map<Sheet, Reason>();

  const reasonOf = ({ units }: Sheet): Reason => {
    const reaching = entries.filter(({ reaches }) => units.some((unit) => reaches.has(unit)));
    if (reaching.length === entries.length)
      return ofPath(paths.get(units.find((unit) => paths.has(unit))!)!);
    if (reaching.length === 0 && app.project.options.loadRest === false)
      return {
        cause:
          'No entry reaches these components, and with `loadRest: false` nothing else would load their CSS.',
        fix: 'Remove them, set `prune: true`, or remove `loadRest: false`.',
      };
    if (subsets.length > 0) return IN_SIMILAR_FILES;
    return {
      cause: `Only some routes need these rules. ${summary ?? 'The scoped CSS is not optimized.'}`,
      fix: 'No fix is needed. To split the CSS anyway, set `minChunkBytes: 0`.',
    };
  };
  return (sheet) => upsert(known, sheet, () => reasonOf(sheet));
}

/** Blames the first edge of a path. All that lies behind it counts together. */
function ofPath(path: readonly Step[]): Reason {
  const { unit, edge, isGuess } = path.find((step) => step.edge ?? step.isGuess) ?? path[0]!;
  if (isGuess)
    return {
      cause:
        'A dynamic `{{component}}` on every page may render any component that nothing else names.',
      fix: 'List what it can render in an import comment. `stylegraph check` says where it is.',
    };
  if (!edge) return ofRoot(unit);

  const what = `\`${labelOf(unit)}\`, so every route loads its CSS and that of everything it calls`;
  if (edge.kind === 'string')
    return {
      cause: `A string in ${edge.file} mentions ${what}.`,
      fix: 'Move the string to the script of a route that shows it. If it means something else, rename the component.',
    };
  return {
    cause: `${edge.file} ${{ call: 'calls', value: 'names', import: 'imports' }[edge.kind]} ${what}.`,
    fix: 'If only some routes show it, use it only in those routes. If it appears only later, load it with `import()`.',
  };
}

function ofRoot(unit: Unit): Reason {
  return {
    cause: `\`${labelOf(unit)}\` is part of every visit, with its own stylesheet.`,
    fix: 'Move the rules that only some routes need to the stylesheets of those routes.',
  };
}
