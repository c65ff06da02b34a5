import { SetupError } from './browser';
import { both, type Pair } from './compare';
import type { Coverage } from './coverage';
import { findDifferences, type Findings } from './findings';
import { findLate, isAnyLate, type Late } from './late';
import { endedAlike, type Outcome } from './outcome';
import type { Misses } from './scripts';
import { Tab, type ServedBuild } from './tab';

/** One way of coming to a page, in both builds. */
export interface Visit extends Findings {
  /** The page on which the transition began. A direct visit has none. */
  from?: string;
  outcomes: Pair<Outcome>;
  /** Absent if the page had no subset. */
  late?: Late;
  /** Absent if the scripts are not split. */
  misses?: Misses;
}

export interface PageResult {
  path: string;
  /** What was late for the HTML itself, such as a prerendered page, before the app had started. */
  lateForHtml?: Late;
  /** The direct visit, and then the transition, if one could be made. */
  visits: [Visit, ...Visit[]];
}

interface Plan {
  builds: Pair<ServedBuild>;
  paths: readonly string[];
  /** The app's first page. A transition starts there if no other page of `paths` will do. */
  home: string;
  widths: readonly number[];
  /** Is told which rules of the second build match. */
  coverage: Coverage;
}

/** A page that is open in both builds. */
interface OpenPage {
  path: string;
  tabs: Pair<Tab>;
}

/** Compares each page of the two builds: loaded directly, and reached from the page before it. */
export async function* verifyPages(plan: Plan): AsyncGenerator<PageResult> {
  // The tabs of one direct visit go on to the next page, which saves a load.
  let last: OpenPage | undefined;
  let lastPath: string | undefined;
  const believed = new Set<string>();
  for (const path of plan.paths) {
    try {
      const direct = await visit(plan, believed, path, await load(plan, path));
      const result: PageResult = { path, visits: [direct.visit] };
      if (direct.visit.late) result.lateForHtml = await visitHtml(plan, path, direct.tabs);
      const isApp = direct.tabs.every(({ outcome }) => outcome.canTransition);
      const start = isApp ? (last ?? (await openStart(plan, path, lastPath))) : undefined;
      if (start) {
        await both(start.tabs, (tab) => tab.transitionTo(path));
        const reached = await visit(plan, believed, path, start.tabs, start.path);
        result.visits.push(reached.visit);
        await close(reached.tabs);
        last = undefined;
      }
      if (isGoodStart(direct.tabs)) [last, lastPath] = [{ path, tabs: direct.tabs }, path];
      else await close(direct.tabs);
      yield result;
    } catch (error) {
      if (!/context was destroyed|crashed|has been closed/.test((error as Error).message))
        throw error;
      throw new SetupError(
        `${path} reloaded, crashed or was closed while it was compared.\n  Fix: If that happens again, leave it out, by naming the other pages with --url.`,
      );
    }
  }
}

async function visit(
  plan: Plan,
  believed: Set<string>,
  path: string,
  opened: Pair<Tab>,
  from?: string,
): Promise<{ visit: Visit; tabs: Pair<Tab> }> {
  const reopen = async (): Promise<Pair<Tab>> => {
    const tabs = await load(plan, from ?? path);
    if (from)
      await both(tabs, (tab) => (tab.outcome.canTransition ? tab.transitionTo(path) : undefined));
    return tabs;
  };
  let tabs = opened;
  // One request that failed is no fault of a build.
  if (!endedAlike(tabs[0].outcome, tabs[1].outcome)) {
    await close(tabs);
    tabs = await reopen();
  }
  const outcomes: Pair<Outcome> = [tabs[0].outcome, tabs[1].outcome];
  // Two different pages would differ in everything.
  if (!endedAlike(...outcomes)) {
    const misses = await tabs[1].scripts.misses();
    return {
      visit: { elements: 0, findings: [], differing: 0, leftOut: [], from, outcomes, misses },
      tabs,
    };
  }

  // An older build may have subsets too.
  await tabs[0].setWhole(true);
  // A direct visit is compared with the whole. A transition has only the file that it waited for, if that will do.
  const late = await findLate(tabs, plan.widths[0]!);
  const hasWhole = !from || isAnyLate(late);
  if (!hasWhole) await tabs[1].setWhole(false);
  const reopenAlike = async (): Promise<Pair<Tab>> => {
    const again = await reopen();
    await both(again, (tab, side) => tab.setWhole(side === 0 || hasWhole));
    return again;
  };
  const findings = await findDifferences(tabs, plan.widths, reopenAlike, believed);
  await plan.coverage.add(tabs[1]);
  const misses = await tabs[1].scripts.misses();
  return { visit: { ...findings, from, outcomes, late, misses }, tabs };
}

async function visitHtml(plan: Plan, path: string, started: Pair<Tab>): Promise<Late | undefined> {
  const width = plan.widths[0]!;
  const tab = await Tab.open(plan.builds[1], path, width, false);
  const late = await findLate([started[0], tab], width);
  await tab.close();
  return late && { ...late, route: started[1].outcome.route };
}

/** Opens some other page that renders. Trying a few is enough to tell that none does. */
async function openStart(
  plan: Plan,
  target: string,
  known?: string,
): Promise<OpenPage | undefined> {
  const others = new Set([known ?? plan.home, ...plan.paths, plan.home]);
  others.delete(target);
  for (const path of [...others].slice(0, 3)) {
    const tabs = await load(plan, path);
    if (isGoodStart(tabs)) return { path, tabs };
    await close(tabs);
  }
  return undefined;
}

/** After a miss a page has every module, so a transition from it could show no other. */
function isGoodStart(tabs: Pair<Tab>): boolean {
  return (
    !tabs[1].scripts.hasMissed &&
    tabs.every(({ outcome }) => outcome.canTransition && outcome.troubles.length === 0)
  );
}

function load({ builds, widths }: Plan, path: string): Promise<Pair<Tab>> {
  return both(builds, (build) => Tab.open(build, path, widths[0]!));
}

async function close(tabs: Pair<Tab>): Promise<void> {
  await both(tabs, (tab) => tab.close());
}
