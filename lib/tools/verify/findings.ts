import type { Box } from '../../../addon/verify/in-page';
import { groupBy, unique } from '../../shared/collections';
import { explain, type Explained } from './blame';
import { both, compareBoxes, isScripted, Noise, type Difference, type Pair } from './compare';
import { isRespelled } from './spelling';
import { STATES, type Tab, type View } from './tab';

/** Each finding costs a call to the developer tools, and a broken page has thousands. */
const MOST_FINDINGS = 20;
/** How often both builds are loaded again before a difference is believed. */
const RELOADS = 3;

const CHANGING = { 'at rest': 'onResize', hovered: 'onHover', focused: 'onFocus' } as const;

export interface Finding extends Explained, View {}

export interface Findings {
  elements: number;
  findings: Finding[];
  /** How many elements differ. Only the first have findings. */
  differing: number;
  /** The elements that differ because of a script or by chance, by their labels. */
  leftOut: string[];
}

/** The differences that show first in one view. */
interface Suspects {
  view: View;
  properties: string[];
  snapshots: Pair<Box[]>;
  differences: Difference[];
  noise: Noise;
}

/**
 * Compares two tabs at each width and in each state. `reopen` comes to the same page in new tabs.
 * `believed` remembers the differences that have outlasted the reloads, so that they need no more.
 */
export async function findDifferences(
  tabs: Pair<Tab>,
  widths: readonly number[],
  reopen: () => Promise<Pair<Tab>>,
  believed: Set<string>,
): Promise<Findings> {
  const leftOut = new Map<number, string>();
  const leaveOut = (suspects: Suspects, isNoise: (difference: Difference) => boolean): void => {
    for (const { boxes } of suspects.differences.filter(isNoise)) {
      leftOut.set(boxes[0].index, boxes[0].label);
    }
    suspects.differences = suspects.differences.filter((difference) => !isNoise(difference));
  };

  const all = await lookInEveryView(tabs, widths);
  for (const suspects of all) leaveOut(suspects, isScripted);
  const open = (): Suspects[] => all.filter(({ differences }) => differences.length > 0);
  const doubted = (): Suspects[] =>
    all.filter(({ differences }) => differences.some((one) => !believed.has(keyOf(one))));

  // Look again in the same tabs, to find what changes with time. Then reload, to find what is random.
  for (let load = 0; load <= RELOADS && doubted().length > 0; load++) {
    const again = load === 0 ? tabs : await reopen();
    for (const suspects of doubted()) {
      const { view, properties, snapshots, noise } = suspects;
      await both(again, async (tab, side) => {
        const boxes = await tab.snapshot(view, properties);
        // A load that failed would make all of the page look like noise.
        if (tab.outcome.troubles.length <= tabs[side].outcome.troubles.length) {
          noise.learn(snapshots[side], boxes);
        }
      });
      leaveOut(suspects, (difference) => noise.covers(difference));
    }
    if (again !== tabs) await both(again, (tab) => tab.close());
  }

  const findings: Finding[] = [];
  for (const suspects of open()) {
    findings.push(...(await blame(suspects, tabs, MOST_FINDINGS - findings.length)));
  }
  const differing = open().flatMap(({ differences }) => differences);
  for (const difference of differing) believed.add(keyOf(difference));
  return {
    elements: all[0]!.snapshots[0].filter(({ pseudo }) => pseudo === '').length,
    findings: findings.sort((a, b) => widths.indexOf(a.width) - widths.indexOf(b.width)),
    differing: unique(differing.map(({ boxes }) => boxes[0].index)).length,
    leftOut: [...leftOut.values()],
  };
}

function keyOf({ boxes, property, values }: Difference): string {
  const names = boxes.map(({ label, pseudo }) => label + pseudo);
  return [boxes[0].path, ...names, property, ...values].join('\n');
}

async function lookInEveryView(tabs: Pair<Tab>, widths: readonly number[]): Promise<Suspects[]> {
  const all: Suspects[] = [];
  const seen = new Set<string>();
  // Forcing a state costs more than a new width, so it is done once.
  for (const state of Object.keys(STATES) as View['state'][]) {
    for (const width of widths) {
      // After the first view, only what can have changed is read again.
      const list = all.length === 0 ? 'properties' : CHANGING[state];
      const properties = unique(tabs.flatMap(({ css }) => css[list])).sort();
      const view = { width, state };
      const snapshots = await both(tabs, (tab) => tab.snapshot(view, properties));
      const differences: Difference[] = [];
      for (const difference of compareBoxes(...snapshots).differences) {
        const [{ index, pseudo }] = difference.boxes;
        const key = [index, pseudo, difference.property, ...difference.values].join('\n');
        if (!seen.has(key) && !(await isRespelled(difference, tabs))) differences.push(difference);
        seen.add(key);
      }
      if (all.length === 0 || differences.length > 0) {
        all.push({ view, properties, snapshots, differences, noise: new Noise() });
      }
    }
  }
  return all;
}

async function blame(
  { view, properties, snapshots, differences }: Suspects,
  tabs: Pair<Tab>,
  most: number,
): Promise<Finding[]> {
  if (most <= 0) return [];
  // The page may have changed since, so each box is found again in a new snapshot.
  const partners = await both(tabs, async (tab, side) => {
    return compareBoxes(snapshots[side], await tab.snapshot(view, properties)).partners;
  });
  const findings: Finding[] = [];
  const told = new Set<string>();
  for (const ofBox of groupBy(differences, ({ boxes }) => boxes[0]).values()) {
    const { boxes } = ofBox[0]!;
    // Of the items of a list that differ alike, only the first is reported.
    const key = [boxes[0].label, boxes[0].pseudo, ...ofBox.map(({ property }) => property)].join();
    if (told.has(key) || findings.length >= most) continue;
    told.add(key);
    const current = await both(boxes, (box, side) => partners[side].get(box));
    findings.push(...(await explain(ofBox, current, tabs)).map((one) => ({ ...one, ...view })));
  }
  return findings.slice(0, most);
}
