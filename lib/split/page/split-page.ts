// Splits all CSS of a finished build by route. The app's own files stay as they are, and are the whole.
//
//   built-app.ts    a host's output, and its pages
//   links.ts        which of a page's stylesheets one file can stand for
//   stylesheet.ts   their rules, as text
//   rules.ts        which entries need each rule
//   table.ts        what goes into the page

import path from 'node:path';
import type { FirstVisit, Size } from '../../../addon/report/data';
import { subsetFor, type Program, type Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { readPage } from '../../parse/page';
import { sum, unique, upsert } from '../../shared/collections';
import { inDigits } from '../../shared/diagnostics/format';
import { once } from '../../shared/lazy';
import { planSubsets, type Plan } from '../groups';
import { EVERY, Masks, Shares } from '../masks';
import { allowsInlineScript } from '../route-links';
import { routerOf, routesTo, visitedAmong } from '../route-table';
import { describeSaving, MIN_SAVING, sizeOf, total, typicalOf, type Typical } from '../sizes';
import { sharingUrlWith, visitsAt, visitsOf } from '../visits';
import {
  MAIN_PAGE,
  mayAddCss,
  pageOfBuild,
  scriptsOfBuild,
  stylesheetsOf,
  type BuiltApp,
} from './built-app';
import type { Asset, PageLinks, Run } from './links';
import { FinishedRules } from './rules';
import type { Stylesheet } from './stylesheet';
import { addedBeside, scriptFile, withTable, type AddedFile } from './table';

/** A run with less than this share of what could be left out isn't worth its links. */
const LEAST_OF_RUN = 1 / 20;
/** The table may cost a visit that needs everything this share of what the median visit saves. */
const MOST_LOSS = 1 / 10;

interface PageSubset extends Plan {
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
  #runs: Run[] = [];
  readonly #main: PageLinks;
  readonly #sheets = new Map<string, Stylesheet>();
  readonly #sizes = new Map<string, Size>();

  constructor(
    private readonly program: Program,
    private readonly styling: Styling,
    private readonly built: BuiltApp,
  ) {
    this.#main = pageOfBuild(built, program);
    const objection = this.#split();
    if (objection) [this.subsets, this.#runs, this.added] = [[], [], ''];
    const subject = "The page's CSS";
    const outcome = objection
      ? `${subject} is not split, since ${objection}.`
      : describeSaving(subject, this.whole, this.#typical(), this.subsets.length);
    const notes = Array.from(
      this.#main.refusals,
      ([file, reason]) => `${file} loads whole, since it ${reason}.`,
    );
    this.summary = [outcome, ...notes].join(' ');
  }

  /** The stylesheets of the build that a first visit waits for. Without an entry, the whole. */
  textsFor(entry?: Entry): string[] {
    const subset = entry && subsetFor(sharingUrlWith(entry, this.program), this.subsets);
    const replaced = new Set(subset ? this.#runs.flat().map(({ tag }) => tag) : []);
    const own = this.#main.links
      .flatMap((link) => (replaced.has(link.tag) ? [] : this.#main.filesOf(link)))
      .map((file) => this.built.read(file)!);
    return [...own, ...(subset?.files.map(({ text }) => text) ?? [])];
  }

  get whole(): Size {
    return this.#sizeOf(this.textsFor());
  }

  visitTo(entry: Entry): FirstVisit {
    const texts = this.textsFor(entry);
    const withWhole = this.#sizeOf(unique([...texts, ...this.textsFor(), this.added]));
    return {
      name: entry.name,
      files: texts.length,
      ...this.#sizeOf([...texts, this.added]),
      withWhole,
    };
  }

  /** Fills `output`, or says why it doesn't. */
  #split(): string | undefined {
    const { program } = this;
    const { options } = program.app.project;
    const { minChunkBytes = MIN_SAVING } = options;
    if (!routerOf(program) || visitsOf(program).length === 0)
      return 'the app has no router with routes';
    const lead = this.#lead();
    if (!lead) return `${MAIN_PAGE} links no stylesheet of the build`;
    const runs = this.#runsOf(this.#main);
    if (runs.length === 0) return 'none of its files can be';

    const pages = this.#appPages(runs);
    const masks = new Masks(program, this.styling, { ...options, split: { global: true } });
    for (const [file, page] of pages) {
      const entries = this.#entriesShownBy(file, page);
      masks.addNames(readPage(page.html).classes, entries ? masks.of(entries) : EVERY);
    }
    const otherTexts = [
      ...Array.from(pages.values(), ({ html }) => html),
      ...this.#cssBesides(runs),
    ];
    const rules = new FinishedRules(sheetsOf(runs.flat()), otherTexts, this.styling, masks);

    const isExact = minChunkBytes === 0;
    const spare = runs.map((run) =>
      sum(rules.sharesOf(sheetsOf(run)), ({ mask, bytes }) => (mask === EVERY ? 0 : bytes)),
    );
    const least = isExact ? 0 : sum(spare, Number) * LEAST_OF_RUN;
    this.#runs = runs.filter((_, i) => spare[i]! > least);
    const shares = new Shares();
    for (const { mask, bytes } of rules.sharesOf(sheetsOf(this.#runs.flat())))
      shares.add(mask, bytes);

    const plans = planSubsets(
      program,
      masks,
      shares.all,
      isExact ? undefined : this.#linkShare(lead),
    );
    this.subsets = visitedAmong(plans, program).map((plan) => ({
      ...plan,
      files: this.#runs.map((run) => addedBeside(lead, rules.print(sheetsOf(run), plan.mask))),
    }));
    if (this.subsets.length === 0) return 'every first visit needs all or nearly all of it';

    this.added = this.#withTable(this.#main).added;
    const { median, largest } = this.#typical();
    const saving = this.whole.gzip - median.gzip;
    if (!isExact && saving < minChunkBytes)
      return `that would save the median first visit ${saving > 0 ? `only ${inDigits(saving)} gzipped bytes` : 'nothing'}`;
    if (!isExact && largest.gzip - this.whole.gzip > saving * MOST_LOSS)
      return `${largest.name} needs nearly all of it, and a split would make that first visit larger`;

    for (const [file, page] of pages) {
      const { html, needed } = this.#withTable(page, this.#entriesShownBy(file, page));
      this.output.set(file, html);
      for (const one of needed) this.output.set(one.file, one.text);
    }
    return undefined;
  }

  /** A page that was prerendered for some `entries` gets only their subset. */
  #withTable(
    page: PageLinks,
    entries?: readonly Entry[],
  ): { html: string; added: string; needed: AddedFile[] } {
    const subsets = entries ? [subsetFor(entries, this.subsets) ?? []].flat() : this.subsets;
    if (subsets.length === 0) return { html: page.html, added: '', needed: [] };
    const routes = routesTo(subsets, this.program);
    const script = allowsInlineScript(page.html, this.program)
      ? undefined
      : scriptFile(page, routes);
    const taken = new Set(sheetsOf(this.#runs.flat()));
    const files = subsets.map((subset) => subset.files);
    const written = withTable(page, {
      runs: this.#runsOf(page).filter(([first]) => taken.has(first!.sheet)),
      subsets: files,
      routes,
      rootURL: this.program.app.project.app.rootURL,
      script,
      isPrerendered: !!entries,
      isKnownToScripts: (file) =>
        this.#scripts().some((code) => code.includes(path.basename(file))),
    });
    return { ...written, needed: files.flat().concat(script ?? []) };
  }

  /** index.html and what was made from it: the pages with its scripts and stylesheets. */
  #appPages(runs: readonly Run[]): Map<string, PageLinks> {
    const keyOf = (some: readonly Run[]): string =>
      JSON.stringify(
        some.map((run) => run.map(({ file, attributes }) => [file, attributes.get('media')])),
      );
    const isApp = (page: PageLinks): boolean =>
      this.#main.scripts.every(({ file }) => page.scripts.some((other) => other.file === file)) &&
      keyOf(this.#runsOf(page)) === keyOf(runs);
    const others = this.built.paths
      .filter((file) => file.endsWith('.html') && file !== MAIN_PAGE && !file.startsWith('tests/'))
      .map((file) => [file, pageOfBuild(this.built, this.program, file)] as const);
    return new Map([[MAIN_PAGE, this.#main], ...others.filter(([, page]) => isApp(page))]);
  }

  /** `posts/7/index.html` → the route at `posts/7`. Nothing, for a page that may be served at any URL. */
  #entriesShownBy(file: string, { html }: PageLinks): Entry[] | undefined {
    if (!html.includes('fastboot-body-start')) return undefined;
    const entries = visitsAt(
      encodeURI(file.replace(/(^|\/)index\.html$|\.html$/, '')),
      this.program,
    );
    return entries.length > 0 ? entries : undefined;
  }

  #runsOf(page: PageLinks): Run[] {
    return page.runs(this.#lead()!, this.#addsCss(), this.#sheets);
  }

  /** The largest stylesheet. Subsets lie beside it, so that its `url()`s stay as they are. */
  readonly #lead = once(() => {
    const lengthOf = ({ file }: Asset): number => this.built.read(file)!.length;
    return this.#main.links.toSorted((a, b) => lengthOf(b) - lengthOf(a))[0];
  });

  readonly #scripts = once(() => scriptsOfBuild(this.built));

  /** Whether CSS may come between the head's links and the scoped CSS, once the app runs. */
  readonly #addsCss = once(() => {
    const linked = new Set(this.#main.links.flatMap((link) => this.#main.filesOf(link)));
    const unlinked = stylesheetsOf(this.built).filter((file) => !linked.has(file));
    return !!this.#main.scoped && mayAddCss(this.#scripts(), unlinked);
  });

  /** What a page may load besides its runs. */
  #cssBesides(runs: readonly Run[]): string[] {
    const taken = new Set(sheetsOf(runs.flat()).flatMap(({ files }) => files));
    return stylesheetsOf(this.built).flatMap((file) =>
      taken.has(file) ? [] : (this.built.read(file) ?? []),
    );
  }

  /** What the links of one more subset weigh, as a share of the whole. */
  #linkShare(lead: Asset): number {
    const [one, other] = ['1', '2'].map((text) => addedBeside(lead, text).attributes);
    const link = sizeOf(one! + other!).gzip - sizeOf(one!).gzip;
    return (link * this.#runs.length) / (this.whole.gzip || 1);
  }

  #typical(): Typical {
    return typicalOf(visitsOf(this.program).map((entry) => this.visitTo(entry)))!;
  }

  #sizeOf(texts: readonly string[]): Size {
    return total(texts.map((text) => upsert(this.#sizes, text, () => sizeOf(text))));
  }
}

function sheetsOf(run: Run): Stylesheet[] {
  return run.map(({ sheet }) => sheet);
}
