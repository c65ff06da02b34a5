import path from 'node:path';
import { decodeReferences } from '../../parse/character-references';
import { ONLY_FONTS } from '../../parse/global-css';
import { attributesOf, tagsIn, type PageTag } from '../../parse/page';
import { upsert } from '../../shared/collections';
import { splitUrl } from '../../shared/css/urls';
import { orRefused } from '../../shared/diagnostics/diagnostic';
import { readFinished, wrapped, type ReadBuilt, type Stylesheet } from './stylesheet';

/** A `<link>` or `<script>` that loads a file of the build. */
export interface Asset {
  tag: PageTag;
  attributes: ReadonlyMap<string, string>;
  file: string;
  /** What its URL has before that path: the root URL, or a CDN. */
  prefix: string;
}

export interface LinkedSheet extends Asset {
  sheet: Stylesheet;
}

/** Links between which no other CSS can come, so that one file can stand for them all. */
export type Run = LinkedSheet[];

/** With one of these, a script may switch a stylesheet for another before the first paint. */
const SWITCHES = /^(id|disabled|on\w+)$/;

/** The stylesheets and scripts of one finished HTML page. */
export class PageLinks {
  readonly scripts: Asset[];
  /** The `<link>`s that preload a file of the build. */
  readonly preloads: Asset[];
  /** The stylesheets of the build that it links. */
  readonly links: Asset[];
  /** The one among them that has the scoped CSS. */
  readonly scoped?: Asset;
  /** Where a script can stand without waiting for a stylesheet. */
  readonly top: number;
  /** Why each of `links` that is in no run can't be split, by its file. */
  readonly refusals = new Map<string, string>();
  readonly #tags: PageTag[];
  /** Those that bring CSS, whether from the build, from elsewhere or in a `<style>`. */
  readonly #css: PageTag[];
  readonly #files = new Map<string, string[]>();

  constructor(
    readonly html: string,
    rootURL: string,
    private readonly read: ReadBuilt,
  ) {
    this.#tags = tagsIn(html).filter(({ isClosing }) => !isClosing);
    const assets = (tags: readonly PageTag[], key: string): Asset[] =>
      tags.flatMap((tag) => assetOf(tag, key, read) ?? []);
    this.scripts = assets(
      this.#tags.filter(({ name }) => name === 'script'),
      'src',
    );
    this.preloads = assets(
      this.#tags.filter(
        (tag) => tag.name === 'link' && /^pre/i.test(attributesOf(tag).get('rel') ?? ''),
      ),
      'href',
    );
    this.#css = this.#tags.filter(
      (tag) =>
        tag.name === 'style' ||
        (tag.name === 'link' && /\bstylesheet\b/i.test(attributesOf(tag).get('rel') ?? '')),
    );
    // Another site's URL may end like one of our files. The app's scripts show where its own are.
    const own = new Set([rootURL, ...this.scripts.map(({ prefix }) => prefix)]);
    // ember-cli-head removes what FastBoot has rendered between these two, when the app starts.
    const [from, to] = this.#tags.filter(({ text }) =>
      /^<meta name="ember-cli-head-(start|end)"/.test(text),
    );
    const isRendered = ({ start }: PageTag): boolean =>
      !!to && from!.start < start && start < to.start;
    this.links = assets(this.#css, 'href').filter(
      ({ tag, prefix }) => !isRendered(tag) && (own.has(prefix) || /^[./]*$/.test(prefix)),
    );
    const first = this.#css.find(({ name }) => name === 'link');
    this.top = (first && isRendered(first) ? from : first)?.start ?? 0;
    this.scoped = this.links.find(
      ({ tag }) => this.#tags[this.#tags.indexOf(tag) - 1]?.name === 'stylegraph-links',
    );
  }

  /** A link's file, and those of the build that it imports. */
  filesOf({ file }: Asset): string[] {
    const read = (): string[] => readFinished(file, path.posix.dirname(file), this.read).files;
    return upsert(this.#files, file, () => orRefused(read, () => [file]));
  }

  /**
   * The links that a subset beside the file of `lead` can stand for. If scripts `addCss` to the end of
   * the head, a run stops there. `known` has the sheets that other pages have read.
   */
  runs(lead: Asset, addsCss: boolean, known: Map<string, Stylesheet>): Run[] {
    const runs: Run[] = [[]];
    let isInBody = false;
    for (const tag of this.#tags) {
      isInBody ||= tag.name === 'body';
      if (tag.name === 'body' && addsCss) runs.push([]);
      if (!this.#css.includes(tag) || ONLY_FONTS.test(urlOf(tag, 'href'))) continue;

      const link = this.links.find((one) => one.tag === tag);
      const sheet = link && this.#sheetOf(link, lead, isInBody && link !== this.scoped, known);
      if (!sheet) runs.push([]);
      else if (sheet.isAlone) runs.push([{ ...link, sheet }], []);
      else runs.at(-1)!.push({ ...link, sheet });
    }
    return runs.filter(({ length }) => length > 0);
  }

  #sheetOf(
    { attributes, file, prefix }: Asset,
    lead: Asset,
    isInBody: boolean,
    known: Map<string, Stylesheet>,
  ): Stylesheet | undefined {
    const refuse = (reason: string): undefined => void this.refusals.set(file, reason);
    const name = [...attributes.keys()].find((key) => SWITCHES.test(key));
    if (name) return refuse(`is linked with the attribute \`${name}\``);
    // Of the stylesheets that have a title, a browser applies only those with the first.
    const [preferred] = this.#css.flatMap((tag) => attributesOf(tag).get('title') || []);
    if ((attributes.get('title') || preferred) !== preferred)
      return refuse('is an alternative theme');
    if (attributes.get('rel')!.trim().toLowerCase() !== 'stylesheet')
      return refuse(`is linked with \`rel="${attributes.get('rel')}"\``);
    if (isInBody) return refuse('is linked in the body');
    if (prefix !== lead.prefix) return refuse(`is not served from ${lead.prefix}`);

    const media = decodeReferences(attributes.get('media') ?? '').trim();
    const around = /^(all)?$/i.test(media) ? [] : [`@media ${media}`];
    const make = (): Stylesheet =>
      wrapped(readFinished(file, path.posix.dirname(lead.file), this.read), around);
    return orRefused(
      () => upsert(known, `${file} ${media}`, make),
      ({ message }) => refuse(message),
    );
  }
}

function urlOf(tag: PageTag, key: string): string {
  return decodeReferences(attributesOf(tag).get(key) ?? '').trim();
}

/** `https://cdn.example/v2/assets/app.css` → the file `assets/app.css`, with the rest as its prefix. */
function assetOf(tag: PageTag, key: string, read: ReadBuilt): Asset | undefined {
  const segments = urlOf(tag, key).split(/[?#]/)[0]!.split('/');
  for (const [i, segment] of segments.entries()) {
    const file = splitUrl(segments.slice(i).join('/')).path;
    if (/^\.*$/.test(segment) || read(file) === undefined) continue;
    const prefix = segments
      .slice(0, i)
      .map((one) => `${one}/`)
      .join('');
    return { tag, attributes: attributesOf(tag), file, prefix };
  }
  return undefined;
}
