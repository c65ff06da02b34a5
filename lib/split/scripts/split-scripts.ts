// Splits the route templates, components and helpers in a finished build's script by route. That
// script stays as it is, for FastBoot and for any page that we don't change.
//
//   definitions.ts  its modules
//   units.ts        the units that each entry needs
//   needs.ts        which entries need each module
//   files.ts        the main script, the subsets and the rest
//   source-map.ts   their maps
//   table.ts        what goes into the page

import path from 'node:path';
import type { FirstVisit } from '../../../addon/report/data';
import { subsetFor, type Program, type Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { filesOf } from '../../parse/parse-code';
import { sum, unique } from '../../shared/collections';
import { LEAST_SHARE, planSubsets, type SubsetPlan } from '../groups';
import { Shares, union } from '../masks';
import type { AddedFile } from '../page/added-files';
import { BuiltApp, MAIN_PAGE, type AppPage, type BuiltFiles } from '../page/built-app';
import { PageLinks, type Asset } from '../page/links';
import { allowsInlineScript, earlyScript } from '../route-links';
import { loaderFileOf, routerOf, routesTo, visitedAmong } from '../route-table';
import { describeSaving, measurer, shareOfLink, typicalOf } from '../sizes';
import { ANY_URL, sharingUrlWith, visitsOf } from '../visits';
import { Bundle, type Definition } from './definitions';
import { plainFile, ScriptFiles, SPLIT_OFF } from './files';
import { moduleIdOf, ScriptNeeds } from './needs';
import { SCRIPT_READER, withoutScriptTable, withScriptTable } from './table';
import { openCallersOf } from './units';

/** With no more visits than this, a link for each weighs too little to be worth saving. */
const FEW_VISITS = 8;
/** A visit that needs more than this share of the rest starts with the rest, and so loads it only once. */
const MOST_OF_REST = 3 / 4;

/** How many files the summary names. */
const MOST_NAMED = 5;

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
  #whole = '';
  #parts?: Parts;
  /** All that we add to a page that serves every URL. */
  #added: string[] = [];
  readonly #sizeOf = measurer();

  constructor(
    private readonly program: Program,
    private readonly styling: Styling,
    private readonly files: BuiltFiles,
  ) {
    const objection = this.#split();
    const outcome = objection
      ? `The app's script is not split, since ${objection}.`
      : this.#describe();
    this.summary = [outcome, ...describeOpenCalls(program)].join(' ');
  }

  /** The part of the app's script that a first visit waits for, with the table. */
  visitTo(entry: Entry): FirstVisit {
    const { main, subsets = [], rest } = this.#parts ?? {};
    const own = (subsetFor(sharingUrlWith(entry, this.program), subsets) ?? { file: rest }).file;
    const texts = [main?.text ?? this.#whole, own?.text ?? '', ...this.#added];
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
    const id = moduleIdOf(router, program);
    const script = this.#linksAt(MAIN_PAGE).scripts.findLast(({ file }) =>
      [`("${id}",`, `('${id}',`].some((start) => files.read(file)!.includes(start)),
    );
    if (!script) return `${MAIN_PAGE} doesn't load it from the build`;

    const bundle = new Bundle(files.read(script.file)!);
    const loader = moduleIdOf(loaderFileOf(router), program);
    this.#whole = bundle.textOf(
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
    const { program, files: built } = this;
    const otherCode = built.paths
      .filter((file) => file.endsWith('.js') && file !== script.file && !SPLIT_OFF.test(file))
      .flatMap((file) => built.read(file) ?? []);
    const needs = new ScriptNeeds(program, this.styling, bundle, otherCode);
    const everyVisit = needs.masks.of(visitsOf(program));
    const moved = bundle.definitions.filter((one) => (needs.of(one) & everyVisit) !== everyVisit);
    if (moved.length === 0) return undefined;

    const files = new ScriptFiles(bundle, script, built, this.output);
    const rest = files.of('rest', moved);
    const linkShare = shareOfLink(
      (text) => plainFile('first', text, script).attributes,
      this.#sizeOf([rest.text]),
    );
    const [alone, ...plans] = planScripts(program, moved, needs, linkShare);
    return {
      main: files.main(moved, `${program.app.project.app.modulePrefix}/`, loader),
      subsets: [
        alone!,
        ...plans.map(({ covers, modules }) => ({ covers, file: files.of('first', modules) })),
      ],
      rest,
    };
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
      : plainFile('early', earlyScript(routes, SCRIPT_READER), script);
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
    const typical = typicalOf(this.program, (entry) => this.visitTo(entry))!;
    const count = this.#parts!.subsets.length - 1;
    return describeSaving("The app's script", this.#sizeOf([this.#whole]), typical, count);
  }

  #linksAt(file: string): PageLinks {
    const { read } = this.files;
    return new PageLinks(
      withoutScriptTable(read(file) ?? ''),
      this.program.app.project.app.rootURL,
      read,
    );
  }
}

/** The subsets of the modules that leave the main script. The first is empty. */
function planScripts(
  program: Program,
  moved: readonly Definition[],
  needs: ScriptNeeds,
  linkShare: number,
): (Pick<SubsetPlan, 'covers'> & { modules: Definition[] })[] {
  const bytesOf = (modules: readonly Definition[]): number =>
    sum(modules, ({ start, end }) => end - start);
  const shares = new Shares();
  for (const module of moved) shares.add(needs.of(module), bytesOf([module]));

  const isExact =
    program.app.project.options.minChunkBytes === 0 || visitsOf(program).length <= FEW_VISITS;
  const plans = planSubsets(
    program,
    needs.masks,
    shares.all,
    isExact ? undefined : linkShare + LEAST_SHARE,
  )
    .map(({ covers, mask }) => ({ covers, modules: moved.filter((one) => needs.of(one) & mask) }))
    .filter(({ modules }) => isExact || bytesOf(modules) <= bytesOf(moved) * MOST_OF_REST);
  const anyMoved = union(shares.all.map(({ mask }) => mask));
  const empty = { covers: needs.masks.entriesOutside(anyMoved), modules: [] };
  return unique([empty, ...visitedAmong([empty, ...plans], program)]);
}

function describeOpenCalls(program: Program): string[] {
  const files = openCallersOf(program)
    .filter((unit) => !unit || program.graph.reachable.has(unit))
    .map((unit) => (unit ? filesOf(unit)[0] : 'a script that belongs to no route'));
  if (files.length === 0) return [];
  const more = files.length > MOST_NAMED ? `, and ${files.length - MOST_NAMED} more` : '';
  return [
    `A route loads every component if it reaches code that may render any: ${files.slice(0, MOST_NAMED).join(', ')}${more}. To load fewer, list them there in an import comment.`,
  ];
}
