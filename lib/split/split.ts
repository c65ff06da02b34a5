// Gives first visits a subset of the whole, where that pays. docs/routes.md has the rules.
//
//   visits.ts        where a page may open
//   masks.ts         on which entries a unit may render, and a selector may match
//   needs.ts         which entries need each part of the scoped CSS
//   groups.ts        which entries share a file
//   route-table.ts   how a page finds its file, which route-links.ts writes as HTML
//   sizes.ts         what all that comes to
//   page/            the same for all CSS of a finished page, once the host has built that
//   scripts/         the same for the templates, components and helpers in the app's finished script

import { brotliCompressSync } from 'node:zlib';
import type { CssFile, Program, Styling, Subset } from '../compile/program';
import type { Entry } from '../graph/entries';
import { isPortable } from '../optimize/cascade/portable-selectors';
import { splitsComponents, splitsGlobalCss, type Options } from '../project/options';
import { isRule, type Item } from '../shared/css/items';
import { compoundOf, pseudoClass } from '../shared/css/selector';
import { claim } from '../shared/names';
import { LEAST_SHARE, planSubsets, type SubsetPlan } from './groups';
import { Masks } from './masks';
import { Needs } from './needs';
import { routerOf } from './route-table';
import {
  ALL_NEED_ALL,
  describeLoss,
  describeSaving,
  describeTooLittle,
  MIN_SAVING,
  sampleLink,
  shareOfLink,
  sizeOf,
  Sizes,
} from './sizes';
import { visitsOf } from './visits';

/** What the code that loads the whole adds to the app's JavaScript, gzipped. */
const [ROUTE_LOADER_BYTES, IMPORT_LOADER_BYTES] = [1400, 600];

/** Adds the subsets to an optimized styling, and says what came of it. */
export function split(program: Program, styling: Styling, overrides?: Options): Styling {
  const { host, env } = program.app.project;
  const options = { ...program.app.project.options, ...overrides };
  const isFinished = host.finishesPage && env === 'production' && !!routerOf(program);
  const scripts = isFinished && splitsComponents(options) && { splitsScripts: true };
  return isFinished && splitsGlobalCss(options)
    ? { ...styling, ...scripts, splitsPage: true }
    : splitScoped(program, { ...styling, ...scripts }, options);
}

function splitScoped(program: Program, styling: Styling, options: Options): Styling {
  if (!styling.isCompact) return styling;
  const { split: isWanted = true, minChunkBytes = MIN_SAVING } = options;
  const unsplit = (reason: string): Styling => ({
    ...styling,
    summary: `The scoped CSS is one file, since ${reason}.`,
  });
  if (!isWanted) return unsplit('splitting is off');
  if (visitsOf(program).length === 0) return unsplit('the app has no routes or entries');
  if (styling.whole.parts.flat().some(isFontOfMediaQuery))
    return unsplit(
      'a `@font-face` inside `@media` would ignore its media query once the whole file replaced a subset',
    );

  const masks = new Masks(program, styling, options);
  const needs = new Needs(styling, masks);
  const isExact = minChunkBytes === 0;
  const fileShare = isExact ? undefined : linkShareOf(program, styling) + LEAST_SHARE;
  const plans = planSubsets(program, masks, needs.shares.all, fileShare);
  // A route table lists every name, and numbers are shortest.
  const subsets = subsetsFor(plans, needs, !isExact && !!routerOf(program));
  if (subsets.length === 0) return unsplit(ALL_NEED_ALL);

  const result = { ...styling, whole: withFiller(styling.whole), subsets };
  const sizes = new Sizes(program, result);
  const objection = !isExact && objectionTo(sizes, program, result, minChunkBytes);
  if (objection) return unsplit(objection);
  const summary = describeSaving('The scoped CSS', sizes.whole, sizes.typical()!, subsets.length);
  return { ...result, summary };
}

/** The loader hands a subset's fonts to the page for good, so that text doesn't reflow. */
function isFontOfMediaQuery(item: Item): boolean {
  const isFont = !isRule(item) && item.name.toLowerCase() === 'font-face';
  return isFont && item.conditions.some(({ name }) => name.toLowerCase() === 'media');
}

/** What one more link in the route table weighs, as a share of the whole. */
function linkShareOf(program: Program, styling: Styling): number {
  if (!routerOf(program)) return 0;
  const linkTo = (number: string): string => sampleLink(`stylegraph-${number}.css`, program);
  return shareOfLink(linkTo, new Sizes(program, styling).whole);
}

function subsetsFor(plans: readonly SubsetPlan[], needs: Needs, isNumbered: boolean): Subset[] {
  const taken = new Set<string>();
  return plans.map(({ entries, mask, covers }, i) => ({
    ...withFiller({
      name: `stylegraph-${isNumbered ? i + 1 : claim(nameFor(entries), taken)}.css`,
      parts: [needs.itemsFor(mask)],
    }),
    covers,
  }));
}

/** `posts`, for `route:posts.index` and `route:posts.show`. If they have no common start, the first's. */
function nameFor(entries: readonly Entry[]): string {
  const [first, ...others] = entries.map(({ name }) => name.replace(/^\w+:/, '').split('.'));
  const differs = first!.findIndex((segment, i) => others.some((other) => other[i] !== segment));
  const common = first!.slice(0, differs < 0 ? undefined : differs || 1).join('-');
  return common.toLowerCase().replace(/[^a-z\d]+/g, '-');
}

/**
 * The loader takes a file with no rules for a server's error page. So a file whose rules a browser
 * may all refuse gets `:not(*) { top: 0 }`, which matches nothing.
 */
function withFiller(file: CssFile): CssFile {
  const isParsed = (item: Item): boolean =>
    isRule(item) && item.selectors.every((one) => isPortable(one));
  if (file.parts.some((items) => items.some(isParsed))) return file;
  const origin = { file: '', offset: 0 };
  const declarations = [{ property: 'top', value: '0', isImportant: false, origin }];
  const selectors = [
    [compoundOf([pseudoClass('not', [[compoundOf([{ kind: 'universal', text: '*' }], '')]])], '')],
  ];
  const filler: Item = { kind: 'rule', selectors, declarations, conditions: [], origin };
  return { ...file, parts: [[...file.parts.flat(), filler]] };
}

/** Why these subsets are not worth shipping, if they aren't. */
function objectionTo(
  sizes: Sizes,
  program: Program,
  styling: Styling,
  minSaving: number,
): string | undefined {
  const { median, largest } = sizes.typical()!;
  const { table, whole } = sizes;
  const hasImports = [...program.graph.edges.lazy.values()].some(({ length }) => length > 0);
  const loader = table
    ? ROUTE_LOADER_BYTES + sizeOf(JSON.stringify(table.rows)).gzip
    : Number(hasImports) * IMPORT_LOADER_BYTES;
  const saving = whole.gzip - median.gzip - loader;
  if (saving < minSaving)
    return describeTooLittle(saving) + (loader > 0 ? ', counting the code that loads it' : '');

  // Brotli is slow, so it is asked only where it could disagree with gzip.
  const entry = program.graph.entries.find(({ name }) => name === largest.name)!;
  const inBrotli = (text: string): number => (text ? brotliCompressSync(text).length : 0);
  const isClear = whole.gzip - largest.gzip >= 3 * sizeOf(sizes.html).gzip;
  const isWithinWhole =
    isClear ||
    (largest.gzip <= whole.gzip &&
      inBrotli(sizes.textOf(sizes.fileOf(entry))) + inBrotli(sizes.html) <=
        inBrotli(sizes.textOf(styling.whole)));
  return isWithinWhole ? undefined : describeLoss(largest);
}
