// Gives first visits a subset of the whole, where that pays. docs/routes.md has the rules.
//
//   visits.ts        where a page may open
//   needs.ts         which entries need each part of the whole
//   groups.ts        which entries share a file
//   route-table.ts   how a page finds its file, which route-links.ts writes as HTML
//   sizes.ts         what all that comes to

import { brotliCompressSync } from 'node:zlib';
import { fileFor, type CssFile, type Program, type Styling, type Subset } from '../compile/program';
import type { Entry } from '../graph/entries';
import { isPortable } from '../optimize/cascade/portable-selectors';
import type { Options } from '../project/options';
import { groupBy, sum } from '../shared/collections';
import { isRule, type Item } from '../shared/css/items';
import { compoundOf, pseudoClass } from '../shared/css/selector';
import { inDigits } from '../shared/diagnostics/format';
import { claim } from '../shared/names';
import { mergeGroups } from './groups';
import { Needs } from './needs';
import { routerOf } from './route-table';
import { sampleLink, sizeOf, Sizes } from './sizes';
import { visitsByUrl, visitsOf } from './visits';

/** A smaller saving, in gzipped bytes, is too little to notice. */
const MIN_SAVING = 500;
/** What the code that loads the whole adds to the app's JavaScript, gzipped. */
const [ROUTE_LOADER_BYTES, IMPORT_LOADER_BYTES] = [1400, 600];
/** Beside paying for its link, one more file must save the average visit this share of the whole. */
const LEAST_SHARE = 1 / 1000;

/** Adds the subsets to an optimized styling, and says what came of it. */
export function split(program: Program, styling: Styling, overrides?: Options): Styling {
  if (!styling.isCompact) return styling;
  const options = { ...program.app.project.options, ...overrides };
  const { split: isWanted = true, loadRest = true, minChunkBytes = MIN_SAVING } = options;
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

  const needs = new Needs(styling, program.graph.entries, loadRest);
  const isExact = minChunkBytes === 0;
  const groups = isExact ? exactGroups(program) : payingGroups(program, styling, needs);
  // A route table lists every name, and numbers are shortest.
  const subsets = subsetsFor(groups, needs, styling, !isExact && !!routerOf(program));
  if (subsets.length === 0) return unsplit('every first visit needs all or nearly all of it');

  const result = { ...styling, whole: withFiller(styling.whole), subsets };
  const sizes = new Sizes(program, result);
  const objection = !isExact && objectionTo(sizes, program, result, minChunkBytes);
  return objection ? unsplit(objection) : { ...result, summary: describeSaving(sizes, result) };
}

/** The loader hands a subset's fonts to the page for good, so that text doesn't reflow. */
function isFontOfMediaQuery(item: Item): boolean {
  const isFont = !isRule(item) && item.name.toLowerCase() === 'font-face';
  return isFont && item.conditions.some(({ name }) => name.toLowerCase() === 'media');
}

function exactGroups({ graph }: Program): Entry[][] {
  return graph.entries.filter(({ name }) => !name.startsWith('import:')).map((entry) => [entry]);
}

function payingGroups(program: Program, styling: Styling, needs: Needs): Entry[][] {
  // Visits that the page can't tell apart by their URL start in one group.
  const sameUrl = [...visitsByUrl(program).values()];
  const firsts = new Map(sameUrl.flatMap((same) => same.map((entry) => [entry, same[0]!])));
  const groups = groupBy(visitsOf(program), (entry) => firsts.get(entry) ?? entry);

  const [one, other] = ['stylegraph-1.css', 'stylegraph-2.css'].map((name) =>
    routerOf(program) ? sampleLink(name, program) : '',
  );
  const link = sizeOf(one! + other!).gzip - sizeOf(one!).gzip;
  const { bytes, gzip } = new Sizes(program, styling).whole;
  return mergeGroups([...groups.values()], needs, bytes * (link / (gzip || 1) + LEAST_SHARE));
}

/** A file for each group, but for one that needs the whole, or that a smaller file serves. */
function subsetsFor(
  groups: readonly Entry[][],
  needs: Needs,
  styling: Styling,
  isNumbered: boolean,
): Subset[] {
  const { shares } = needs;
  const all = sum(shares, ({ bytes }) => bytes);
  const plans = groups
    .map((entries) => {
      const mask = needs.maskOf(entries);
      const bytes = sum(shares, (share) => (share.mask & mask ? share.bytes : 0));
      return { name: nameFor(entries), parts: [], covers: needs.coveredBy(mask), mask, bytes };
    })
    .filter(({ bytes }) => bytes < all)
    .sort((a, b) => a.bytes - b.bytes);
  const used = new Set(groups.map((entries) => fileFor(entries, { ...styling, subsets: plans })));
  const taken = new Set<string>();
  return plans
    .filter((plan) => used.has(plan))
    .map(({ name, mask, covers }, i) => ({
      ...withFiller({
        name: `stylegraph-${isNumbered ? i + 1 : claim(name, taken)}.css`,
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
  if (saving < minSaving) {
    const outcome = saving > 0 ? `only ${inDigits(saving)} gzipped bytes` : 'nothing';
    const counting = loader > 0 ? ', counting the code that loads it' : '';
    return `a split would save the median first visit ${outcome}${counting}`;
  }

  // Brotli is slow, so it is asked only where it could disagree with gzip.
  const entry = program.graph.entries.find(({ name }) => name === largest.name)!;
  const inBrotli = (text: string): number => (text ? brotliCompressSync(text).length : 0);
  const isClear = whole.gzip - largest.gzip >= 3 * sizeOf(sizes.html).gzip;
  const isWithinWhole =
    isClear ||
    (largest.gzip <= whole.gzip &&
      inBrotli(sizes.textOf(sizes.fileOf(entry))) + inBrotli(sizes.html) <=
        inBrotli(sizes.textOf(styling.whole)));
  return isWithinWhole
    ? undefined
    : `${largest.name} needs nearly all of it, and a split would make that first visit larger`;
}

function describeSaving(sizes: Sizes, { subsets }: Styling): string {
  const { median, largest } = sizes.typical()!;
  const { gzip } = sizes.whole;
  const files = subsets.length > 1 ? `one of ${subsets.length} subsets` : 'a subset';
  const change =
    median.gzip <= gzip
      ? `saves the median first visit ${inDigits(gzip - median.gzip)} bytes`
      : `costs the median first visit ${inDigits(median.gzip - gzip)} bytes more`;
  return `The scoped CSS is ${inDigits(gzip)} bytes gzipped. Starting with ${files} ${change}, and the largest first visit loads ${inDigits(largest.gzip)}.`;
}
