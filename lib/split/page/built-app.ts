import path from 'node:path';
import type { Size } from '../../../addon/report/data';
import type { Program } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { once } from '../../shared/lazy';
import { sizeOf, total } from '../sizes';
import { visitsAt } from '../visits';
import { ADDED_FILE } from './added-files';
import { PageLinks, type Asset, type Run } from './links';
import type { ReadBuilt, Stylesheet } from './stylesheet';
import { withoutTable } from './table';

/** A host's finished output. */
export interface BuiltFiles {
  /** From its root. */
  paths: readonly string[];
  read: ReadBuilt;
}

/** An HTML page that starts the app. */
export interface AppPage {
  file: string;
  links: PageLinks;
  /** What it was prerendered for. Absent if it may be served at any URL. */
  entries?: readonly Entry[];
}

export const MAIN_PAGE = 'index.html';

const MAKES_STYLE = /createElement\(\s*["'`]style["'`]\s*\)/;
/** webpack puts the names of its chunks together, and the page lists those of a lazy engine. */
const LOADS_LAZILY = /(^|\/)(chunk\.|engines-dist\/)/;

/** The pages and stylesheets of a finished build, as they were before any split. */
export class BuiltApp {
  readonly main: PageLinks;
  /** The largest stylesheet. Subsets lie beside it, so that its `url()`s stay as they are. */
  readonly lead?: Asset;
  readonly #sheets = new Map<string, Stylesheet>();

  constructor(
    readonly files: BuiltFiles,
    private readonly program: Program,
  ) {
    this.main = this.#linksAt(MAIN_PAGE);
    const lengthOf = ({ file }: Asset): number => files.read(file)!.length;
    [this.lead] = this.main.links.toSorted((a, b) => lengthOf(b) - lengthOf(a));
  }

  /** The text of each file that these links of the main page load. */
  textsOf(links: readonly Asset[]): string[] {
    return links.flatMap((link) => this.main.filesOf(link)).map((file) => this.files.read(file)!);
  }

  /** Of all that the main page links from the build, besides the scoped CSS. */
  get globalSize(): Size & { files: number } {
    const texts = this.textsOf(this.main.links.filter((link) => link !== this.main.scoped));
    return { ...total(texts.map(sizeOf)), files: texts.length };
  }

  runsOf(page: PageLinks): Run[] {
    return this.lead ? page.runs(this.lead, this.#addsCss(), this.#sheets) : [];
  }

  /** index.html and what was made from it: the pages with its scripts and stylesheets. */
  pages(): AppPage[] {
    const keyOf = (page: PageLinks): string =>
      JSON.stringify(
        this.runsOf(page).map((run) =>
          run.map(({ file, attributes }) => [file, attributes.get('media')]),
        ),
      );
    const isApp = (page: PageLinks): boolean =>
      this.main.scripts.every(({ file }) => page.scripts.some((other) => other.file === file)) &&
      keyOf(page) === keyOf(this.main);
    return this.files.paths.flatMap((file) => {
      const links = file.endsWith('.html') && this.#linksAt(file);
      return links && isApp(links) ? { file, links, entries: this.#shownBy(file, links) } : [];
    });
  }

  /** The text of every stylesheet of the build but these. */
  cssBesides(files: readonly string[]): string[] {
    return this.#stylesheetsBesides(files).flatMap((file) => this.files.read(file) ?? []);
  }

  /** Whether a script has a file's name, as a bundler's list of what an `import()` needs does. */
  isKnownToScripts(file: string): boolean {
    return this.#scripts().some((code) => code.includes(path.posix.basename(file)));
  }

  readonly #scripts = once(() =>
    this.files.paths.flatMap((file) => (/\.m?js$/.test(file) ? (this.files.read(file) ?? []) : [])),
  );

  /** Whether CSS may come between the head's links and the scoped CSS, once the app runs. */
  readonly #addsCss = once(() => {
    const { links, scoped } = this.main;
    if (!scoped) return false;
    const unlinked = this.#stylesheetsBesides(links.flatMap((link) => this.main.filesOf(link)));
    return (
      unlinked.some((file) => LOADS_LAZILY.test(file) || this.isKnownToScripts(file)) ||
      this.#scripts().some((code) => MAKES_STYLE.test(code))
    );
  });

  #stylesheetsBesides(files: readonly string[]): string[] {
    return this.files.paths.filter(
      (file) => file.endsWith('.css') && !ADDED_FILE.test(file) && !files.includes(file),
    );
  }

  /** `posts/7/index.html` → the route at `posts/7`, if FastBoot has rendered that page. */
  #shownBy(file: string, { html }: PageLinks): Entry[] | undefined {
    if (!html.includes('fastboot-body-start')) return undefined;
    const entries = visitsAt(
      encodeURI(file.replace(/(^|\/)index\.html$|\.html$/, '')),
      this.program,
    );
    return entries.length > 0 ? entries : undefined;
  }

  #linksAt(file: string): PageLinks {
    const { read } = this.files;
    return new PageLinks(
      withoutTable(read(file) ?? ''),
      this.program.app.project.app.rootURL,
      read,
    );
  }
}
