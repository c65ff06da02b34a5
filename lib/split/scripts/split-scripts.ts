// Splits the route templates, components and helpers in a finished build's script by route. That
// script stays as it is, for FastBoot and for any page that we don't change.
//
//   bundle.ts       its modules, and files made of some of them
//   needs.ts        which entries need each module
//   source-map.ts   the maps of those files
//   table.ts        what goes into the page

import { hash } from 'node:crypto';
import path from 'node:path';
import type { FirstVisit, Size } from '../../../addon/report/data';
import { subsetFor, type Program, type Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { browserFunction } from '../../shared/browser-code';
import { sum, upsert } from '../../shared/collections';
import { LEAST_SHARE, planSubsets, type SubsetPlan } from '../groups';
import { Shares, union } from '../masks';
import { addedBeside, readerFile, type AddedFile } from '../page/added-files';
import { BuiltApp, MAIN_PAGE, type AppPage, type BuiltFiles } from '../page/built-app';
import { PageLinks, type Asset } from '../page/links';
import { allowsInlineScript } from '../route-links';
import { loaderFileOf, routerOf, routesTo, visitedAmong } from '../route-table';
import { describeSaving, shareOfLink, sizeOf, total, typicalOf } from '../sizes';
import { ANY_URL, sharingUrlWith, visitsOf } from '../visits';
import { Bundle, type Definition, type Piece } from './bundle';
import { moduleIdOf, ScriptNeeds } from './needs';
import { BundleMap } from './source-map';
import { SCRIPT_READER, withoutScriptTable, withScriptTable } from './table';

/** With no more visits than this, a link for each weighs too little to be worth saving. */
const FEW_VISITS = 8;
/** A visit that needs more than this share of the rest starts with the rest, and so loads it only once. */
const MOST_OF_REST = 3 / 4;

const SERVICE_WORKER = /(^|\/)(sw|service-?worker)\b[^/]*\.js$/;

/** Only the first has no file: it stands for the main script alone. */
interface ScriptSubset extends Pick<SubsetPlan, 'covers'> {
  file?: AddedFile;
}

interface Parts {
  main: AddedFile;
  subsets: ScriptSubset[];
  rest: AddedFile;
}

export class ScriptSplit {
  /** The pages that change, and the files that they need. Empty if there is no split. */
  readonly output = new Map<string, string>();
  readonly summary: string;
  /** The app's script without our loader. */
  whole = '';
  #parts?: Parts;
  /** All that we add to a page that serves every URL. */
  #added: string[] = [];
  readonly #sizes = new Map<string, Size>();

  constructor(
    private readonly program: Program,
    private readonly styling: Styling,
    private readonly files: BuiltFiles,
  ) {
    const objection = this.#split();
    this.summary = objection
      ? `The app's script is not split, since ${objection}.`
      : this.#describe();
  }

  /** The part of the app's script that a first visit waits for, with the table. */
  visitTo(entry: Entry): FirstVisit {
    const { main, subsets = [], rest } = this.#parts ?? {};
    const own = (subsetFor(sharingUrlWith(entry, this.program), subsets) ?? { file: rest }).file;
    const texts = [main?.text ?? this.whole, own?.text ?? '', ...this.#added];
    return {
      name: entry.name,
      files: own ? 2 : 1,
      ...this.#sizeOf(texts),
      withWhole: this.#sizeOf(own === rest ? texts : [...texts, rest!.text]),
    };
  }

  /** Fills `output`, or says why it doesn't. */
  #split(): string | undefined {
    const { program, files } = this;
    const router = routerOf(program);
    if (!router || !visitsOf(program).some(({ route }) => route))
      return 'the app has no router with routes';
    const page = this.#linksAt(MAIN_PAGE);
    const definesRouter = ({ file }: Asset): boolean =>
      [`"`, `'`].some((quote) =>
        files.read(file)!.includes(`(${quote}${moduleIdOf(router, program)}${quote},`),
      );
    const script = page.scripts.findLast(definesRouter);
    if (!script) return `${MAIN_PAGE} doesn't load it from the build`;

    const bundle = new Bundle(files.read(script.file)!);
    const loader = moduleIdOf(loaderFileOf(router), program);
    this.whole = bundle.textOf(
      bundle.without(bundle.definitions.filter(({ id }) => id === loader)),
    );
    if (bundle.definitions.length === 0 || script.attributes.get('type') === 'module')
      return `${script.file} is not a plain list of modules`;
    const name = path.posix.basename(script.file);
    const worker = files.paths.find(
      (one) => SERVICE_WORKER.test(one) && files.read(one)?.includes(name),
    );
    if (worker) return `the service worker ${worker} would not cache the new files`;

    this.#parts = this.#cut(bundle, script, loader);
    if (!this.#parts) return 'every first visit needs all of its templates, components and helpers';
    this.#added = this.#withTable({ file: MAIN_PAGE }, script).added;
    for (const one of new BuiltApp(files, program).pages())
      this.output.set(one.file, this.#withTable(one, script).html);
    return undefined;
  }

  #cut(bundle: Bundle, script: Asset, loader: string): Parts | undefined {
    const { program, files } = this;
    const otherCode = files.paths
      .filter((file) => file.endsWith('.js') && file !== script.file && !isSplitOff(file))
      .flatMap((file) => files.read(file) ?? []);
    const needs = new ScriptNeeds(program, this.styling, bundle, otherCode);
    const everyVisit = needs.masks.of(visitsOf(program));
    const moved = bundle.definitions.filter((one) => (needs.of(one) & everyVisit) !== everyVisit);
    if (moved.length === 0) return undefined;

    const map = BundleMap.of(bundle, script.file, files);
    const add = (role: string, pieces: readonly Piece[]): AddedFile =>
      this.#addFile(role, bundle.textOf(pieces), script, map?.cut(pieces), bundle.mapUrl);
    const prefix = `${program.app.project.app.modulePrefix}/`;
    const inApp = (id: string): string => id.slice(prefix.length);
    const given = [prefix, moved.map(({ id }) => inApp(id)).join(), inApp(loader)];
    const stubs = `${browserFunction('ember/module-stubs')}(${JSON.stringify(given).slice(1, -1)})`;
    const rest = add('rest', bundle.fileOf(moved));

    const alone = { covers: needs.masks.entriesOutside(union(moved.map((one) => needs.of(one)))) };
    const plans = visitedAmong([alone, ...this.#plan(moved, needs, script, rest)], program);
    const subsets = plans.flatMap((plan) => {
      if (!('modules' in plan)) return [];
      return {
        covers: plan.covers,
        file: add('first', bundle.fileOf(plan.modules as Definition[])),
      };
    });
    return { main: add('main', bundle.without(moved, stubs)), subsets: [alone, ...subsets], rest };
  }

  #plan(
    moved: readonly Definition[],
    needs: ScriptNeeds,
    script: Asset,
    rest: AddedFile,
  ): (SubsetPlan & { modules: Definition[] })[] {
    const { program } = this;
    const bytesOf = (modules: readonly Definition[]): number =>
      sum(modules, ({ start, end }) => end - start);
    const shares = new Shares();
    for (const module of moved) shares.add(needs.of(module), bytesOf([module]));

    const isExact =
      program.app.project.options.minChunkBytes === 0 || visitsOf(program).length <= FEW_VISITS;
    const linkTo = (text: string): string =>
      addedBeside(script, text, stemOf('first', text, script)).attributes;
    const fileShare = isExact
      ? undefined
      : shareOfLink(linkTo, this.#sizeOf([rest.text])) + LEAST_SHARE;
    return planSubsets(program, needs.masks, shares.all, fileShare)
      .map((plan) => ({ ...plan, modules: moved.filter((one) => needs.of(one) & plan.mask) }))
      .filter(({ modules }) => isExact || bytesOf(modules) <= bytesOf(moved) * MOST_OF_REST);
  }

  /** Its map lies beside it. The file names that map if the app's script names its own, and from the same place. */
  #addFile(role: string, code: string, script: Asset, map?: string, ownMapUrl?: string): AddedFile {
    const stem = stemOf(role, code + (map ?? ''), script);
    const mapUrl = ownMapUrl?.replace(/^data:.*|[^/]*$/, `${stem}.map`);
    const comment = map && mapUrl ? `//# sourceMappingURL=${mapUrl}\n` : '';
    const added = addedBeside(script, `${code}\n${comment}`, stem);
    this.output.set(added.file, added.text);
    if (map) this.output.set(added.file.replace(/\.js$/, '.map'), map);
    return added;
  }

  /** A page that was prerendered gets only its own subset. */
  #withTable(
    { file, entries }: Omit<AppPage, 'links'>,
    script: Asset,
  ): { html: string; added: string[] } {
    const { program } = this;
    const { main, subsets: all, rest } = this.#parts!;
    const own = entries && subsetFor(entries, all);
    const subsets = all.filter((subset, i) => !entries || i === 0 || subset === own);
    const routes = routesTo(subsets, program);
    if (entries) routes.urls = [[ANY_URL, own ? subsets.indexOf(own) : subsets.length]];

    const page = this.#linksAt(file);
    const reader = allowsInlineScript(page.html, program)
      ? undefined
      : readerFile(page, routes, SCRIPT_READER);
    if (reader) this.output.set(reader.file, reader.text);
    const { html, added } = withScriptTable(page, {
      whole: script.file,
      main,
      others: [...subsets.flatMap((subset) => subset.file ?? []), rest],
      routes,
      rootURL: program.app.project.app.rootURL,
      reader,
    });
    return { html, added: [added, reader?.text ?? ''] };
  }

  #describe(): string {
    const typical = typicalOf(visitsOf(this.program).map((entry) => this.visitTo(entry)))!;
    const count = this.#parts!.subsets.length - 1;
    return describeSaving("The app's script", this.#sizeOf([this.whole]), typical, count);
  }

  #linksAt(file: string): PageLinks {
    const { read } = this.files;
    return new PageLinks(
      withoutScriptTable(read(file) ?? ''),
      this.program.app.project.app.rootURL,
      read,
    );
  }

  #sizeOf(texts: readonly string[]): Size {
    return total(texts.map((text) => upsert(this.#sizes, text, () => sizeOf(text))));
  }
}

/** The fingerprint is as long as that of the app's script, since a server may cache files by that pattern. */
function stemOf(role: string, text: string, { file }: Asset): string {
  const { length } = /-([\da-f]{8,})\.js$/.exec(file)?.[1] ?? { length: 8 };
  return `stylegraph-${role}-${hash('sha256', text).slice(0, length)}`;
}

function isSplitOff(file: string): boolean {
  return /(^|\/)stylegraph-(main|first|rest)-[\da-f]+\.js$/.test(file);
}
