import type { Browser } from 'playwright-core';
import { groupBy } from '../support/collections';
import { compareSnapshots, type Difference } from './compare';
import { Inspector } from './inspector';
import { type Box, takeSnapshot } from './snapshot';

const STATES = {
  'at rest': [],
  hovered: ['hover'],
  focused: ['focus', 'focus-visible', 'focus-within'],
};

/** Each is looked up in the developer tools, and a page that is all wrong has thousands. */
const MOST_FINDINGS = 20;

export interface Finding extends Difference {
  width: number;
  state: string;
  /** The rule that wins in each build, with its place in the source. */
  rules: { development?: string; production?: string };
}

export interface PageResult {
  elements: number;
  findings: Finding[];
  /** The errors that either build threw. A page that failed to boot proves nothing. */
  errors: string[];
}

/** Loads one page of both builds, and compares every element at each width and in each state. */
export async function verifyPage(
  browser: Browser,
  urls: readonly [development: string, production: string],
  widths: readonly number[],
): Promise<PageResult> {
  const result: PageResult = { elements: 0, findings: [], errors: [] };
  const context = await browser.newContext();
  const open = async (url: string): Promise<Inspector> => {
    const page = await context.newPage();
    page.on('pageerror', ({ message }) => result.errors.push(message));
    return Inspector.open(page, url);
  };
  const [development, production] = await Promise.all([open(urls[0]), open(urls[1])]);
  const seen = new Set<string>();

  for (const width of widths) {
    for (const [state, pseudoClasses] of Object.entries(STATES)) {
      const look = async (build: Inspector): Promise<Box[]> => {
        await build.page.setViewportSize({ width, height: 900 });
        await build.force(pseudoClasses);
        return JSON.parse(await build.page.evaluate(takeSnapshot, false));
      };
      const [ours, theirs] = await Promise.all([look(development), look(production)]);
      result.elements = ours.filter(({ pseudo }) => pseudo === '').length;

      for (const [box, differences] of groupBy(compareSnapshots(ours, theirs), ({ box }) => box)) {
        const fresh = differences.filter(
          ({ property }) => !seen.has(`${box.label}${box.pseudo} ${property}`),
        );
        for (const { property } of fresh) seen.add(`${box.label}${box.pseudo} ${property}`);
        if (result.findings.length >= MOST_FINDINGS) break;
        const explained = await explain(fresh, development, production);
        result.findings.push(...explained.map((finding) => ({ ...finding, width, state })));
      }
    }
  }
  await context.close();
  return result;
}

/** One finding for each pair of rules. What follows from another property, as from `color`, is left out. */
async function explain(
  differences: readonly Difference[],
  development: Inspector,
  production: Inspector,
): Promise<Omit<Finding, 'width' | 'state'>[]> {
  const all = await Promise.all(
    differences.map(async (difference) => {
      const { box, property } = difference;
      const rules = {
        development: await development.ruleFor(box, property),
        production: await production.ruleFor(box, property),
      };
      return { ...difference, rules };
    }),
  );
  const caused = all.filter(({ rules }) => rules.development ?? rules.production);
  const groups = groupBy(
    caused.length > 0 ? caused : all,
    ({ rules }) => `${rules.development} ${rules.production}`,
  );
  // The physical name says more than its logical twin, which sorts first.
  return [...groups.values()].map(
    (same) => same.find(({ property }) => !/block|inline/.test(property)) ?? same[0]!,
  );
}
