import { isBlockName } from '../dialects/blocks/detect';
import { readModule, type ModuleFacts } from '../dialects/blocks/jsx/read-module';
import { isModule } from '../project/file-kinds';
import type { Files } from '../project/files';
import type { Bundle, Layout, Unit } from '../project/layout';
import { fingerprintOf, type Settings } from '../project/project';
import { filesFitting } from '../project/resolver/patterns';
import { diagnoseOption } from '../project/settings';
import { compareText } from '../shared/collections';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';

/** By the file that imports: what it asks for, and the file that this is. */
type Links = Map<string, [request: string, file: string][]>;

const PAGES = ['index.html', 'src/index.html', 'public/index.html'];

export function moduleFacts(file: string, files: Files): ModuleFacts {
  const source = files.read(file, []);
  return files.memo.recall('module', file, [source], () => readModule(source));
}

/** The layout of a JSX app: every module that imports lead to from the entry points, outside packages. */
export async function findModules(settings: Settings, diagnostics: Diagnostic[]): Promise<Layout> {
  const { files, options, host, resolver } = settings;
  const isOwn = (file: string | undefined): file is string =>
    file !== undefined && isModule(file) && !/(^|\/)node_modules\//.test(file);

  const given = (await host.bundler!.entries(files)).toSorted((a, b) =>
    compareText(a.name, b.name),
  );
  const roots = await Promise.all(
    given.map(async ({ requests, importer }) => {
      const found = await Promise.all(requests.map((one) => resolver.ask(one, importer)));
      return found.filter(isOwn);
    }),
  );
  const everywhere = namedModules(settings, diagnostics);

  const links: Links = new Map();
  async function follow(file: string): Promise<void> {
    if (links.has(file)) return;
    links.set(file, []);
    const { script } = moduleFacts(file, files);
    const resolved = await Promise.all(
      script.imports.map(async ({ request }) => [request, await resolver.ask(request, file)]),
    );
    const match = (): string[] =>
      script.patterns.flatMap((one) => filesFitting(one, file, resolver));
    let fitting = match();
    if (script.patterns.length > 0 && (await resolver.settle())) fitting = match();
    const own = [...resolved, ...fitting.map((one) => ['', one])].filter(
      (link): link is [string, string] => isOwn(link[1]) || (!!link[1] && isBlockName(link[0]!)),
    );
    links.set(file, own);
    await Promise.all(own.map(([, target]) => isModule(target) && follow(target)));
  }
  await Promise.all([...roots.flat(), ...everywhere].map(follow));

  const sorted: Links = new Map([...links].sort(([a], [b]) => compareText(a, b)));
  const entries = given.map(({ name }, i): [string, string[]] => [
    name,
    [...roots[i]!, ...everywhere],
  ]);
  const pages = [...new Set([...given.map(({ importer }) => importer), ...PAGES])].filter(
    (file) => file.endsWith('.html') && files.isFile(file),
  );
  const inputs = [fingerprintOf(options), JSON.stringify([[...sorted], entries, pages])];
  return files.memo.recall('layout', undefined, inputs, () => layoutOf(sorted, entries, pages));
}

/** Those of `entries`, which no import that we can follow leads to. */
function namedModules({ files, options }: Settings, diagnostics: Diagnostic[]): string[] {
  return (options.entries ?? []).flatMap((key) => {
    const file = files.pathOf(key);
    if (isModule(file) && files.isFile(file)) return file;
    const message = `The entry \`${key}\` is not a module of this app.`;
    diagnostics.push(
      diagnoseOption(files, { key, message, fix: "Give its path from the app's root." }),
    );
    return [];
  });
}

function layoutOf(links: Links, entries: [string, string[]][], pages: string[]): Layout {
  const units = new Map(Array.from(links.keys(), (file) => [file, unitOf(file)]));
  const bundle: Bundle = {
    entries: new Map(entries.map(([name, roots]) => [name, roots.map((file) => units.get(file)!)])),
    imports: new Map(
      Array.from(links, ([importer, own]) => [
        units.get(importer)!,
        own.map(([request, file]) => ({ request, file, unit: units.get(file) })),
      ]),
    ),
  };
  const nothingElse = { modules: {}, looseFiles: [], stylesheets: [], globalStyles: [] };
  return {
    folder: '.',
    units: [...units.values()],
    ...nothingElse,
    pages,
    bundle,
    resolve: () => undefined,
  };
}

function unitOf(file: string): Unit {
  const name = file.replace(/^(\.\.\/)*(src\/)?|\.\w+$/g, '');
  return {
    kind: 'component',
    name,
    path: file,
    address: file,
    template: file,
    scripts: [file],
    modules: {},
  };
}
