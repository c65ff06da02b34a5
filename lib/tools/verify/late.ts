import type { Box } from '../../../addon/verify/in-page';
import { allSlotsOf, type Program } from '../../compile/program';
import type { Unit } from '../../project/layout';
import { unique } from '../../shared/collections';
import { compareBoxes, isScripted, Noise, type Pair } from './compare';
import type { Tab } from './tab';

/** Elements that were on the page before their CSS. */
export interface Late {
  /** Each as it is in the first build, and then its ancestors. */
  lineages: Box[][];
  route?: string;
}

/** Gives production the whole of its CSS, and finds the elements that this changes. */
export async function findLate([first, tab]: Pair<Tab>, width: number): Promise<Late | undefined> {
  const look = (one: Tab): Promise<Box[]> =>
    one.snapshot({ width, state: 'at rest' }, first.css.properties);
  if (!tab.whole) return undefined;
  const without = await look(tab);
  if (!(await tab.setWhole(true))) return undefined;
  const changes = compareBoxes(without, await look(tab)).differences.filter(
    (one) => !isScripted(one),
  );
  if (changes.length === 0) return undefined;

  // A script may have changed the page in the meantime.
  const noise = new Noise();
  await tab.setWhole(false);
  noise.learn(without, await look(tab));
  await tab.setWhole(true);

  const named = await look(first);
  const { partners } = compareBoxes(without, named);
  const lineageOf = (box?: Box): Box[] => (box ? [box, ...lineageOf(named[box.parent])] : []);
  const lineages = unique(
    changes.filter((one) => !noise.covers(one)).map(({ boxes }) => boxes[0]),
  ).map((box) => lineageOf(partners.get(box) ?? box));
  return lineages.length > 0 ? { lineages, route: tab.outcome.route } : undefined;
}

/** Names the components by their classes in development, and gives the import comment that fixes it. */
export function describeLate({ lineages, route }: Late, { graph, sites }: Program): string {
  const entry = graph.entries.find(({ name }) => name === `route:${route}`);
  const missed = new Map<string, Unit>();
  for (const { site, classes } of allSlotsOf({ sites })) {
    if (!entry?.reaches.has(site.unit)) for (const name of classes) missed.set(name, site.unit);
  }
  const ownersOf = (lineage: Box[]): Unit[] =>
    lineage
      .flatMap(({ label }) => label.split('.').flatMap((name) => missed.get(name) ?? []))
      .slice(0, 1);
  const names = unique(lineages.flatMap(ownersOf).map(({ name }) => name));

  const own = entry?.roots.find(
    ({ name, template }) => template && name.replaceAll('/', '.') === route,
  );
  const file = own?.template ?? 'the template that renders it';
  return names.length > 0
    ? `  Shown before its CSS had loaded: ${names.join(', ')}.\n    Fix: Add \`{{! import ${names.join(' ')} }}\` to ${file}.`
    : `  Shown before its CSS had loaded: ${lineages[0]![0]!.path}.\n    Fix: Add \`{{! import its-component }}\` to ${file}. To find out which component it is, compare with the development build.`;
}
