import type { Box, MissedRule } from '../../../addon/verify/in-page';
import { unique } from '../../shared/collections';
import { compareBoxes, isScripted, Noise, type Pair } from './compare';
import { inPage } from './in-page';
import type { Tab } from './tab';

/** What a page lacked for as long as it had only its subset. */
export interface Late {
  rules: MissedRule[];
  /** Each element that those match, or that the whole changed: as it is in the first build, and then its ancestors. */
  lineages: Box[][];
  /** All that are on the page. */
  classes: string[];
  route?: string;
}

export function isAnyLate(late: Late | undefined): boolean {
  return !!late && late.rules.length + late.lineages.length > 0;
}

/** Gives the second tab the whole of its CSS, and finds what that adds. Nothing, if it has no subset. */
export async function findLate([first, tab]: Pair<Tab>, width: number): Promise<Late | undefined> {
  const look = (one: Tab): Promise<Box[]> =>
    one.snapshot({ width, state: 'at rest' }, first.css.properties);
  if (!(await tab.whole.isDue())) return undefined;
  const without = await look(tab);
  await tab.setWhole(true);
  const rules = await inPage(tab.page, 'missedRules', await tab.inspector.foreignSheets());
  // No selector shows what else a subset may lack, such as keyframes or the order of layers.
  let changes = compareBoxes(without, await look(tab)).differences.filter(
    (one) => !isScripted(one),
  );
  if (changes.length > 0) {
    // A script may have changed the page in the meantime.
    const noise = new Noise();
    await tab.setWhole(false);
    noise.learn(without, await look(tab));
    await tab.setWhole(true);
    changes = changes.filter((one) => !noise.covers(one));
  }

  const late = unique([
    ...changes.map(({ boxes }) => boxes[0]),
    ...rules.flatMap((rule) => without.find(({ index }) => index === rule.index) ?? []),
  ]);
  const named = late.length > 0 ? await look(first) : [];
  const { partners } = compareBoxes(without, named);
  const lineageOf = (box?: Box): Box[] => (box ? [box, ...lineageOf(named[box.parent])] : []);
  const lineages = late.map((box) => (partners.has(box) ? lineageOf(partners.get(box)) : [box]));
  const classes = await inPage(tab.page, 'classesOnPage');
  return { rules, lineages, classes, route: tab.outcome.route };
}
