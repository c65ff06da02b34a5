// Splits all CSS of a finished build by route. The app's own files stay as they are, and are the whole.
//
//   built-app.ts    a host's output, and its pages
//   links.ts        which of a page's stylesheets one file can stand for
//   stylesheet.ts   their rules, as text
//   rules.ts        which entries need each rule
//   table.ts        what goes into the page
//   added-files.ts  how our files are named and loaded

import type { FirstVisit, Size } from '../../../addon/report/data';
import { subsetFor, type Program, type Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { readPage } from '../../parse/page';
import { sum, unique } from '../../shared/collections';
import { planSubsets, type SubsetPlan } from '../groups';
import { EVERY, Masks, Shares } from '../masks';
import { allowsInlineScript } from '../route-links';
import { routerOf, routesTo, visitedAmong } from '../route-table';
import {
  ALL_NEED_ALL,
  describeLoss,
  describeSaving,
  describeTooLittle,
  measurer,
  MIN_SAVING,
  shareOfLink,
  typicalOf,
  type Typical,
} from '../sizes';
import { sharingUrlWith, visitsOf } from '../visits';
import { addedBeside, type AddedFile } from './added-files';
import { BuiltApp, MAIN_PAGE, type AppPage, type BuiltFiles } from './built-app';
import type { Run } from './links';
import { FinishedRules } from './rules';
import type { Stylesheet } from './stylesheet';
import { scriptFile, withTable } from './table';

/** Beside paying for its links, one more subset must save the average visit this share of the whole. */
const LEAST_OF_WHOLE = 1 / 10_000;
/** A run with less than this share of what could be left out isn't worth its links. */
const LEAST_OF_RUN = 1 / 20;
/** The table may cost a visit that needs everything this share of what the median visit saves. */
const MOST_LOSS = 1 / 10;

interface PageSubset extends SubsetPlan {
  /** One for each run. */
  files: AddedFile[];
}

export class PageSplit {
  /** The pages that change, and the files that they need. Empty if a split doesn't pay. */
  readonly output = new Map<string, string>();
  readonly summary: string;
  /** All that we add to a page that serves every URL. */
  added = '';
  subsets: PageSubset[] = [];
  /** Those of the main page that the subsets stand for. */
  #runs: Run[] = [];
  readonly #built: BuiltApp;
  readonly #minSaving: number;
  readonly #sizeOf = measurer();

  constructor(
    private readonly program: Program,
    private readonly styling: Styling,
    files: BuiltFiles,
  ) {
    this.#built = new BuiltApp(files, program);
    this.#minSaving = program.app.project.options.minChunkBytes ?? MIN_SAVING;
    const objection = this.#split();
    if (objection) [this.subsets, this.added] = [[], ''];

    const outcome = objection
      ? `The page's CSS is not split, since ${objection}.`
      : describeSaving("The page's CSS", this.whole, this.#typical(), this.subsets.length);
    const notes = Array.from(
      this.#built.main.refusals,
      ([file, reason]) => `${file} loads whole, since it ${reason}.`,
    );
    this.summary = [outcome, ...notes].join(' ');
  }

  /** The stylesheets of the build that a first visit waits for. Without an entry, the whole. */
  textsFor(entry?: Entry): string[] {
    const subset = entry && subsetFor(sharingUrlWith(entry, this.program), this.subsets);
    const replaced = new Set(subset ? this.#runs.flat().map(({ tag }) => tag) : []);
    const own = this.#built.main.links.filter(({ tag }) => !replaced.has(tag));
    return [...this.#built.textsOf(own), ...(subset?.files.map(({ text }) => text) ?? [])];
  }

  get whole(): Size {
    return this.#sizeOf(this.textsFor());
  }

  visitTo(entry: Entry): FirstVisit {
    const texts = this.textsFor(entry);
    const first = this.#sizeOf([...texts, this.added]);
    const withWhole = this.#sizeOf(unique([...texts, ...this.textsFor(), this.added]));
    return { name: entry.name, files: texts.length, ...first, withWhole };
  }

  /** Fills `output`, or says why it doesn't. */
  #split(): string | undefined {
    const { main, lead } = this.#built;
    if (!routerOf(this.program) || visitsOf(this.program).length === 0)
      return 'the app has no router with routes';
    if (!lead) return `${MAIN_PAGE} links no stylesheet of the build`;
    const runs = this.#built.runsOf(main);
    if (runs.length === 0) return 'none of its files can be';

    const pages = this.#built.pages();
    this.#makeSubsets(runs, pages);
    if (this.subsets.length === 0) return ALL_NEED_ALL;
    this.added = this.#withTable({ file: MAIN_PAGE, links: main }).added;

    const { median, largest } = this.#typical();
    const saving = this.whole.gzip - median.gzip;
    if (this.#minSaving > 0 && saving < this.#minSaving) return describeTooLittle(saving);
    if (this.#minSaving > 0 && largest.gzip - this.whole.gzip > saving * MOST_LOSS)
      return describeLoss(largest);

    for (const page of pages) {
      const { html, needed } = this.#withTable(page);
      this.output.set(page.file, html);
      for (const { file, text } of needed) this.output.set(file, text);
    }
    return undefined;
  }

  #makeSubsets(runs: readonly Run[], pages: readonly AppPage[]): void {
    const { program, styling } = this;
    const masks = new Masks(program, styling, { split: { global: true } });
    for (const { links, entries } of pages)
      masks.addNames(readPage(links.html).classes, entries ? masks.of(entries) : EVERY);
    const sheets = sheetsOf(runs.flat());
    const otherTexts = [
      ...pages.map(({ links }) => links.html),
      ...this.#built.cssBesides(sheets.flatMap(({ files }) => files)),
    ];
    const rules = new FinishedRules(sheets, otherTexts, styling, masks);

    const isExact = this.#minSaving === 0;
    const spare = runs.map((run) =>
      sum(rules.sharesOf(sheetsOf(run)), ({ mask, bytes }) => (mask === EVERY ? 0 : bytes)),
    );
    const least = isExact ? 0 : sum(spare, Number) * LEAST_OF_RUN;
    this.#runs = runs.filter((_, i) => spare[i]! > least);

    const shares = new Shares();
    for (const { mask, bytes } of rules.sharesOf(sheetsOf(this.#runs.flat())))
      shares.add(mask, bytes);
    const fileShare = isExact ? undefined : this.#linkShare() + LEAST_OF_WHOLE;
    const plans = planSubsets(program, masks, shares.all, fileShare);
    const fileOf = (run: Run, { mask }: SubsetPlan): AddedFile =>
      addedBeside(this.#built.lead!, rules.print(sheetsOf(run), mask));
    this.subsets = visitedAmong(plans, program).map((plan) => ({
      ...plan,
      files: this.#runs.map((run) => fileOf(run, plan)),
    }));
  }

  /** A page that was prerendered gets only its own subset. */
  #withTable({ links, entries }: AppPage): { html: string; added: string; needed: AddedFile[] } {
    const subsets = entries ? [subsetFor(entries, this.subsets) ?? []].flat() : this.subsets;
    if (subsets.length === 0) return { html: links.html, added: '', needed: [] };
    const routes = routesTo(subsets, this.program);
    const script = allowsInlineScript(links.html, this.program)
      ? undefined
      : scriptFile(links, routes);
    const taken = new Set(sheetsOf(this.#runs.flat()));
    const files = subsets.map((subset) => subset.files);
    const written = withTable(links, {
      runs: this.#built.runsOf(links).filter(([first]) => taken.has(first!.sheet)),
      subsets: files,
      routes,
      rootURL: this.program.app.project.app.rootURL,
      script,
      isPrerendered: !!entries,
      isKnownToScripts: (file) => this.#built.isKnownToScripts(file),
    });
    return { ...written, needed: files.flat().concat(script ?? []) };
  }

  /** What the links of one more subset weigh, as a share of the whole. */
  #linkShare(): number {
    const linkTo = (text: string): string => addedBeside(this.#built.lead!, text).attributes;
    return shareOfLink(linkTo, this.whole) * this.#runs.length;
  }

  #typical(): Typical {
    return typicalOf(this.program, (entry) => this.visitTo(entry))!;
  }
}

function sheetsOf(run: Run): Stylesheet[] {
  return run.map(({ sheet }) => sheet);
}
