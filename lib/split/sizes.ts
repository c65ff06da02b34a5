import { hash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import type { FirstVisit, Size } from '../../addon/report/data';
import { fileFor, printedPart, type CssFile, type Program, type Styling } from '../compile/program';
import type { Entry } from '../graph/entries';
import { sum, upsert } from '../shared/collections';
import { inDigits } from '../shared/diagnostics/format';
import { once } from '../shared/lazy';
import { routeLinks } from './route-links';
import { routeTableOf, type RouteTable } from './route-table';
import { sharingUrlWith, visitsOf } from './visits';

/** A smaller saving, in gzipped bytes, is too little to notice. */
export const MIN_SAVING = 500;

export interface Typical {
  median: FirstVisit;
  largest: FirstVisit;
}

export function sizeOf(text: string): Size {
  return {
    bytes: Buffer.byteLength(text),
    gzip: text === '' ? 0 : gzipSync(text, { level: 9 }).length,
  };
}

export function total(sizes: readonly Size[]): Size {
  return { bytes: sum(sizes, ({ bytes }) => bytes), gzip: sum(sizes, ({ gzip }) => gzip) };
}

/** Gives a function that adds up the sizes of some files' texts. It compresses each text once. */
export function measurer(): (texts: readonly string[]) => Size {
  const known = new Map<string, Size>();
  return (texts) => total(texts.map((text) => upsert(known, text, () => sizeOf(text))));
}

/** Measures what reaches a browser: the files, and the route table in the page. */
export class Sizes {
  readonly table?: RouteTable;
  /** The table and its script as they stand in the page. Empty if there is none. */
  readonly html: string;
  readonly #sizeOfHtml = once(() => sizeOf(this.html));

  constructor(
    private readonly program: Program,
    private readonly styling: Styling,
  ) {
    this.table = routeTableOf(program, styling);
    const linkTo = (name: string): string => sampleLink(name, program);
    this.html = this.table ? routeLinks(this.table, { root: '/', linkTo, isInline: true }) : '';
  }

  get whole(): Size {
    return this.#sizeOf(this.styling.whole);
  }

  textOf({ parts }: CssFile): string {
    return parts
      .map((part) => printedPart(part, this.program, this.styling.isCompact).css)
      .join('');
  }

  fileOf(entry: Entry): CssFile {
    return fileFor(sharingUrlWith(entry, this.program), this.styling);
  }

  visitTo(entry: Entry): FirstVisit {
    const file = this.fileOf(entry);
    const first = total([this.#sizeOf(file), this.#sizeOfHtml()]);
    const withWhole = file === this.styling.whole ? first : total([first, this.whole]);
    return { name: entry.name, files: 1, ...first, withWhole };
  }

  typical(): Typical | undefined {
    return typicalOf(this.program, (entry) => this.visitTo(entry));
  }

  #sizeOf(file: CssFile): Size {
    return this.program.app.project.memo.recall('size', file, [], () => sizeOf(this.textOf(file)));
  }
}

/** Of the entries at which a page may open. Nothing, if there are none. */
export function typicalOf(
  program: Program,
  visitTo: (entry: Entry) => FirstVisit,
): Typical | undefined {
  const sorted = visitsOf(program)
    .map(visitTo)
    .sort((a, b) => a.gzip - b.gzip);
  return sorted[0] && { median: sorted[sorted.length >> 1]!, largest: sorted.at(-1)! };
}

/** A visit as `Sizes` gives it, with global CSS that is not split. */
export function withGlobalCss(visit: FirstVisit, global: Size & { files: number }): FirstVisit {
  const files = global.files + (visit.bytes > 0 ? visit.files : 0);
  return {
    ...visit,
    ...total([visit, global]),
    files,
    withWhole: total([visit.withWhole, global]),
  };
}

/** What one more link adds to a route table, as a share of the whole. `linkTo` is given a number. */
export function shareOfLink(linkTo: (number: string) => string, whole: Size): number {
  const [one, other] = [linkTo('1'), linkTo('2')];
  return (sizeOf(one + other).gzip - sizeOf(one).gzip) / (whole.gzip || 1);
}

export const ALL_NEED_ALL = 'every first visit needs all or nearly all of it';

export function describeLoss({ name }: FirstVisit): string {
  return `${name} needs nearly all of it, and a split would make that first visit larger`;
}

export function describeTooLittle(saving: number): string {
  const outcome = saving > 0 ? `only ${inDigits(saving)} gzipped bytes` : 'nothing';
  return `a split would save the median first visit ${outcome}`;
}

export function describeSaving(
  subject: string,
  { gzip }: Size,
  { median, largest }: Typical,
  subsets: number,
): string {
  const files = subsets > 1 ? `one of ${subsets} subsets` : 'a subset';
  const change =
    median.gzip <= gzip
      ? `saves the median first visit ${inDigits(gzip - median.gzip)} bytes`
      : `costs the median first visit ${inDigits(median.gzip - gzip)} bytes more`;
  return `${subject} is ${inDigits(gzip)} bytes gzipped. Starting with ${files} ${change}, and the largest first visit loads ${inDigits(largest.gzip)}.`;
}

/** A link that compresses like the real one, with the fingerprint and hash that the app's build adds. */
export function sampleLink(name: string, { app }: Program): string {
  const has = (dependency: string): boolean => app.project.app.dependencies.includes(dependency);
  const isClassic = !has('@embroider/compat');
  const fingerprint = hash('md5', name).slice(0, isClassic && has('broccoli-asset-rev') ? 32 : 8);
  const digest = hash('sha512', name, 'base64');
  const integrity = isClassic && has('ember-cli-sri') ? ` integrity="sha512-${digest}" ` : '';
  const href = `/assets/${name.replace(/\.css$/, `-${fingerprint}.css`)}`;
  return `<link rel="stylesheet" href="${href}"${integrity}>`;
}
